import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createContext, ExternalSolverError, runScript, SmtblastError, UsageError } from 'smtblast';
import { outsideSatSolver, readText, workerThreads } from 'smtblast/node';

function pigeons(holes, options) {
  const { Bool, declareConst, or, not, createSolver } = createContext();
  const solver = createSolver(options);
  const rows = Array.from({ length: holes + 1 }, (_, i) =>
    Array.from({ length: holes }, (_, j) => declareConst(`p${i}_${j}`, Bool)),
  );
  for (const [i, row] of rows.entries()) {
    solver.assert(or(...row));
    for (const other of rows.slice(0, i)) solver.assert(...row.map((sits, j) => or(not(sits), not(other[j]))));
  }
  return solver;
}

assert.deepEqual(runScript(readText('congruence.smt2')).responses, ['unsat']);
assert.throws(() => readText('absent.smt2'), SmtblastError);
assert.throws(() => workerThreads(0), UsageError);

assert.equal((await pigeons(4, { use: [outsideSatSolver('cadical -q')] }).checkAsync()).status, 'unsat');
await assert.rejects(pigeons(4, { use: [outsideSatSolver('false')] }).checkAsync(), ExternalSolverError);

// This thread sleeps between its turns, so that the race lasts until the worker joins, and the worker wins it.
const sleep = (ms) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);
let hasJoined = false;
const joined = once(process, 'worker').then(() => {
  hasJoined = true;
});
const onProgress = () => sleep(hasJoined ? 1000 : 100);
const result = await pigeons(8, { use: [workerThreads(2)] }).checkAsync({ onProgress });
await joined;
assert.equal(result.status, 'unsat');
assert.equal(result.statistics.mode, 'lazy', JSON.stringify(result.statistics));
console.log('ok');
