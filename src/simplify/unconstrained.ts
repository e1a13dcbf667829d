// A constant that occurs once can often make its parent take any value, and the parent is then itself a constant
// that may occur once (Bruttomesso's and Brummayer's theses, 2008 and 2009). A Bool constant of one polarity is fixed.
import { Op } from '../terms/op.js';
import { BOTH, POSITIVE, polarities } from '../terms/polarity.js';
import type { Rewriter } from '../terms/rewriter.js';
import { FALSE, NO_TERM, type Term, TRUE } from '../terms/store.js';
import { countUses, mapArgs, markedTerms } from '../terms/walk.js';
import type { Step } from '../terms/way-back.js';
import type { Formula, PassResult } from './pass.js';

export function eliminateUnconstrained({ rewriter, facts, frozen }: Formula): PassResult | undefined {
  const { store } = rewriter;
  const uses = countUses(store, facts);
  const terms = markedTerms(uses);
  const polarity = polarities(store, facts);
  const applications = new Int32Array(store.symbols.length);
  for (const term of terms) if (store.op(term) === Op.Apply) applications[store.payload(term)]++;

  const images = new Int32Array(uses.length);
  /** Whether the term's image is a constant that nothing but the term's one parent mentions. */
  const isLoose = new Uint8Array(uses.length);
  const stages: Step[][] = [];
  for (const term of terms) {
    const isConstant = store.op(term) === Op.Constant && !frozen.has(term);
    if (isConstant && polarity[term] !== BOTH && store.isBool(term)) {
      images[term] = polarity[term] === POSITIVE ? TRUE : FALSE;
      stages.push([{ kind: 'define', constant: term, value: images[term] }]);
      continue;
    }
    const isOnlyApplication = store.op(term) === Op.Apply && applications[store.payload(term)] === 1;
    let inverse: Inverse | undefined;
    if (isOnlyApplication || hasLooseArg(rewriter, term, isLoose)) {
      const loose = store.args(term).map((arg) => isLoose[arg] === 1);
      inverse = inverseOf(rewriter, term, mapArgs(store, term, images), loose, isOnlyApplication);
    }
    if (inverse) {
      images[term] = store.freshConstant(`free!${store.size}`, store.sort(term));
      stages.push(inverse(images[term]));
    } else images[term] = rewriter.remap(term, images);
    if ((inverse || isConstant) && uses[term] === 1) isLoose[term] = 1;
  }
  if (stages.length === 0) return undefined;
  return { assertions: facts.map((fact) => images[fact]), wayBack: stages.reverse().flat(), changes: stages.length };
}

function hasLooseArg({ store }: Rewriter, term: Term, isLoose: Uint8Array): boolean {
  for (let i = store.arity(term) - 1; i >= 0; i--) if (isLoose[store.arg(term, i)] === 1) return true;
  return false;
}

/** The steps that give a term the value of `result`. */
type Inverse = (result: Term) => Step[];

function inverseOf(
  rewriter: Rewriter,
  term: Term,
  args: Term[],
  loose: readonly boolean[],
  isOnlyApplication: boolean,
): Inverse | undefined {
  const { store } = rewriter;
  const define = (constant: Term, value: Term): Step => ({ kind: 'define', constant, value });
  const side = loose.indexOf(true);
  switch (store.op(term)) {
    case Op.Not:
      return (result) => [define(args[0], rewriter.not(result))];
    case Op.Equal:
      if (store.isBool(args[0])) return (result) => [define(args[side], rewriter.equal(result, args[1 - side]))];
      if (!store.isUninterpreted(args[0])) return undefined;
      return (result) => {
        const other = store.freshConstant(`other!${store.size}`, store.sort(args[0]));
        return [{ kind: 'fresh', constant: other }, define(args[side], rewriter.ite(result, args[1 - side], other))];
      };
    case Op.Ite:
      if (loose[1] && loose[2]) return (result) => [define(args[1], result), define(args[2], result)];
      if (!loose[0] || !(loose[1] || loose[2])) return undefined;
      return (result) => [define(args[0], loose[1] ? TRUE : FALSE), define(args[loose[1] ? 1 : 2], result)];
    case Op.Apply: {
      // An argument that is like no other puts the application on a point of its own.
      const unique = args.find((arg, i) => loose[i] && store.isUninterpreted(arg)) ?? NO_TERM;
      if (unique === NO_TERM && !isOnlyApplication) return undefined;
      const first: Step[] = unique === NO_TERM ? [] : [{ kind: 'fresh', constant: unique }];
      return (result) => [...first, { kind: 'entry', application: store.withArgs(term, args), value: result }];
    }
    default:
      return undefined;
  }
}
