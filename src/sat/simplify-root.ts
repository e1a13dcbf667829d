// A literal fixed at the root stays so: the clauses it satisfies can go, and so can its negation from the others.
import type { ClauseStore } from './clause-store.js';
import { FIRST_CLAUSE, FLAGS, GARBAGE, LITERALS, SEARCH } from './layout.js';
import type { SatOptions } from './options.js';
import type { SatStatistics } from './statistics.js';
import type { Trail } from './trail.js';

export class RootSimplifier {
  private fixedAtLastRun = 0;
  private ticksAtLastRun = 0;

  constructor(
    private readonly trail: Trail,
    private readonly store: ClauseStore,
    private readonly options: SatOptions,
    private readonly statistics: SatStatistics,
  ) {}

  isDue(): boolean {
    return (
      this.trail.rootSize > this.fixedAtLastRun &&
      this.statistics.ticks - this.ticksAtLastRun >= this.options.simplifyInterval * this.store.words
    );
  }

  /** Needs the root, fully propagated: then a clause that is not satisfied has two unassigned literals. */
  simplify(): void {
    const { trail, store, statistics } = this;
    statistics.simplifications++;
    statistics.ticks += store.words;
    this.dropSatisfiedBinaries();
    this.shrinkClauses();
    store.reconnect();
    this.fixedAtLastRun = trail.size;
    this.ticksAtLastRun = statistics.ticks;
  }

  private dropSatisfiedBinaries(): void {
    const { values } = this.trail;
    const { binaries } = this.store;
    const { items, length } = binaries;
    let write = 0;
    for (let read = 0; read < length; read += 2) {
      if (values[items[read]] > 0 || values[items[read + 1]] > 0) continue;
      items[write++] = items[read];
      items[write++] = items[read + 1];
    }
    binaries.length = write;
  }

  private shrinkClauses(): void {
    const { store } = this;
    const { values } = this.trail;
    const { arena, end } = store;
    let write = FIRST_CLAUSE;
    for (let read = FIRST_CLAUSE, next = 0; read < end; read = next) {
      next = read + LITERALS + arena[read];
      const flags = arena[read + FLAGS];
      const first = write + LITERALS;
      let size = 0;
      let dropped = (flags & GARBAGE) !== 0;
      for (let i = read + LITERALS; i < next && !dropped; i++) {
        const value = values[arena[i]];
        if (value === 0) arena[first + size++] = arena[i];
        dropped = value > 0;
      }
      if (dropped) continue;
      if (size === 2) {
        store.addBinary(arena[first], arena[first + 1]);
        continue;
      }
      arena[write] = size;
      arena[write + FLAGS] = flags;
      arena[write + SEARCH] = LITERALS + 2;
      write = first + size;
    }
    store.end = write;
  }
}
