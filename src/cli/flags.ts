import { externalSatSolver } from '../node/external-solver.js';
import { DEFAULT_OPTIONS, OPTION_TABLE, type SolveOptions } from '../solver/options.js';
import type { Call, Flag } from './command.js';

/** A flag for each row of the solver's option table that `isWanted` picks. */
export function optionFlags(
  isWanted: (row: (typeof OPTION_TABLE)[number]) => boolean,
  defaults: SolveOptions = DEFAULT_OPTIONS,
): Flag[] {
  return OPTION_TABLE.filter(isWanted).map((row) => {
    const fallback = defaults[row.key];
    return { ...row, shownDefault: fallback === Infinity ? 'no limit' : String(fallback) };
  });
}

export const STATS_FLAG: Flag = {
  key: 'stats',
  flag: 'stats',
  type: 'boolean',
  help: 'print statistics on standard error',
};

export const SAT_SOLVER_FLAG: Flag = {
  key: 'satSolver',
  flag: 'sat-solver',
  type: 'string',
  help: "solve the CNF with this shell command; {} is the CNF's path (appended if absent), {out} a result file",
};

export function solveOptions({ values }: Call, defaults: SolveOptions = DEFAULT_OPTIONS): SolveOptions {
  const given = OPTION_TABLE.filter(({ key }) => key in values).map(({ key }) => [key, values[key]]);
  const options: SolveOptions = { ...defaults, ...Object.fromEntries(given) };
  return values.satSolver ? { ...options, satSolver: externalSatSolver(String(values.satSolver)) } : options;
}
