// A literal fixed at the root stays so: the clauses it satisfies can go, and so can its negation from the others.
import type { IntList } from '../support/int-list.js';
import type { ClauseStore } from './clause-store.js';
import { FIRST_CLAUSE, FLAGS, GARBAGE, LITERALS, SEARCH } from './layout.js';
import type { SatOptions } from './options.js';
import type { SatStatistics } from './statistics.js';
import type { Trail } from './trail.js';

const SATISFIED = -1;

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
    this.shrinkShortClauses(store.binaries, 2);
    this.shrinkShortClauses(store.ternaries, 3);
    this.shrinkLongClauses();
    store.disconnect();
    this.fixedAtLastRun = trail.size;
    this.ticksAtLastRun = statistics.ticks;
  }

  private shrinkShortClauses(clauses: IntList, width: number): void {
    const { items, length } = clauses;
    let write = 0;
    for (let read = 0; read < length; read += width) {
      const size = this.copyFreeLiterals(items, read, read + width, write);
      if (size === width) write += width;
      else if (size !== SATISFIED) this.store.addShort(items, write, size);
    }
    clauses.length = write;
  }

  private shrinkLongClauses(): void {
    const { store } = this;
    const { arena, end } = store;
    let write = FIRST_CLAUSE;
    for (let read = FIRST_CLAUSE, next = 0; read < end; read = next) {
      next = read + LITERALS + arena[read];
      const flags = arena[read + FLAGS];
      if (flags & GARBAGE) continue;
      const size = this.copyFreeLiterals(arena, read + LITERALS, next, write + LITERALS);
      if (size > 3) {
        arena[write] = size;
        arena[write + FLAGS] = flags;
        arena[write + SEARCH] = LITERALS + 2;
        write += LITERALS + size;
      } else if (size !== SATISFIED) {
        store.addShort(arena, write + LITERALS, size);
      }
    }
    store.end = write;
  }

  /** Moves a clause's unassigned literals down to `target`. Returns their number, or SATISFIED. */
  private copyFreeLiterals(literals: Int32Array, start: number, end: number, target: number): number {
    const { values } = this.trail;
    let size = 0;
    for (let i = start; i < end; i++) {
      const value = values[literals[i]];
      if (value > 0) return SATISFIED;
      if (value === 0) literals[target + size++] = literals[i];
    }
    return size;
  }
}
