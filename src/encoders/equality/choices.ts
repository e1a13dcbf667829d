import { Op } from '../../terms/op.js';
import type { Rewriter } from '../../terms/rewriter.js';
import { type Term, TRUE } from '../../terms/store.js';
import { countUses, markedTerms } from '../../terms/walk.js';
import type { Ties } from '../ties.js';

/**
 * Ties each ite of an uninterpreted sort to its branches, after which it can be treated as a constant. An ite that
 * is only the branch of another is not named: its conditions join the outer one's guards.
 */
export function tieChoices(rewriter: Rewriter, assertions: readonly Term[], ties: Ties): void {
  const { store } = rewriter;
  const uses = countUses(store, ties.withTerms(assertions));
  const isChoice = (term: Term): boolean => store.op(term) === Op.Ite && store.isUninterpreted(term);
  const isInner = new Uint8Array(uses.length);
  for (const choice of markedTerms(uses).filter(isChoice).reverse()) {
    if (isInner[choice] === 1) continue;
    const pending: [Term, Term, Term][] = [[choice, TRUE, TRUE]];
    for (let next = pending.pop(); next; next = pending.pop()) {
      const [term, reached, condition] = next;
      if (term !== choice && (uses[term] > 1 || !isChoice(term))) {
        ties.add([reached, condition], choice, term);
        continue;
      }
      isInner[term] = 1;
      const guard = rewriter.and([reached, condition]);
      const test = store.arg(term, 0);
      pending.push([store.arg(term, 2), guard, rewriter.not(test)], [store.arg(term, 1), guard, test]);
    }
  }
}
