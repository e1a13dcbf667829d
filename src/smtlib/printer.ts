import { absolute, denominator, numerator, type Rational, sign } from '../support/rational.js';
import type { Model } from '../terms/model.js';
import { quoteName } from '../terms/names.js';
import { Op } from '../terms/op.js';
import { operatorOf } from '../terms/operators.js';
import { type Sort, SortKind } from '../terms/sort.js';
import { type FunctionSymbol, type Term, type TermStore, TRUE } from '../terms/store.js';
import { type ArrayValue, exceptionsOf, type Value } from '../terms/value.js';

export function printString(text: string): string {
  return `"${text.replaceAll('"', '""')}"`;
}

/** A term's own text on one line, without comments. */
export function tidied(text: string): string {
  return text.replace(/(\|[^|]*\||"[^"]*")|(?:\s|;[^\n\r]*)+/g, (_, kept?: string) => kept ?? ' ').trim();
}

export function printValue(value: Value, sort: Sort): string {
  if (sort.kind === SortKind.Bool) return String(value);
  if (sort.kind === SortKind.BitVector) return printBits(value as bigint, sort.width);
  if (sort.kind === SortKind.Array) return printArray(value as ArrayValue, sort);
  if (sort.kind !== SortKind.Uninterpreted) return printNumber(value as Rational, sort.kind === SortKind.Real);
  // Readers of abstract values expect a simple symbol.
  const stem = sort.head.name.replace(/[^\w$.-]/g, '_');
  return `(as @${stem}_${value} ${sort.text})`;
}

function printNumber(value: Rational, isReal: boolean): string {
  const [top, bottom] = [numerator(absolute(value)), denominator(value)];
  const size = bottom === 1n ? `${top}${isReal ? '.0' : ''}` : `(/ ${top}.0 ${bottom}.0)`;
  return sign(value) < 0 ? `(- ${size})` : size;
}

function printBits(value: bigint, width: number): string {
  return width % 4 === 0
    ? `#x${value.toString(16).padStart(width / 4, '0')}`
    : `#b${value.toString(2).padStart(width, '0')}`;
}

function printArray(array: ArrayValue, sort: Sort): string {
  const [indexSort, elementSort] = sort.args;
  const writes = exceptionsOf(array).map(
    ([index, value]) => ` ${printValue(index, indexSort)} ${printValue(value, elementSort)})`,
  );
  return `${'(store '.repeat(writes.length)}((as const ${sort.text}) ${printValue(array.otherwise, elementSort)})${writes.join('')}`;
}

export function printModel(model: Model, symbols: readonly FunctionSymbol[]): string {
  return ['(', ...symbols.map((symbol) => `  ${printDefinition(model, symbol)}`), ')'].join('\n');
}

function printDefinition(model: Model, symbol: FunctionSymbol): string {
  const { name, domain, range } = symbol;
  const parameters = domain.map((sort, i) => `(x!${i} ${sort.text})`).join(' ');
  const body = domain.length === 0 ? printValue(model.constant(symbol), range) : printTable(model, symbol);
  return `(define-fun ${quoteName(name)} (${parameters}) ${range.text}${body.startsWith('\n') ? '' : ' '}${body})`;
}

function printTable(model: Model, symbol: FunctionSymbol): string {
  const { domain, range } = symbol;
  const otherwise = printValue(model.defaultValue(range), range);
  const cases: string[] = [];
  for (const { args, value } of model.entries(symbol)) {
    const result = printValue(value, range);
    if (result === otherwise) continue;
    const tests = args.map((arg, i) => `(= x!${i} ${printValue(arg, domain[i])})`);
    cases.push(`\n    (ite ${tests.length === 1 ? tests[0] : `(and ${tests.join(' ')})`} ${result}`);
  }
  return cases.length === 0 ? otherwise : `${cases.join('')}\n    ${otherwise}${')'.repeat(cases.length)}`;
}

/** The term as a tree, which can be exponentially longer than the DAG: the text is cut with `...` at `maxLength`. */
export function printTerm(
  store: TermStore,
  root: Term,
  maxLength: number,
  aliases?: ReadonlyMap<Term, string>,
): string {
  let text = '';
  const pending: (Term | string)[] = [root];
  for (let item = pending.pop(); item !== undefined; item = pending.pop()) {
    if (text.length > maxLength) return `${text.slice(0, maxLength)}...`;
    if (typeof item === 'string') text += item;
    else if (aliases?.has(item)) text += aliases.get(item);
    else if (store.arity(item) === 0) text += printHead(store, item);
    else {
      text += `(${printHead(store, item)}`;
      pending.push(')');
      for (let i = store.arity(item) - 1; i >= 0; i--) pending.push(store.arg(item, i), ' ');
    }
  }
  return text;
}

function printHead(store: TermStore, term: Term): string {
  const op = store.op(term);
  if (term <= TRUE) return String(term === TRUE);
  if (op === Op.Constant || op === Op.Apply) return quoteName(store.symbol(term).name);
  if (op === Op.Element) return printValue(store.payload(term), store.sort(term));
  if (op === Op.Literal) return printValue(store.literal(term), store.sort(term));
  if (op === Op.ConstArray) return `(as const ${store.sort(term).text})`;
  const { name, indexed } = operatorOf(op);
  if (indexed) return `(_ ${name} ${indexed.indices(store, term).join(' ')})`;
  // An empty junction has no spelling of its own.
  return store.arity(term) === 0 ? String(op === Op.And) : name;
}
