import { entryOf } from '../support/collections.js';
import { SmtblastError } from '../support/errors.js';
import { isInteger, parseRational, textOf } from '../support/rational.js';
import { constantArray } from './array/operators.js';
import type { Numbering } from './model.js';
import { Op } from './op.js';
import { applyFunction, applyOperator, operatorNamed, operatorOf } from './operators.js';
import { ARRAY_HEAD, type Sort, type SortHead, SortKind } from './sort.js';
import { FALSE, type FunctionSymbol, type Term, TermStore, TRUE } from './store.js';
import { walk } from './walk.js';

/** Plain data for one sort, symbol or term. Each kind is numbered from 0, and a row refers only to earlier rows. */
export type Row = readonly unknown[];

/** Turns terms into rows, as docs/formats.md describes them, emitting each thing when it is first needed. */
export class RowWriter {
  private readonly heads = new Map<SortHead, number>();
  private readonly sorts = new Map<Sort, number>();
  private readonly symbols = new Map<FunctionSymbol, number>();
  private readonly terms = new Map<Term, number>();

  constructor(
    private readonly store: TermStore,
    private readonly emit: (row: Row) => void,
  ) {}

  sort(root: Sort): number {
    const pending = [root];
    while (pending.length > 0) {
      const sort = pending[pending.length - 1];
      const missing = sort.args.find((arg) => !this.sorts.has(arg));
      if (missing) pending.push(missing);
      else this.numbered(this.sorts, pending.pop() as Sort, () => this.sortRow(sort));
    }
    return this.sorts.get(root) as number;
  }

  symbol(symbol: FunctionSymbol): number {
    const { name, domain, range } = symbol;
    return this.numbered(this.symbols, symbol, () => ['fun', name, domain.map((s) => this.sort(s)), this.sort(range)]);
  }

  term(root: Term): number {
    const isDone = (term: Term): boolean => this.terms.has(term);
    walk(this.store, root, isDone, (term) => this.numbered(this.terms, term, () => ['term', ...this.termRow(term)]));
    return this.terms.get(root) as number;
  }

  numbering(): Numbering {
    return { sorts: [...this.sorts.keys()], symbols: [...this.symbols.keys()] };
  }

  private numbered<K>(numbers: Map<K, number>, key: K, rowOf: () => Row): number {
    return entryOf(numbers, key, () => {
      this.emit(rowOf());
      return numbers.size;
    });
  }

  private sortRow({ kind, head, args, width }: Sort): Row {
    if (kind === SortKind.Bool || kind === SortKind.Int || kind === SortKind.Real) return ['sort', head.name];
    if (kind === SortKind.BitVector) return ['sort', 'BitVec', width];
    const headNumber =
      kind === SortKind.Array ? 'Array' : this.numbered(this.heads, head, () => ['head', head.name, head.arity]);
    return ['sort', headNumber, ...args.map((arg) => this.sorts.get(arg))];
  }

  private termRow(term: Term): Row {
    const { store } = this;
    const op = store.op(term);
    const args = store.args(term).map((arg) => this.terms.get(arg));
    if (term <= TRUE) return [term === TRUE];
    if (op === Op.Element) return ['element', this.sort(store.sort(term)), store.payload(term)];
    if (op === Op.Constant || op === Op.Apply) return [this.symbol(store.symbol(term)), ...args];
    if (op === Op.Literal)
      return [
        'literal',
        this.sort(store.sort(term)),
        store.isNumber(term) ? textOf(store.number(term)) : String(store.literal(term)),
      ];
    if (op === Op.ConstArray) return ['const', this.sort(store.sort(term)), ...args];
    const { name, indexed } = operatorOf(op);
    return [indexed ? [name, ...indexed.indices(store, term)] : name, ...args];
  }
}

export function expectCount(field: unknown): number {
  if (Number.isInteger(field) && (field as number) >= 0 && (field as number) < 2 ** 30) return field as number;
  throw new SmtblastError('expected a whole number');
}

export function expectList(field: unknown): readonly unknown[] {
  if (Array.isArray(field)) return field;
  throw new SmtblastError('expected a list');
}

