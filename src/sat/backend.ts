import type { Task } from '../support/task.js';
import type { ClauseSink } from './clause-sink.js';
import type { Literal } from './literal.js';

/** What an encoder's user needs of a SAT solver, the built-in one or another. */
export interface SatBackend extends ClauseSink {
  solve(assumptions: readonly Literal[]): Task<'sat' | 'unsat'>;
  modelValue(literal: Literal): boolean;
  failedAssumptions(): Literal[];
}
