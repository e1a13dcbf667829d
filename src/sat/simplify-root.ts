// A literal fixed at the root stays so: the clauses it satisfies can go, and so can its negation from the others.
import { IntList } from '../support/int-list.js';
import type { ClauseStore, ShortClauses } from './clause-store.js';
import { FIRST_CLAUSE, FLAGS, GARBAGE, LITERALS, SEARCH } from './layout.js';
import type { SatOptions } from './options.js';
import type { Root } from './root.js';
import type { SatStatistics } from './statistics.js';
import type { Trail } from './trail.js';

const SATISFIED = -1;

export class RootSimplifier {
  private fixedAtLastRun = 0;
  private ticksAtLastRun = 0;
  private readonly clause = new IntList();

  constructor(
    private readonly trail: Trail,
    private readonly store: ClauseStore,
    private readonly root: Root,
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
    for (const clauses of store.shorts) this.shrinkShortClauses(clauses);
    this.shrinkLongClauses();
    store.disconnect();
    this.fixedAtLastRun = trail.size;
    this.ticksAtLastRun = statistics.ticks;
  }

  private shrinkShortClauses({ literals, width, flags }: ShortClauses): void {
    const { items, length } = literals;
    let write = 0;
    for (let read = 0; read < length; read += width) {
      const size = this.copyFreeLiterals(items, read, read + width, write);
      if (size === width) write += width;
      else if (size !== SATISFIED) this.store.addShort(items, write, size, flags);
    }
    literals.length = write;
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
        store.addShort(arena, write + LITERALS, size, flags);
      }
    }
    store.end = write;
  }

  /** Moves a clause's unassigned literals down to `target`. Returns their number, or SATISFIED. */
  private copyFreeLiterals(literals: Int32Array, start: number, end: number, target: number): number {
    const { values } = this.trail;
    let size = 0;
    if (this.root.proof !== undefined) this.proveShrinking(literals, start, end);
    for (let i = start; i < end; i++) {
      const value = values[literals[i]];
      if (value > 0) return SATISFIED;
      if (value === 0) literals[target + size++] = literals[i];
    }
    return size;
  }

  private proveShrinking(literals: Int32Array, start: number, end: number): void {
    const { clause, root } = this;
    clause.clear();
    for (let i = start; i < end; i++) clause.push(literals[i]);
    if (root.clean(clause)) {
      if (clause.length === end - start) return;
      root.prove(clause.items, 0, clause.length);
    }
    root.forget(literals, start, end);
  }
}
