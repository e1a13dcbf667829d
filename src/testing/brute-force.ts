import { entryOf } from '../support/collections.js';
import { UsageError } from '../support/errors.js';
import { evaluate } from './evaluate.js';
import type { Formula } from './formula.js';
import { isUninterpreted, type Sort, sizeOf } from './sorts.js';
import { type Value, valuesOf } from './values.js';

const MAX_VALUES = 65_536;

function allValues(sort: Sort): Value[] {
  if (sizeOf(sort) > MAX_VALUES) throw new UsageError(`${sort} has too many values for brute force`);
  return valuesOf(sort);
}

/**
 * Decides a small formula by trying every interpretation, filling in a cell of a function's table when evaluation
 * first needs it. Elements that no cell holds yet are interchangeable, so one of them stands for all.
 */
export function bruteForce(formula: Formula): 'sat' | 'unsat' {
  const cells = new Map<string, Value>();
  const domains = new Map<Sort, Value[]>();

  function search(elements: Readonly<Record<Sort, Value[]>>): boolean {
    let next: { cell: string; sort: Sort; gaps: number } | undefined;
    for (const assertion of formula.assertions) {
      const gaps = new Map<string, Sort>();
      const value = evaluate(assertion, (symbol, args) => {
        const cell = `${symbol.name} ${args.join(' ')}`;
        if (!cells.has(cell)) gaps.set(cell, symbol.sort);
        return cells.get(cell);
      });
      if (value === false) return false;
      // The assertion closest to having a value goes first, so that dead ends show early.
      if (value === undefined && (!next || gaps.size < next.gaps)) {
        const [[cell, sort]] = gaps;
        next = { cell, sort, gaps: gaps.size };
      }
    }
    if (!next) return true;

    const { cell, sort } = next;
    const used = elements[sort] ?? [];
    const candidates = isUninterpreted(sort)
      ? [...used, `${sort} ${used.length}`]
      : entryOf(domains, sort, () => allValues(sort));
    const found = candidates.some((value) => {
      cells.set(cell, value);
      return search(used.includes(value) ? elements : { ...elements, [sort]: [...used, value] });
    });
    cells.delete(cell);
    return found;
  }

  return search({}) ? 'sat' : 'unsat';
}
