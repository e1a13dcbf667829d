// The unit cube test (Bromberger and Weidenbach, IJCAR 2016). If the bounds still have a solution when each is drawn
// in by half the sum of its coefficients, rounding that solution satisfies the bounds as they are. Wide unbounded
// regions, in which branching wanders, are just those where this succeeds.
import { absolute, floor, HALF, minus, plus, type Rational, times } from '../../../support/rational.js';
import { isUnknown } from '../constraints.js';
import type { Simplex } from '../simplex/simplex.js';

/** Leaves the simplex on a whole solution, or else on some solution unless it says that it is unfinished. */
export function tryCube(simplex: Simplex): boolean {
  const { quantities } = simplex.constraints;
  const { level } = simplex;
  simplex.push();
  const fits = [...simplex.lowers, ...simplex.uppers].every((bound) => {
    if (!bound || isUnknown(bound.quantity)) return true;
    const { unknowns, coefficients } = bound.quantity;
    const reach = unknowns.reduce<Rational>(
      (sum, unknown, i) => (quantities[unknown].isInteger ? plus(sum, absolute(coefficients[i])) : sum),
      0,
    );
    const value = (bound.isUpper ? minus : plus)(bound.value, times(reach, HALF));
    return simplex.assert({ ...bound, value, literal: -1 });
  });
  const centre = fits && simplex.check() && !simplex.isUnfinished ? simplex.solution() : undefined;
  simplex.popTo(level);
  if (centre) {
    const point = centre.map((value, id) => (quantities[id].isInteger ? floor(plus(value, HALF)) : value));
    for (const { id, unknowns, coefficients } of quantities) {
      const value = unknowns.reduce<Rational>(
        (sum, unknown, i) => plus(sum, times(coefficients[i], point[unknown])),
        0,
      );
      if (!simplex.tableau.rows[id]) simplex.moveTo(id, value, 0);
    }
  } else {
    // The tried bounds may have left an integer at a fraction; whole bounds allow the value below it.
    for (const { id, isInteger } of quantities)
      if (isInteger && !simplex.tableau.rows[id]) simplex.moveTo(id, floor(simplex.values[id]), 0);
  }
  simplex.check();
  return centre !== undefined;
}
