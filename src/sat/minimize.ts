// A literal of a learned clause is redundant when every path back through its reasons ends in the clause or at the
// root (Sörensson and Biere). Both outcomes are remembered, so the walk visits each variable once.
import { grown, IntList } from '../support/int-list.js';
import type { ImplicationGraph } from './implication-graph.js';
import { LITERALS, NEEDED, NO_CLAUSE, REDUNDANT } from './layout.js';

export class Minimizer {
  /** By level: how many literals the clause has there. All 0 between calls. */
  private levelCounts = new Int32Array(0);
  private readonly dropped = new IntList();
  /** The walk's stack: a variable, then the offset to go on from in its reason. */
  private readonly path = new IntList();

  constructor(private readonly graph: ImplicationGraph) {}

  /** Drops the redundant literals after the first. The clause's variables must be marked IN_CLAUSE. */
  minimize(clause: IntList): void {
    const { levels, reasons, level } = this.graph.trail;
    if (level > this.levelCounts.length) this.levelCounts = grown(this.levelCounts, level);
    const { levelCounts, dropped } = this;
    const { items, length } = clause;
    for (let i = 1; i < length; i++) levelCounts[levels[items[i] >> 1]]++;
    let kept = 1;
    for (let i = 1; i < length; i++) {
      const variable = items[i] >> 1;
      // The paths from a literal that is alone on its level lead to that level's decision.
      if (levelCounts[levels[variable]] > 1 && reasons[variable] !== NO_CLAUSE && this.isRedundant(variable)) {
        dropped.push(variable);
      } else {
        items[kept++] = items[i];
      }
    }
    clause.length = kept;
    for (let i = 1; i < kept; i++) levelCounts[levels[items[i] >> 1]] = 0;
    while (dropped.length > 0) levelCounts[levels[dropped.pop()]] = 0;
  }

  private isRedundant(start: number): boolean {
    const { graph, path, levelCounts } = this;
    const { marks, store } = graph;
    const { levels, reasons } = graph.trail;
    let variable = start;
    let offset = LITERALS + 1;
    for (;;) {
      const clause = graph.reasonOf(variable);
      const { arena } = store;
      const end = LITERALS + arena[clause];
      let next = 0;
      for (; offset < end; offset++) {
        next = arena[clause + offset] >> 1;
        if (marks[next] === NEEDED || (marks[next] === 0 && levels[next] !== 0)) break;
      }
      if (offset === end) {
        if (variable === start) return true;
        graph.mark(variable, REDUNDANT);
        offset = path.pop();
        variable = path.pop();
      } else if (marks[next] === NEEDED || reasons[next] === NO_CLAUSE || levelCounts[levels[next]] === 0) {
        while (variable !== start) {
          graph.mark(variable, NEEDED);
          path.pop();
          variable = path.pop();
        }
        return false;
      } else {
        path.push(variable);
        path.push(offset + 1);
        variable = next;
        offset = LITERALS + 1;
      }
    }
  }
}
