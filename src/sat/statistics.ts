/** Running totals over all of a solver's calls. */
export class SatStatistics {
  conflicts = 0;
  decisions = 0;
  propagations = 0;
  restarts = 0;
  reductions = 0;
  simplifications = 0;
  learnedLiterals = 0;
  theoryConflicts = 0;
  theoryPropagations = 0;
  /** The deterministic clock: about one tick for each watch or literal visited. */
  ticks = 0;
}
