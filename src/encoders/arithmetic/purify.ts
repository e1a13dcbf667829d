import { bothWays, definitionOf } from '../../terms/arithmetic/atoms.js';
import { isBase } from '../../terms/arithmetic/linear.js';
import { Op } from '../../terms/op.js';
import type { Rewriter } from '../../terms/rewriter.js';
import type { Term } from '../../terms/store.js';
import { mapArgs, subterms } from '../../terms/walk.js';

export interface Pure {
  readonly facts: readonly Term[];
  /** What each new constant stands for, inner terms first. */
  readonly names: ReadonlyMap<Term, { readonly base: Term; readonly args: readonly Term[] }>;
}

/** Leaves a formula without functions with only inequalities between sums of constants for its arithmetic. */
export function purify(rewriter: Rewriter, facts: readonly Term[]): Pure {
  const { store } = rewriter;
  const images = new Int32Array(store.size);
  const axioms: Term[] = [];
  const names = new Map<Term, { base: Term; args: Term[] }>();
  for (const term of subterms(store, facts)) {
    const args = mapArgs(store, term, images);
    if (store.op(term) === Op.Equal && store.isNumber(args[0])) images[term] = bothWays(rewriter, args[0], args[1]);
    else if (!isBase(store, term) || store.op(term) === Op.Constant) images[term] = rewriter.remap(term, images);
    else {
      images[term] = store.freshConstant(`number!${names.size + 1}`, store.sort(term));
      names.set(images[term], { base: term, args });
      axioms.push(...definitionOf(rewriter, term, images[term], args, (a, b) => bothWays(rewriter, a, b)));
    }
  }
  return { facts: facts.map((fact) => images[fact]).concat(axioms), names };
}
