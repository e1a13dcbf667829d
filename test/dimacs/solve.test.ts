import { expect, onTestFinished, test, vi } from 'vitest';
import { solveDimacs } from '../../src/dimacs/solve.js';
import { SatSolver } from '../../src/sat/solver.js';
import { finish } from '../../src/support/task.js';

const solve = () => finish(solveDimacs('p cnf 2 2\n1 2 0\n-1 0\n', { timeout: Infinity, seed: 0 }));

test('a failed allocation is unknown, with its reason', () => {
  const spy = vi.spyOn(SatSolver.prototype, 'newVariable').mockImplementation(() => new Int32Array(2 ** 53).length);
  onTestFinished(() => spy.mockRestore());
  expect(solve()).toMatchObject({ answer: { status: 'unknown' }, reason: expect.stringContaining('out of memory') });
});

test('a wrong assignment is never given out', () => {
  expect(solve().answer).toEqual({ status: 'sat', values: Uint8Array.of(0, 1) });
  const spy = vi.spyOn(SatSolver.prototype, 'modelValue').mockReturnValue(true);
  onTestFinished(() => spy.mockRestore());
  expect(solve).toThrow('falsifies clause 2');
});
