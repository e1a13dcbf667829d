// The search for whole solutions makes atoms of its own, splits and cuts, which fence in each model that it finds. A cost
// without a bound would then fall step by step for ever. So now and then the way down is tried without those fences.
import type { Bound, Constraints } from '../lazy/arithmetic/constraints.js';
import { minimise } from '../lazy/arithmetic/simplex/minimise.js';
import { Simplex } from '../lazy/arithmetic/simplex/simplex.js';
import type { Task } from '../support/task.js';
import type { Term } from '../terms/store.js';

/** Whether the cost has no least value within the bounds. They must have a whole solution: a ray from it meets more. */
export function* hasRay(constraints: Constraints, bounds: readonly Bound[], cost: Term): Task<boolean> {
  const simplex = new Simplex(constraints);
  simplex.update();
  for (const bound of bounds) simplex.assert(bound);
  do {
    simplex.check();
    yield;
  } while (simplex.isUnfinished);
  return !(yield* minimise(simplex, constraints.quantityOf(cost).id));
}
