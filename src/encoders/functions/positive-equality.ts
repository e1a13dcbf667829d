// Bryant, German and Velev, "Exploiting positive equality in a logic of equality with uninterpreted functions",
// CAV 1999. If the formula never needs a symbol's values to equal anything, it is enough to look at models where
// they are as diverse as can be: each equals only an application of the same function to equal arguments. Bryant's
// ite chain over distinct constants then folds to a comparison of arguments, and no constant is left to encode.
import { PairMap } from '../../support/pair-map.js';
import { Op } from '../../terms/op.js';
import type { Rewriter } from '../../terms/rewriter.js';
import { FALSE, NO_TERM, type Term, type TermStore, TRUE } from '../../terms/store.js';
import { mayEquate } from './partition.js';

/** Marks the terms whose value the formula may need to equal another's. */
export function findGeneralTerms(store: TermStore, terms: readonly Term[], polarity: Uint8Array): Uint8Array {
  const isGeneral = new Uint8Array(store.size);
  for (let at = terms.length - 1; at >= 0; at--) {
    const term = terms[at];
    if (!store.isUninterpreted(term)) isGeneral[term] = 1;
    if (mayEquate(store, term, polarity) || (isGeneral[term] === 1 && store.op(term) === Op.Ite)) {
      for (let i = store.arity(term) - 1; i >= 0; i--) isGeneral[store.arg(term, i)] = 1;
    }
  }
  return isGeneral;
}

/** Comparing ite terms branch by branch can be quadratic; the caller then does without positive equality. */
export class TooManyComparisons extends Error {}

const CHOICE = -1;

/** Builds equalities in which no diverse term is left. */
export class DiverseEqualities {
  /** The family of each diverse term; CHOICE for an ite that may evaluate to one. */
  private readonly families = new Map<Term, number>();
  private readonly known = new PairMap();

  constructor(
    private readonly rewriter: Rewriter,
    private readonly maxComparisons: number,
  ) {}

  /** A constant is a family of its own. */
  markDiverse(term: Term, family: number): void {
    this.families.set(term, family);
  }

  ite(condition: Term, yes: Term, no: Term): Term {
    const { families, rewriter } = this;
    const term = rewriter.ite(condition, yes, no);
    const { store } = rewriter;
    if (store.op(term) === Op.Ite && (families.has(store.arg(term, 1)) || families.has(store.arg(term, 2)))) {
      families.set(term, CHOICE);
    }
    return term;
  }

  equal(first: Term, second: Term): Term {
    const direct = this.lookUp(first, second);
    if (direct !== NO_TERM) return direct;
    const pending = [first, second];
    while (pending.length > 0) {
      const height = pending.length;
      const a = pending[height - 2];
      const b = pending[height - 1];
      const result = this.expand(a, b, pending);
      if (result === NO_TERM) continue;
      pending.length = height - 2;
      this.known.set(Math.min(a, b), Math.max(a, b), result);
      if (this.known.size > this.maxComparisons) throw new TooManyComparisons();
    }
    return this.lookUp(first, second);
  }

  /** NO_TERM if the pair has yet to be expanded. */
  private lookUp(a: Term, b: Term): Term {
    if (a === b) return TRUE;
    const familyA = this.families.get(a);
    const familyB = this.families.get(b);
    if (familyA === undefined && familyB === undefined) return this.rewriter.equal(a, b);
    if (familyA !== CHOICE && familyB !== CHOICE && familyA !== familyB) return FALSE;
    return this.known.get(Math.min(a, b), Math.max(a, b));
  }

  /** The equality, or NO_TERM after pushing the pairs that it waits for. */
  private expand(a: Term, b: Term, pending: Term[]): Term {
    const { rewriter } = this;
    const { store } = rewriter;
    const part = (left: Term, right: Term): Term => {
      const result = this.lookUp(left, right);
      if (result === NO_TERM) pending.push(left, right);
      return result;
    };
    const splitsA = this.families.get(a) === CHOICE;
    const splitsB = this.families.get(b) === CHOICE;
    if (!splitsA && !splitsB) {
      const parts = store.args(a).map((arg, i) => part(arg, store.arg(b, i)));
      return parts.includes(NO_TERM) ? NO_TERM : rewriter.and(parts);
    }
    const [choice, other] = splitsA && (!splitsB || a > b) ? [a, b] : [b, a];
    const condition = store.arg(choice, 0);
    const inStep = store.op(other) === Op.Ite && store.arg(other, 0) === condition;
    const yes = part(store.arg(choice, 1), inStep ? store.arg(other, 1) : other);
    const no = part(store.arg(choice, 2), inStep ? store.arg(other, 2) : other);
    return yes === NO_TERM || no === NO_TERM ? NO_TERM : rewriter.ite(condition, yes, no);
  }
}
