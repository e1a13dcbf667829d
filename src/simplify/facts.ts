// What is asserted at the top is known everywhere below it: an asserted atom is true inside other facts, and a term
// asserted equal to a value is that value. Each fact is only rewritten by facts about its strict subterms, so none
// can erase itself.
import { Op } from '../terms/op.js';
import { FALSE, NO_TERM, type Term, TRUE } from '../terms/store.js';
import { countUses, markedTerms } from '../terms/walk.js';
import type { Formula, PassResult } from './pass.js';

export function propagateFacts({ rewriter, facts }: Formula): PassResult | undefined {
  const { store } = rewriter;
  const uses = countUses(store, facts);
  const known = new Int32Array(store.size).fill(NO_TERM);
  /** For the equality that gives a term its value, that term. */
  const subjects = new Map<Term, Term>();
  let changes = 0;
  for (const fact of facts) {
    const negated = store.op(fact) === Op.Not;
    const atom = negated ? store.arg(fact, 0) : fact;
    known[atom] = negated ? FALSE : TRUE;
    if (uses[atom] > 1 || uses[fact] > 1) changes++;
    if (store.op(fact) !== Op.Equal) continue;
    const side = store.isValue(store.arg(fact, 0)) ? 0 : 1;
    const subject = store.arg(fact, 1 - side);
    if (!store.isValue(store.arg(fact, side)) || known[subject] !== NO_TERM) continue;
    known[subject] = store.arg(fact, side);
    subjects.set(fact, subject);
    if (uses[subject] > 1) changes++;
  }
  if (changes === 0) return undefined;

  const rebuilt = new Int32Array(known.length);
  const images = new Int32Array(known.length);
  for (const term of markedTerms(uses)) {
    rebuilt[term] = rewriter.remap(term, images);
    images[term] = known[term] === NO_TERM ? rebuilt[term] : known[term];
  }
  const assertions = facts.map((fact) => {
    const subject = subjects.get(fact);
    if (subject !== undefined) return rewriter.equal(rebuilt[subject], known[subject]);
    return store.op(fact) === Op.Not ? rewriter.not(rebuilt[store.arg(fact, 0)]) : rebuilt[fact];
  });
  return { assertions, wayBack: [], changes };
}
