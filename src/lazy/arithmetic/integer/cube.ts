// The unit cube test (Bromberger and Weidenbach, IJCAR 2016). If the bounds still have a solution when each is drawn
// in by half the sum of its coefficients, rounding that solution satisfies the bounds as they are. Wide unbounded
// regions, in which branching wanders, are just those where this succeeds.
import { floor, minus, plus, type Rational } from '../../../support/rational.js';
import { sumAt } from '../constraints.js';
import type { Simplex } from '../simplex/simplex.js';
import type { Lattice } from './lattice.js';

/**
 * `values` is the simplex's solution, in which the lattice's bounded coordinates must be whole; they stay as they are.
 * Leaves the simplex on a whole solution, or else on some solution unless it says that it is unfinished.
 */
export function tryCube(simplex: Simplex, lattice: Lattice, values: readonly Rational[]): boolean {
  const { quantities } = simplex.constraints;
  const { level } = simplex;
  const drawnIn = [...simplex.lowers, ...simplex.uppers].flatMap((bound) => {
    const reach = bound ? lattice.reach(bound.quantity) : 0;
    return bound && reach !== 0 ? { ...bound, value: (bound.isUpper ? minus : plus)(bound.value, reach) } : [];
  });
  const held = lattice.bounded.flatMap((quantity) =>
    [true, false].map((isUpper) => ({ quantity, isUpper, value: values[quantity.id], delta: 0 })),
  );
  simplex.push();
  const fits = [...held, ...drawnIn].every((bound) => simplex.assert({ ...bound, literal: -1 }));
  const centre = fits && simplex.check() && !simplex.isUnfinished ? simplex.solution() : undefined;
  simplex.popTo(level);
  if (centre) {
    const point = lattice.round(centre);
    for (const quantity of quantities) {
      const value = sumAt(quantity, (unknown) => point[unknown]);
      if (!simplex.tableau.rows[quantity.id]) simplex.moveTo(quantity.id, value, 0);
    }
  } else {
    // The tried bounds may have left an integer at a fraction; whole bounds allow the value below it.
    for (const { id, isInteger } of quantities)
      if (isInteger && !simplex.tableau.rows[id]) simplex.moveTo(id, floor(simplex.values[id]), 0);
  }
  simplex.check();
  return centre !== undefined;
}
