// Unit propagation. Short clauses lie whole in the lists of their literals, so they cost one sequential read and no
// upkeep, and they go first. Longer ones have two watched literals (Moskewicz et al., Chaff): a true blocker saves
// the visit to the clause, and the search for a new watch goes round from where it last ended (Gent).
//
// No loop here makes a call, which lets the compiler keep the arrays' addresses and lengths out of memory, and
// `| 0` spares it an overflow check.
import type { ClauseStore } from './clause-store.js';
import { LITERALS, NO_CLAUSE, NO_LITERAL, SEARCH, SHORT_REASON } from './layout.js';
import type { Literal } from './literal.js';
import type { SatStatistics } from './statistics.js';
import type { Trail } from './trail.js';

/** Short clauses get ahead by this many literals at most: going on to a fixed point delays conflicts in long ones. */
const BATCH = 8;

/** Returns a clause whose literals are all false, or NO_CLAUSE once no clause is unit. */
export function propagate(trail: Trail, store: ClauseStore, statistics: SatStatistics): number {
  const start = trail.propagated;
  let conflict = NO_CLAUSE;
  while (conflict === NO_CLAUSE && trail.propagated < trail.size) {
    let next = trail.propagated;
    conflict = propagateShort(trail, store, statistics);
    while (conflict === NO_CLAUSE && next < trail.propagated) {
      conflict = propagateLong(trail, store, statistics, trail.literals[next++] ^ 1);
    }
  }
  statistics.propagations += trail.propagated - start;
  return conflict;
}

/** Visits the binary and ternary clauses of the next batch of literals. */
function propagateShort(trail: Trail, store: ClauseStore, statistics: SatStatistics): number {
  const { values, literals, levels, reasons, thirds, level } = trail;
  const { items, bounds } = store.pairs;
  let { size, propagated } = trail;
  const limit = (propagated + BATCH) | 0;
  let ticks = 0;
  let falsified = NO_LITERAL;
  let read = 0;
  let end = 0;
  while (read === end && propagated < size && propagated < limit) {
    falsified = literals[propagated++] ^ 1;
    read = bounds[falsified << 2];
    end = bounds[(falsified << 2) | 1];
    ticks = (ticks + 8 + ((end - read) >> 1)) | 0;
    for (; read < end; read = (read + 2) | 0) {
      const left = items[read];
      const right = items[(read + 1) | 0];
      const sum = (values[left] + values[right]) | 0;
      if (sum >= 0) continue;
      if (sum === -2) break;
      // One value is 0 and the other -1, all bits set: that selects the unassigned literal without a branch.
      const unit = left ^ ((left ^ right) & values[left]);
      values[unit] = 1;
      values[unit ^ 1] = -1;
      levels[unit >> 1] = level;
      reasons[unit >> 1] = (SHORT_REASON - falsified) | 0;
      thirds[unit >> 1] = left ^ right ^ unit;
      literals[size++] = unit;
    }
  }
  trail.size = size;
  trail.propagated = propagated;
  statistics.ticks += ticks;
  return read === end ? NO_CLAUSE : store.showShort(items[read], items[read + 1], falsified);
}

/** Visits the clauses that watch a literal that has become false. */
function propagateLong(trail: Trail, store: ClauseStore, statistics: SatStatistics, falsified: Literal): number {
  const { arena, watches } = store;
  const { bounds } = watches;
  const at = falsified << 2;
  const end = bounds[at | 1];
  let read = bounds[at];
  if (read === end) return NO_CLAUSE;
  const { values } = trail;
  let write = read;
  let ticks = 4 + ((end - read) >> 1);
  let conflict = NO_CLAUSE;
  let full = NO_LITERAL;
  do {
    if (full !== NO_LITERAL) watches.enlarge(full);
    full = NO_LITERAL;
    const list = watches.items;
    for (; read < end; read = (read + 2) | 0) {
      let blocker = list[read];
      const clause = list[(read + 1) | 0];
      if (values[blocker] <= 0) {
        ticks = (ticks + 4) | 0;
        const first = (clause + LITERALS) | 0;
        blocker = arena[first] ^ arena[(first + 1) | 0] ^ falsified;
        if (values[blocker] <= 0) {
          const stop = (first + arena[clause]) | 0;
          const resume = (clause + arena[(clause + SEARCH) | 0]) | 0;
          let found = resume;
          while (found < stop && values[arena[found]] < 0) found++;
          if (found === stop) {
            found = (first + 2) | 0;
            while (found < resume && values[arena[found]] < 0) found++;
            if (found === resume) found = stop;
          }
          if (found !== stop) {
            const replacement = arena[found];
            const top = bounds[(replacement << 2) | 1];
            if (top === bounds[(replacement << 2) | 2]) {
              full = replacement;
              break;
            }
            list[top] = blocker;
            list[(top + 1) | 0] = clause;
            bounds[(replacement << 2) | 1] = (top + 2) | 0;
            arena[(clause + SEARCH) | 0] = (found - clause) | 0;
            arena[first] = blocker;
            arena[(first + 1) | 0] = replacement;
            arena[found] = falsified;
            continue;
          }
          if (values[blocker] < 0) {
            conflict = clause;
            break;
          }
          arena[first] = blocker;
          arena[(first + 1) | 0] = falsified;
          trail.assign(blocker, clause);
        }
      }
      list[write] = blocker;
      list[(write + 1) | 0] = clause;
      write = (write + 2) | 0;
    }
  } while (full !== NO_LITERAL);
  const list = watches.items;
  while (read < end) list[write++] = list[read++];
  bounds[at | 1] = write;
  statistics.ticks += ticks;
  return conflict;
}
