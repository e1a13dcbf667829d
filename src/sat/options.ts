/** Every setting of the search, with its default. */
export const DEFAULT_SAT_OPTIONS = {
  /** Any value but 0 shuffles the first order of decisions. */
  seed: 0,
  /** What is left of a variable's activity after one conflict, in the focused and in the stable mode. */
  focusedDecay: 0.95,
  stableDecay: 0.975,
  /** Conflicts in the first focused phase. The later phases are measured against the work it took. */
  modeInterval: 1000,
  /** Focused mode: the fewest conflicts between restarts. */
  restartInterval: 50,
  /** Focused mode: restart when recent glue is this many times the long-run average. */
  restartMargin: 1.1,
  /** Stable mode: the conflicts that one step of the Luby sequence stands for. */
  lubyInterval: 512,
  /** Conflicts before the first reduction. The gap grows with the square root of their number. */
  reduceInterval: 200,
  /** The share of the idle learned clauses that a reduction drops. */
  reduceFraction: 0.75,
  /** Learned clauses of at most this glue are kept for good. */
  coreGlue: 2,
  /** Learned clauses of at most this glue may sit idle through one reduction. */
  middleGlue: 6,
  /** Ticks of search, per word of clause memory, between two simplifications at the root. */
  simplifyInterval: 10,
};

export type SatOptions = typeof DEFAULT_SAT_OPTIONS;