function expectName(field: unknown): string {
  if (typeof field === 'string' && !field.includes('|')) return field;
  throw new SmtblastError('expected a name');
}

function earlier<T>(items: readonly T[], field: unknown, what: string): T {
  if (expectCount(field) < items.length) return items[field as number];
  throw new SmtblastError(`there is no ${what} number ${field}`);
}

/** Rebuilds what a `RowWriter` wrote, checking every reference and sort. */
export class RowReader {
  readonly store = new TermStore();
  private readonly heads: SortHead[] = [];
  private readonly sorts: Sort[] = [];
  private readonly terms: Term[] = [];
  private readonly constants = new Map<FunctionSymbol, Term>();
  private readonly symbolIndexes: number[] = [];

  sort(field: unknown): Sort {
    return earlier(this.sorts, field, 'sort');
  }

  symbol(field: unknown): FunctionSymbol {
    return this.store.symbols[earlier(this.symbolIndexes, field, 'symbol')];
  }

  term(field: unknown): Term {
    return earlier(this.terms, field, 'term');
  }

  numbering(): Numbering {
    return { sorts: this.sorts, symbols: this.symbolIndexes.map((index) => this.store.symbols[index]) };
  }

  /** False if the row is of another kind. */
  read([kind, first, ...rest]: Row): boolean {
    if (kind === 'head') {
      this.heads.push({ kind: SortKind.Uninterpreted, name: expectName(first), arity: expectCount(rest[0]) });
    } else if (kind === 'sort') this.sorts.push(this.readSort(first, rest));
    else if (kind === 'term') this.terms.push(this.readTerm(first, rest));
    else if (kind === 'fun') {
      const domain = expectList(rest[0]).map((field) => this.sort(field));
      this.symbolIndexes.push(this.store.addSymbol({ name: expectName(first), domain, range: this.sort(rest[1]) }));
    } else return false;
    return true;
  }

  private readSort(first: unknown, rest: Row): Sort {
    if (first === 'Bool') return this.store.sorts.bool;
    if (first === 'Int' || first === 'Real') return first === 'Int' ? this.store.sorts.int : this.store.sorts.real;
    if (first === 'BitVec') return this.store.sorts.bitVector(expectCount(rest[0]));
    const head = first === 'Array' ? ARRAY_HEAD : earlier(this.heads, first, 'sort head');
    if (head.arity !== rest.length) throw new SmtblastError('a sort has the wrong number of arguments');
    const args = rest.map((field) => this.sort(field));
    return this.store.sorts.instance(head, args);
  }

  private readLiteral(sort: Sort, text: unknown): Term {
    if (sort.kind === SortKind.BitVector && typeof text === 'string' && /^\d+$/.test(text))
      return this.store.bitVector(BigInt(text), sort.width);
    const value = typeof text === 'string' ? parseRational(text) : undefined;
    if (value !== undefined && (sort.kind === SortKind.Real || (sort.kind === SortKind.Int && isInteger(value))))
      return this.store.makeLiteral(sort, value);
    throw new SmtblastError('this literal does not fit its sort');
  }

  private readTerm(first: unknown, rest: Row): Term {
    const { store } = this;
    if (typeof first === 'boolean') return first ? TRUE : FALSE;
    if (first === 'element') {
      const sort = this.sort(rest[0]);
      if (sort.kind !== SortKind.Uninterpreted) throw new SmtblastError('only uninterpreted sorts have elements');
      return store.element(sort, expectCount(rest[1]));
    }
    if (first === 'literal') return this.readLiteral(this.sort(rest[0]), rest[1]);
    if (first === 'const') return constantArray(store, this.sort(rest[0]), [this.term(rest[1])]);
    const args = rest.map((field) => this.term(field));
    const [name, ...indices] = Array.isArray(first) ? first : [first];
    const operator = operatorNamed(name);
    if (operator) return applyOperator(store, operator, args, indices.map(expectCount));
    const symbol = this.symbol(first);
    if (symbol.domain.length > 0 || args.length > 0)
      return applyFunction(store, this.symbolIndexes[first as number], args);
    return entryOf(this.constants, symbol, () => store.addConstant(symbol));
  }
}
