import { entryOf } from '../support/collections.js';
import { UsageError } from '../support/errors.js';
import { type Bounds, boundsIn, isLinear, unboundedIn } from './bounds.js';
import { evaluate } from './evaluate.js';
import { type Declaration, type Formula, printTerm } from './formula.js';
import { fraction, numberValue } from './fractions.js';
import { haveSolution, inequalityOf, withoutReals } from './real-atoms.js';
import { isUninterpreted, type Sort, sizeOf } from './sorts.js';
import { type Value, valuesOf } from './values.js';

const MAX_VALUES = 65_536;

function allValues(sort: Sort): Value[] {
  if (sizeOf(sort) > MAX_VALUES) throw new UsageError(`${sort} has too many values for brute force`);
  return valuesOf(sort);
}

function integersWithin({ low, bounded, high }: Bounds): Value[] {
  if (high - low >= MAX_VALUES) throw new UsageError(`${printTerm(bounded)} has too many values for brute force`);
  return Array.from({ length: Number(high - low) + 1 }, (_, i) => numberValue('Int', fraction(low + BigInt(i))));
}

const cellOf = (name: string, args: readonly (Value | undefined)[]): string => `${name} ${args.join(' ')}`;

/**
 * Decides a small formula by trying every interpretation, filling in a cell of a function's table when evaluation
 * first needs it. Elements that no cell holds yet are interchangeable, so one of them stands for all.
 */
export function bruteForce(input: Formula): 'sat' | 'unsat' {
  if (!isLinear(input)) throw new UsageError('brute force needs linear arithmetic, and no division by zero');
  const [unbounded] = unboundedIn(input).map(printTerm);
  if (unbounded) throw new UsageError(`brute force needs an assertion (<= LOW ${unbounded} HIGH), with literals`);
  const { formula, atoms } = withoutReals(input);
  const bounds = boundsIn(formula);
  const cells = new Map<string, Value>();
  const domains = new Map<Sort, Value[]>();

  /** The term that needs the cell has bounds, so some are found. */
  function integersFor(cell: string): Value[] {
    const isAbout = ({ bounded: { head, args } }: Bounds): boolean => {
      const values = args.map((argument) => evaluate(argument, ({ name }, inner) => cells.get(cellOf(name, inner))));
      return !values.includes(undefined) && cellOf((head as Declaration).name, values) === cell;
    };
    return integersWithin(bounds.find(isAbout) as Bounds);
  }

  const areRealsPossible = (): boolean =>
    haveSolution(
      [...atoms].flatMap(([name, atom]) => {
        const holds = cells.get(cellOf(name, []));
        return holds === undefined ? [] : inequalityOf(atom, holds === true);
      }),
    );

  function search(elements: Readonly<Record<Sort, Value[]>>): boolean {
    let next: { cell: string; sort: Sort; gaps: number } | undefined;
    for (const assertion of formula.assertions) {
      const gaps = new Map<string, Sort>();
      const value = evaluate(assertion, (symbol, args) => {
        const cell = cellOf(symbol.name, args);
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
      : sort === 'Int'
        ? integersFor(cell)
        : entryOf(domains, sort, () => allValues(sort));
    const found = candidates.some((value) => {
      cells.set(cell, value);
      if (atoms.has(cell.trimEnd()) && !areRealsPossible()) return false;
      return search(used.includes(value) ? elements : { ...elements, [sort]: [...used, value] });
    });
    cells.delete(cell);
    return found;
  }

  return search({}) ? 'sat' : 'unsat';
}
