// Learned clauses slow propagation down, so most are dropped again. They fall into three tiers by glue (Oh): the core
// stays, the middle tier stays while it is used now and then, and the rest only while it is used all the time.
import type { ClauseStore } from './clause-store.js';
import { collectGarbage } from './collect.js';
import { FIRST_CLAUSE, FLAGS, GARBAGE, GLUE_SHIFT, GRACE_MASK, GRACE_UNIT, LEARNED, LITERALS } from './layout.js';
import type { SatOptions } from './options.js';
import type { Root } from './root.js';
import type { SatStatistics } from './statistics.js';
import type { Trail } from './trail.js';

/** A candidate is one sortable number: 10 bits of glue, 12 bits of size, and below them the clause. */
const CLAUSE_RANGE = 2 ** 31;
const MAX_GLUE = 1023;
const MAX_SIZE = 4095;

/** The flags of a learned clause that has just been made or used. */
export function learnedFlags(glue: number, options: SatOptions): number {
  return LEARNED | (glue << GLUE_SHIFT) | (glue <= options.middleGlue ? 2 * GRACE_UNIT : GRACE_UNIT);
}

export class Reducer {
  private dueAt: number;

  constructor(
    private readonly trail: Trail,
    private readonly store: ClauseStore,
    private readonly root: Root,
    private readonly options: SatOptions,
    private readonly statistics: SatStatistics,
  ) {
    this.dueAt = options.reduceInterval;
  }

  isDue(): boolean {
    return this.statistics.conflicts >= this.dueAt;
  }

  reduce(): void {
    const { store, options, statistics } = this;
    const idle = Float64Array.from(this.findIdleClauses()).sort();
    for (let i = Math.floor(idle.length * (1 - options.reduceFraction)); i < idle.length; i++) {
      const clause = idle[i] % CLAUSE_RANGE;
      store.arena[clause + FLAGS] |= GARBAGE;
      this.root.forget(store.arena, clause + LITERALS, clause + LITERALS + store.arena[clause]);
    }
    statistics.ticks += store.end >> 1;
    collectGarbage(this.trail, store);
    statistics.reductions++;
    this.dueAt = statistics.conflicts + Math.ceil(options.reduceInterval * Math.sqrt(statistics.reductions));
  }

  /** Ages every learned clause, and returns as candidates those that nothing shields. */
  private findIdleClauses(): number[] {
    const { arena, end } = this.store;
    const { values, reasons } = this.trail;
    const idle: number[] = [];
    for (let clause = FIRST_CLAUSE; clause < end; clause += LITERALS + arena[clause]) {
      const flags = arena[clause + FLAGS];
      const glue = flags >> GLUE_SHIFT;
      if ((flags & LEARNED) === 0) continue;
      if (glue <= this.options.coreGlue) {
        this.statistics.coreClausesKept++;
        continue;
      }
      const first = arena[clause + LITERALS];
      if (flags & GRACE_MASK) {
        arena[clause + FLAGS] = flags - GRACE_UNIT;
      } else if (values[first] <= 0 || reasons[first >> 1] !== clause) {
        const badness = Math.min(glue, MAX_GLUE) * (MAX_SIZE + 1) + Math.min(arena[clause], MAX_SIZE);
        idle.push(badness * CLAUSE_RANGE + clause);
      }
    }
    return idle;
  }
}
