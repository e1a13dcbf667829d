import { includesSorted, sortNumbers } from '../support/collections.js';
import { Op } from './op.js';
import type { Sort } from './sort.js';
import { FALSE, type Term, type TermStore, TRUE } from './store.js';

/**
 * Builds terms in normal form by local rules that keep their meaning. The normal form has no `=>` or `xor`, a
 * binary `=`, no negation directly under `not`, `=` or as a condition, and sorted arguments where order is free.
 * Methods may reorder the arrays they are given.
 */
export class Rewriter {
  constructor(readonly store: TermStore) {}

  /** The same operator as `term`, over arguments in normal form. */
  rebuild(term: Term, args: Term[]): Term {
    const { store } = this;
    return args.length === 0 ? term : this.build(store.op(term), store.sort(term), args, store.payload(term));
  }

  /** The image of `term` given those of its arguments; no work if none has changed. */
  remap(term: Term, images: ArrayLike<Term>): Term {
    const { store } = this;
    const arity = store.arity(term);
    let same = 0;
    while (same < arity && images[store.arg(term, same)] === store.arg(term, same)) same++;
    if (same === arity) return term;
    const args: Term[] = [];
    for (let i = 0; i < arity; i++) args.push(images[store.arg(term, i)]);
    return this.rebuild(term, args);
  }

  build(op: Op, sort: Sort, args: Term[], payload: number): Term {
    switch (op) {
      case Op.Not:
        return this.not(args[0]);
      case Op.And:
        return this.and(args);
      case Op.Or:
        return this.or(args);
      case Op.Implies:
        return this.or(args.map((arg, i) => (i < args.length - 1 ? this.not(arg) : arg)));
      case Op.Xor:
        return args.reduce((left, right) => this.not(this.equal(left, right)));
      case Op.Equal:
        if (args.length === 2) return this.equal(args[0], args[1]);
        return this.and(args.slice(1).map((arg, i) => this.equal(args[i], arg)));
      case Op.Distinct:
        return this.distinct(args);
      case Op.Ite:
        return this.ite(args[0], args[1], args[2]);
      default:
        return this.store.make(op, sort, args, payload);
    }
  }

  not(term: Term): Term {
    const { store } = this;
    if (term <= TRUE) return term ^ 1;
    return store.op(term) === Op.Not ? store.arg(term, 0) : store.make(Op.Not, store.sorts.bool, [term]);
  }

  and(args: Term[]): Term {
    return this.junction(Op.And, TRUE, args);
  }

  or(args: Term[]): Term {
    return this.junction(Op.Or, FALSE, args);
  }

  equal(first: Term, second: Term): Term {
    const { store } = this;
    if (first === second) return TRUE;
    if (store.isBool(first)) return this.equivalent(first, second);
    if (store.isValue(first)) {
      if (store.isValue(second)) return FALSE;
      if (this.choosesValues(second)) return this.chosenValueIs(second, first);
    } else if (store.isValue(second) && this.choosesValues(first)) return this.chosenValueIs(first, second);
    return this.orderedEqual(first, second);
  }

  distinct(args: Term[]): Term {
    const { store } = this;
    if (args.length === 2) return this.not(this.equal(args[0], args[1]));
    if (store.isBool(args[0])) return FALSE;
    sortNumbers(args);
    if (args.some((arg, i) => i > 0 && arg === args[i - 1])) return FALSE;
    return args.every((arg) => store.isValue(arg)) ? TRUE : store.make(Op.Distinct, store.sorts.bool, args);
  }

  ite(condition: Term, whenTrue: Term, whenFalse: Term): Term {
    const { store } = this;
    if (condition <= TRUE) return condition === TRUE ? whenTrue : whenFalse;
    if (store.op(condition) === Op.Not) return this.ite(store.arg(condition, 0), whenFalse, whenTrue);
    const yes = this.given(condition, TRUE, whenTrue);
    const no = this.given(condition, FALSE, whenFalse);
    if (yes === no) return yes;
    if (yes === TRUE) return this.or([condition, no]);
    if (yes === FALSE) return this.and([this.not(condition), no]);
    if (no === TRUE) return this.or([this.not(condition), yes]);
    if (no === FALSE) return this.and([condition, yes]);
    return store.make(Op.Ite, store.sort(yes), [condition, yes, no]);
  }

  /** A branch, simplified by knowing the condition's value. */
  private given(condition: Term, value: Term, branch: Term): Term {
    const { store } = this;
    if (branch === condition) return value;
    const asksAgain = store.op(branch) === Op.Ite && store.arg(branch, 0) === condition;
    return asksAgain ? store.arg(branch, value === TRUE ? 1 : 2) : branch;
  }

  private junction(op: Op, neutral: Term, args: Term[]): Term {
    const { store } = this;
    const kept: Term[] = [];
    let previous = neutral;
    for (const arg of sortNumbers(args)) {
      if (arg === previous || arg === neutral) continue;
      if (arg <= TRUE || (store.op(arg) === Op.Not && includesSorted(kept, store.arg(arg, 0)))) return neutral ^ 1;
      kept.push(arg);
      previous = arg;
    }
    if (kept.length <= 1) return kept.length === 0 ? neutral : kept[0];
    return store.make(op, store.sorts.bool, kept);
  }

  private equivalent(first: Term, second: Term): Term {
    const { store } = this;
    if (first <= TRUE) return first === TRUE ? second : this.not(second);
    if (second <= TRUE) return second === TRUE ? first : this.not(first);
    if (store.op(first) === Op.Not) return this.not(this.equal(store.arg(first, 0), second));
    if (store.op(second) === Op.Not) return this.not(this.equal(first, store.arg(second, 0)));
    return this.orderedEqual(first, second);
  }

  private orderedEqual(first: Term, second: Term): Term {
    return this.store.make(Op.Equal, this.store.sorts.bool, first < second ? [first, second] : [second, first]);
  }

  private choosesValues(term: Term): boolean {
    const { store } = this;
    return store.op(term) === Op.Ite && store.isValue(store.arg(term, 1)) && store.isValue(store.arg(term, 2));
  }

  private chosenValueIs(choice: Term, value: Term): Term {
    const [condition, yes, no] = this.store.args(choice);
    if (yes === value) return condition;
    return no === value ? this.not(condition) : FALSE;
  }
}
