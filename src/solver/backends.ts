import type { SatBackend } from '../sat/backend.js';
import { SatSolver } from '../sat/solver.js';
import type { Statistics } from '../support/statistics.js';
import type { Task } from '../support/task.js';
import { ExternalBackend } from './external-backend.js';
import { flagOf, type SolveOptions } from './options.js';

export function createSatSolver(options: SolveOptions): SatSolver {
  return new SatSolver({ seed: options.seed });
}

export function createBackend(options: SolveOptions): SatBackend {
  return options.satSolver ? new ExternalBackend(options.satSolver) : createSatSolver(options);
}

/** Runs a search, keeping the statistics up with what the backend has done since it began. */
export function* searching<T>(sat: SatBackend, search: Task<T>, statistics: Statistics): Task<T> {
  const before: Record<string, number> = sat instanceof SatSolver ? { ...sat.statistics } : {};
  const report = (): void => {
    if (!(sat instanceof SatSolver)) return;
    for (const [name, count] of Object.entries(sat.statistics)) {
      if (count > before[name] || name === 'conflicts') statistics.set(flagOf(name), count - before[name]);
    }
  };
  statistics.refresh = report;
  try {
    return yield* statistics.timed('solve-ms', search);
  } finally {
    report();
  }
}
