import { SortError } from '../support/errors.js';
import { abridged, plural } from '../support/wording.js';
import { quoteName } from './names.js';
import { Op } from './op.js';
import type { Sort } from './sort.js';
import type { Term, TermStore } from './store.js';

/** A built-in operator as SMT-LIB has it. */
export interface Operator {
  readonly name: string;
  readonly op: Op;
  readonly minArgs: number;
  readonly maxArgs: number;
  /** Checks the sorts of the arguments and gives that of the result. */
  readonly resultSort: (store: TermStore, args: readonly Term[], name: string) => Sort;
}

export function expectSort(store: TermStore, args: readonly Term[], index: number, sort: Sort, name: string): void {
  const found = store.sort(args[index]);
  if (found === sort) return;
  const expected = found.text === sort.text ? 'another sort of that name' : abridged(sort.text);
  throw new SortError(
    `argument ${index + 1} of ${abridged(name)} has sort ${abridged(found.text)}, expected ${expected}`,
  );
}

function connective(store: TermStore, args: readonly Term[], name: string): Sort {
  for (let i = 0; i < args.length; i++) expectSort(store, args, i, store.sorts.bool, name);
  return store.sorts.bool;
}

function comparison(store: TermStore, args: readonly Term[], name: string): Sort {
  for (let i = 1; i < args.length; i++) expectSort(store, args, i, store.sort(args[0]), name);
  return store.sorts.bool;
}

function choice(store: TermStore, args: readonly Term[], name: string): Sort {
  expectSort(store, args, 0, store.sorts.bool, name);
  expectSort(store, args, 2, store.sort(args[1]), name);
  return store.sort(args[1]);
}

// Real files give `and` and `or` one argument or none, though the standard asks for two.
export const OPERATORS: readonly Operator[] = [
  { name: 'not', op: Op.Not, minArgs: 1, maxArgs: 1, resultSort: connective },
  { name: 'and', op: Op.And, minArgs: 0, maxArgs: Infinity, resultSort: connective },
  { name: 'or', op: Op.Or, minArgs: 0, maxArgs: Infinity, resultSort: connective },
  { name: '=>', op: Op.Implies, minArgs: 2, maxArgs: Infinity, resultSort: connective },
  { name: 'xor', op: Op.Xor, minArgs: 2, maxArgs: Infinity, resultSort: connective },
  { name: '=', op: Op.Equal, minArgs: 2, maxArgs: Infinity, resultSort: comparison },
  { name: 'distinct', op: Op.Distinct, minArgs: 2, maxArgs: Infinity, resultSort: comparison },
  { name: 'ite', op: Op.Ite, minArgs: 3, maxArgs: 3, resultSort: choice },
];

export const OPERATOR_BY_NAME: ReadonlyMap<string, Operator> = new Map(OPERATORS.map((row) => [row.name, row]));
const OPERATOR_BY_OP: ReadonlyMap<Op, Operator> = new Map(OPERATORS.map((row) => [row.op, row]));

export function operatorOf(op: Op): Operator {
  return OPERATOR_BY_OP.get(op) as Operator;
}

export function applyOperator(store: TermStore, operator: Operator, args: readonly Term[]): Term {
  const { name, minArgs, maxArgs } = operator;
  if (args.length < minArgs || args.length > maxArgs) {
    const wanted = `${minArgs === maxArgs ? '' : 'at least '}${plural(minArgs, 'argument')}`;
    throw new SortError(`${name} takes ${wanted}, not ${args.length}`);
  }
  return store.make(operator.op, operator.resultSort(store, args, name), args);
}

export function checkArguments(store: TermStore, name: string, domain: readonly Sort[], args: readonly Term[]): void {
  if (args.length !== domain.length) {
    throw new SortError(`${abridged(quoteName(name))} takes ${plural(domain.length, 'argument')}, not ${args.length}`);
  }
  for (let i = 0; i < args.length; i++) {
    if (store.sort(args[i]) !== domain[i]) expectSort(store, args, i, domain[i], quoteName(name));
  }
}

/** Applies the function that `store.addSymbol` numbered `symbolIndex`. */
export function applyFunction(store: TermStore, symbolIndex: number, args: readonly Term[]): Term {
  const { name, domain, range } = store.symbols[symbolIndex];
  checkArguments(store, name, domain, args);
  return store.make(Op.Apply, range, args, symbolIndex);
}
