import { entryOf } from '../support/collections.js';
import { type Sort, SortKind } from './sort.js';
import type { FunctionSymbol } from './store.js';

/** A truth value, or the number of an element of an uninterpreted sort. */
export type Value = boolean | number;

export interface TableEntry {
  readonly args: readonly Value[];
  readonly value: Value;
}

/** A total interpretation: whatever was not set has its sort's default value. */
export class Model {
  private readonly constants = new Map<FunctionSymbol, Value>();
  private readonly tables = new Map<FunctionSymbol, Map<string, TableEntry>>();
  private readonly elementCounts: Map<Sort, number>;
  private readonly defaults = new Map<Sort, Value>();

  /** `reserved` counts, by sort, the elements that terms already name. */
  constructor(reserved: ReadonlyMap<Sort, number>) {
    this.elementCounts = new Map(reserved);
  }

  /** An element unlike every other so far, the default included. */
  freshElement(sort: Sort): number {
    const element = this.elementCounts.get(sort) ?? 0;
    this.elementCounts.set(sort, element + 1);
    return element;
  }

  defaultValue(sort: Sort): Value {
    return sort.kind === SortKind.Bool ? false : entryOf(this.defaults, sort, () => this.freshElement(sort));
  }

  isSet(symbol: FunctionSymbol): boolean {
    return this.constants.has(symbol);
  }

  setConstant(symbol: FunctionSymbol, value: Value): void {
    this.constants.set(symbol, value);
  }

  constant(symbol: FunctionSymbol): Value {
    return this.constants.get(symbol) ?? this.defaultValue(symbol.range);
  }

  /** The first entry for the same arguments wins. */
  addEntry(symbol: FunctionSymbol, args: readonly Value[], value: Value): void {
    const table = entryOf(this.tables, symbol, () => new Map<string, TableEntry>());
    entryOf(table, args.join(), () => ({ args, value }));
  }

  entries(symbol: FunctionSymbol): TableEntry[] {
    return [...(this.tables.get(symbol)?.values() ?? [])];
  }

  apply(symbol: FunctionSymbol, args: readonly Value[]): Value {
    return this.tables.get(symbol)?.get(args.join())?.value ?? this.defaultValue(symbol.range);
  }
}
