export type Answer = 'sat' | 'unsat' | 'unknown';

export interface Configuration {
  readonly name: string;
  readonly kind: 'smtblast' | 'outside';
  /** The flags of `smtblast solve`, or an outside solver's shell command. */
  readonly command: string;
}

export interface Limits {
  readonly timeoutSeconds: number;
  readonly memoryMib: number;
}

export interface Machine {
  readonly processor: string;
  readonly cores: number;
  readonly memoryMib: number;
  readonly system: string;
  readonly node: string;
}

/** What the runs of one call have in common. */
export interface Setup extends Limits {
  readonly started: string;
  /** The version of smtblast and a digest of its code. */
  readonly smtblast: string;
  readonly machine: Machine;
  readonly jobs: number;
  /** K and N of `--shard K/N`. */
  readonly shard: readonly [number, number];
  readonly configurations: readonly Configuration[];
}

export interface Benchmark {
  readonly file: string;
  readonly sha256: string;
  /** The `:status` of each check. */
  readonly expected: readonly Answer[];
}

export const OUTCOMES = ['answered', 'unknown', 'timeout', 'memout', 'error'] as const;

/** The figures that smtblast reports, each with its name in `--stats`. */
export const SOLVER_FIGURES = {
  parseMs: 'parse-ms',
  encodeMs: 'encode-ms',
  solveMs: 'solve-ms',
  variables: 'variables',
  clauses: 'clauses',
  conflicts: 'conflicts',
} as const;

export type SolverFigures = { -readonly [name in keyof typeof SOLVER_FIGURES]?: number };

export interface Usage {
  readonly wallMs: number;
  readonly cpuMs?: number;
  readonly peakMib?: number;
}

/** One configuration on one file. A figure that was not measured is absent. */
export interface Run extends Benchmark, Usage, SolverFigures {
  readonly configuration: string;
  readonly outcome: (typeof OUTCOMES)[number];
  readonly answers: readonly Answer[];
  readonly note?: string;
}

export const MEASURES = [
  'wallMs',
  'cpuMs',
  'parseMs',
  'encodeMs',
  'solveMs',
  'variables',
  'clauses',
  'conflicts',
  'peakMib',
] as const;

export interface Batch {
  readonly setup: Setup;
  readonly runs: Run[];
}

export const runKey = (file: string, configuration: string): string => JSON.stringify([file, configuration]);
