import { IntList } from '../support/int-list.js';
import type { Rewriter } from '../terms/rewriter.js';
import { FALSE, type Term, type TermStore, TRUE } from '../terms/store.js';

/**
 * Constraints `guard and … and guard → left = right`, the form of consistency constraints, table look-ups and ite.
 * They are the bulk of an encoding, so they are kept flat and not as terms. A tie is known by its offset.
 */
export class Ties {
  /** Records of left, right, the number of guards, and the guards. */
  private readonly records = new IntList();

  constructor(private readonly store: TermStore) {}

  add(guards: readonly Term[], left: Term, right: Term): void {
    if (left === right || guards.includes(FALSE)) return;
    const { records, store } = this;
    const isImpossible = store.isValue(left) && store.isValue(right);
    const start = records.length;
    records.push(isImpossible ? TRUE : left);
    records.push(isImpossible ? FALSE : right);
    records.push(0);
    for (const guard of guards) if (guard !== TRUE) records.push(guard);
    records.items[start + 2] = records.length - start - 3;
  }

  /** The offset after the last tie. */
  get end(): number {
    return this.records.length;
  }

  next(tie: number): number {
    return tie + 3 + this.guardCount(tie);
  }

  left(tie: number): Term {
    return this.records.items[tie];
  }

  right(tie: number): Term {
    return this.records.items[tie + 1];
  }

  guardCount(tie: number): number {
    return this.records.items[tie + 2];
  }

  guard(tie: number, index: number): Term {
    return this.records.items[tie + 3 + index];
  }

  asClauses(rewriter: Rewriter): Term[] {
    const clauses: Term[] = [];
    for (let tie = 0; tie < this.end; tie = this.next(tie)) {
      const excuses = Array.from({ length: this.guardCount(tie) }, (_, i) => rewriter.not(this.guard(tie, i)));
      clauses.push(rewriter.or([...excuses, rewriter.equal(this.left(tie), this.right(tie))]));
    }
    return clauses;
  }

  /** The given terms, and every term that a tie mentions as often as it does. */
  withTerms(others: readonly Term[]): Int32Array {
    const terms = new IntList(others.length + this.end);
    for (const term of others) terms.push(term);
    for (let tie = 0; tie < this.end; tie = this.next(tie)) {
      terms.push(this.left(tie));
      terms.push(this.right(tie));
      for (let i = 0; i < this.guardCount(tie); i++) terms.push(this.guard(tie, i));
    }
    return terms.view();
  }
}
