import { sortNumbers } from '../../support/collections.js';
import { MinHeap } from '../../support/min-heap.js';
import { gcd, negated, over, plus, type Rational, sign, times } from '../../support/rational.js';
import { Op } from '../op.js';
import { type Sort, SortKind } from '../sort.js';
import type { Term, TermStore } from '../store.js';

/** A longer sum stays one operand of its parents, or a chain of sums would be copied quadratically. */
const MAX_MERGED = 32;

/**
 * A linear combination of terms in normal form. Its bases are whatever arithmetic does not look into, of either
 * number sort: `to_real` is dropped on the way in and put back on the way out.
 */
export class LinearForm {
  readonly coefficients = new Map<Term, Rational>();
  offset: Rational = 0;

  constructor(private readonly store: TermStore) {}

  /** `left - right`, with every sum opened. */
  static between(store: TermStore, left: Term, right: Term): LinearForm {
    return new LinearForm(store).add(left, 1).add(right, -1).opened();
  }

  static of(store: TermStore, term: Term): LinearForm {
    return new LinearForm(store).add(term, 1).opened();
  }

  add(term: Term, factor: Rational): this {
    const { store } = this;
    if (store.op(term) === Op.Add && store.arity(term) <= MAX_MERGED) this.addParts(term, factor);
    else this.addMonomial(term, factor);
    return this;
  }

  addForm(other: LinearForm, factor: Rational): this {
    for (const [base, coefficient] of other.coefficients) this.addMonomial(base, times(coefficient, factor));
    return this.shift(times(other.offset, factor));
  }

  shift(amount: Rational): this {
    this.offset = plus(this.offset, amount);
    return this;
  }

  scale(factor: Rational): this {
    for (const [base, coefficient] of this.coefficients) this.coefficients.set(base, times(coefficient, factor));
    this.offset = times(this.offset, factor);
    return this;
  }

  /** Opens the sums that were too long to merge, parents first, so that each is opened once. */
  opened(): this {
    const { store, coefficients } = this;
    let sums: MinHeap | undefined;
    const note = (base: Term): void => {
      if (store.op(base) !== Op.Add) return;
      sums ??= new MinHeap();
      sums.push(-base, base);
    };
    for (const base of coefficients.keys()) note(base);
    while (sums && sums.size > 0) {
      const sum = sums.pop();
      const factor = coefficients.get(sum);
      if (factor === undefined) continue;
      coefficients.delete(sum);
      this.addParts(sum, factor);
      for (const part of store.args(sum)) note(baseOf(store, part));
    }
    return this;
  }

  bases(): Term[] {
    return sortNumbers([...this.coefficients.keys()]);
  }

  isOverIntegers(): boolean {
    for (const base of this.coefficients.keys()) if (this.store.kind(base) !== SortKind.Int) return false;
    return true;
  }

  /** Scales to coprime whole coefficients, the first positive. Gives the sign of the factor. There must be a base. */
  normalise(): number {
    let common: Rational = 0;
    let first = Infinity;
    for (const [base, coefficient] of this.coefficients) {
      common = gcd(common, coefficient);
      first = Math.min(first, base);
    }
    const direction = sign(this.coefficients.get(first) as Rational);
    if (common !== 1 || direction < 0) this.scale(over(1, direction < 0 ? negated(common) : common));
    return direction;
  }

  toTerm(sort: Sort, offset: Rational = this.offset): Term {
    const { store } = this;
    const parts = this.bases().map((base) => {
      const operand = store.sort(base) === sort ? base : store.make(Op.ToReal, sort, [base]);
      const coefficient = this.coefficients.get(base) as Rational;
      return coefficient === 1
        ? operand
        : store.make(Op.Multiply, sort, [store.makeLiteral(sort, coefficient), operand]);
    });
    if (offset !== 0 || parts.length === 0) parts.push(store.makeLiteral(sort, offset));
    return parts.length === 1 ? parts[0] : store.make(Op.Add, sort, parts);
  }

  private addParts(sum: Term, factor: Rational): void {
    for (let i = this.store.arity(sum) - 1; i >= 0; i--) this.addMonomial(this.store.arg(sum, i), factor);
  }

  private addMonomial(term: Term, factor: Rational): void {
    const { store, coefficients } = this;
    const op = store.op(term);
    if (op === Op.Literal) {
      this.shift(times(factor, store.number(term)));
      return;
    }
    const base = baseOf(store, term);
    const total = plus(
      coefficients.get(base) ?? 0,
      op === Op.Multiply ? times(factor, store.number(store.arg(term, 0))) : factor,
    );
    if (total === 0) coefficients.delete(base);
    else coefficients.set(base, total);
  }
}

function baseOf(store: TermStore, monomial: Term): Term {
  const operand = store.op(monomial) === Op.Multiply ? store.arg(monomial, 1) : monomial;
  return store.op(operand) === Op.ToReal ? store.arg(operand, 0) : operand;
}

/** Whether a term in normal form is a number that arithmetic treats as an unknown. */
export function isBase(store: TermStore, term: Term): boolean {
  const op = store.op(term);
  return store.isNumber(term) && op !== Op.Literal && op !== Op.Add && op !== Op.Multiply && op !== Op.ToReal;
}
