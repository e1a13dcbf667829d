import type { Task } from '../support/task.js';
import { conjuncts, disjuncts } from '../terms/junctions.js';
import { Op } from '../terms/op.js';
import type { Rewriter } from '../terms/rewriter.js';
import { type Term, TRUE } from '../terms/store.js';
import { walk } from '../terms/walk.js';
import { tightConjunction, tightDisjunction } from './bounds.js';
import { dependents, Occurrences } from './virtual-substitution.js';

/** Equivalent terms in normal form without quantifiers, which go from the inside out. Others come back as they are. */
export function* eliminateQuantifiers(rewriter: Rewriter, roots: readonly Term[]): Task<Term[]> {
  const { store } = rewriter;
  if (!store.hasQuantifiers) return [...roots];
  const images = new Map<Term, Term>();
  const order: Term[] = [];
  for (const root of roots)
    walk(
      store,
      root,
      (term) => images.has(term),
      (term) => images.set(term, term) && order.push(term),
    );
  const isQuantifier = (term: Term): boolean => store.op(term) === Op.Exists || store.op(term) === Op.Forall;
  if (!order.some(isQuantifier)) return [...roots];
  for (const term of order) {
    const args = store.args(term).map((arg) => images.get(arg) as Term);
    if (!isQuantifier(term))
      images.set(
        term,
        store.arity(term) === 0 && store.op(term) < Op.Not
          ? term
          : rewriter.build(store.op(term), store.sort(term), args, store.payload(term)),
      );
    else {
      const flip = (formula: Term): Term => (store.op(term) === Op.Forall ? rewriter.not(formula) : formula);
      images.set(term, flip(yield* project(rewriter, args.slice(0, -1), flip(args[args.length - 1]))));
    }
  }
  return roots.map((root) => images.get(root) as Term);
}

/** `exists variables. body`. Each disjunct is projected on its own, by the variable with the fewest test points. */
function* project(rewriter: Rewriter, variables: readonly Term[], body: Term): Task<Term> {
  const { store } = rewriter;
  const done: Term[] = [];
  const pending = new Set(disjuncts(rewriter, body));
  for (const formula of pending) {
    const present = variables.filter((variable) => dependents(store, formula, variable).size > 0);
    if (formula === TRUE) return TRUE;
    if (present.length === 0) {
      done.push(formula);
      continue;
    }
    const parts = conjuncts(rewriter, [formula]);
    const choices = present.map((variable) => {
      const inside = new Set(parts.filter((part) => dependents(store, part, variable).size > 0));
      return {
        outside: parts.filter((part) => !inside.has(part)),
        occurrences: new Occurrences(rewriter, rewriter.and([...inside]), variable),
      };
    });
    const { outside, occurrences } = choices.reduce((best, other) =>
      other.occurrences.points.length < best.occurrences.points.length ? other : best,
    );
    for (const found of yield* occurrences.cases()) {
      for (const next of disjuncts(rewriter, tightConjunction(rewriter, [...outside, found]))) pending.add(next);
    }
  }
  return tightDisjunction(rewriter, done);
}
