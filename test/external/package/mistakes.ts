// Only type-checked. Each marked line must be an error, and no other.
import { createContext } from 'smtblast';
import { workerThreads } from 'smtblast/node';

const { Bool, declareSort, declareConst, declareFun, and, eq, distinct, ite, createSolver } = createContext();
const [U, V] = [declareSort('U'), declareSort('V')];
const [u, v, p] = [declareConst('u', U), declareConst('v', V), declareConst('p', Bool)];
const f = declareFun('f', [U, Bool], V);
const solver = createSolver({ use: [workerThreads()] });
solver.assert(and(p, eq(f(u, p), ite(p, v, v))));

// @ts-expect-error: two sorts
eq(u, v);
// @ts-expect-error: two sorts
distinct(u, u, v);
// @ts-expect-error: branches of two sorts
ite(p, u, v);
// @ts-expect-error: not a formula
and(p, u);
// @ts-expect-error: not a formula
solver.assert(f(u, p));
// @ts-expect-error: an argument of the wrong sort
f(v, p);
// @ts-expect-error: an argument is missing
f(u);
// @ts-expect-error: not an extension
createSolver({ use: [{}] });

const result = solver.check();
// @ts-expect-error: only sat has a model
result.model;
if (result.status === 'sat') {
  result.model.evaluate(p) satisfies boolean;
  // @ts-expect-error: an element is not a truth value
  result.model.evaluate(u) satisfies boolean;
}
