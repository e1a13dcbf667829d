// Unit propagation with two watched literals (Moskewicz et al., Chaff). A true blocker saves the visit to a clause,
// and the search for a new watch goes round from where it last ended (Gent), so long clauses do not cost quadratic time.
import type { ClauseStore } from './clause-store.js';
import { BINARY_REASON, LITERALS, NO_CLAUSE, SEARCH } from './layout.js';
import type { SatStatistics } from './statistics.js';
import type { Trail } from './trail.js';

/** Returns a clause whose literals are all false, or NO_CLAUSE once no clause is unit. */
export function propagate(trail: Trail, store: ClauseStore, statistics: SatStatistics): number {
  const { values, literals } = trail;
  const { arena, watches } = store;
  const watchBounds = watches.bounds;
  const implied = store.implications.items;
  const impliedBounds = store.implications.bounds;
  let conflict = NO_CLAUSE;
  let head = trail.propagated;
  let ticks = 0;

  while (conflict === NO_CLAUSE && head < trail.size) {
    const falsified = literals[head++] ^ 1;
    const at = falsified << 2;

    const impliedEnd = impliedBounds[at + 1];
    for (let i = impliedBounds[at]; i < impliedEnd; i++) {
      const other = implied[i];
      const value = values[other];
      if (value > 0) continue;
      if (value < 0) {
        conflict = store.showBinary(other, falsified);
        break;
      }
      trail.assign(other, BINARY_REASON - falsified);
    }
    if (conflict !== NO_CLAUSE) break;

    // `| 0` tells the compiler that an offset needs no overflow check.
    let list = watches.items;
    let read = watchBounds[at];
    let write = read;
    const end = watchBounds[at + 1];
    ticks = (ticks + 8 + ((end - read + impliedEnd - impliedBounds[at]) >> 1)) | 0;
    while (read < end) {
      const blocker = list[read];
      const clause = list[(read + 1) | 0];
      read = (read + 2) | 0;
      if (values[blocker] > 0) {
        list[write] = blocker;
        list[(write + 1) | 0] = clause;
        write = (write + 2) | 0;
        continue;
      }

      ticks = (ticks + 4) | 0;
      const first = (clause + LITERALS) | 0;
      const other = arena[first] ^ arena[(first + 1) | 0] ^ falsified;
      const otherValue = values[other];
      if (otherValue <= 0) {
        const stop = (first + arena[clause]) | 0;
        const resume = (clause + arena[(clause + SEARCH) | 0]) | 0;
        let found = resume;
        while (found < stop && values[arena[found]] < 0) found++;
        if (found === stop) {
          found = (first + 2) | 0;
          while (found < resume && values[arena[found]] < 0) found++;
          if (found === resume) found = stop;
        }
        arena[first] = other;
        if (found !== stop) {
          const replacement = arena[found];
          arena[(clause + SEARCH) | 0] = found - clause;
          arena[(first + 1) | 0] = replacement;
          arena[found] = falsified;
          watches.pushPair(replacement, other, clause);
          list = watches.items;
          continue;
        }
        arena[(first + 1) | 0] = falsified;
        if (otherValue < 0) {
          conflict = clause;
          read = (read - 2) | 0;
          while (read < end) list[write++] = list[read++];
          break;
        }
        trail.assign(other, clause);
      }
      list[write] = other;
      list[(write + 1) | 0] = clause;
      write = (write + 2) | 0;
    }
    watchBounds[at + 1] = write;
  }

  statistics.propagations += head - trail.propagated;
  statistics.ticks += ticks;
  trail.propagated = head;
  return conflict;
}
