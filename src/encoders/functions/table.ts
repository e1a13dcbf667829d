// Where each argument has a few possible values, a function is a table. An application is tied to the cells that it
// can select and to no other application, as finite model finders do: the cost is linear in the applications.
import type { Term } from '../../terms/store.js';
import type { EliminationContext } from './method.js';

/** Ties `value` to the cell at every point of the product of `ranges`, and gives those cells. */
export function tieToCells(
  context: EliminationContext,
  args: readonly Term[],
  ranges: readonly (readonly Term[])[],
  value: Term,
  cellAt: (point: Term[]) => Term,
): Term[] {
  const tests = args.map((arg, i) => ranges[i].map((candidate) => context.equal(arg, candidate)));
  const digits = args.map(() => 0);
  const cells: Term[] = [];
  for (let place = 0; place >= 0; ) {
    const cell = cellAt(digits.map((digit, i) => ranges[i][digit]));
    const guards = digits.map((digit, i) => tests[i][digit]);
    context.ties.add(guards, value, cell);
    cells.push(cell);
    for (place = args.length - 1; place >= 0 && ++digits[place] === ranges[place].length; place--) digits[place] = 0;
  }
  return cells;
}
