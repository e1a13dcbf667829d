import type { ImplicationGraph } from './implication-graph.js';
import { IN_CLAUSE, LITERALS, NO_CLAUSE } from './layout.js';
import type { Literal } from './literal.js';

/** The assumption `refuted`, which is false, and those that made it so. Every decision must be an assumption. */
export function traceFailedAssumptions(graph: ImplicationGraph, refuted: Literal): Literal[] {
  const { trail, store, marks } = graph;
  const failed = [refuted];
  graph.mark(refuted >> 1, IN_CLAUSE);
  for (let index = trail.size - 1; index >= trail.rootSize; index--) {
    const literal = trail.literals[index];
    if (marks[literal >> 1] === 0) continue;
    if (trail.reasons[literal >> 1] === NO_CLAUSE) {
      failed.push(literal);
      continue;
    }
    const clause = graph.reasonOf(literal >> 1);
    for (let i = 1; i < store.arena[clause]; i++) graph.mark(store.arena[clause + LITERALS + i] >> 1, IN_CLAUSE);
  }
  graph.clearMarks();
  return failed.reverse();
}
