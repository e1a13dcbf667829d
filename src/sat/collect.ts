// Compacts the arena in place. While clauses move, the SEARCH word of each holds its new offset.
import type { ClauseStore } from './clause-store.js';
import { FIRST_CLAUSE, FLAGS, GARBAGE, LITERALS, NO_CLAUSE, SEARCH, THEORY_REASON } from './layout.js';
import type { Trail } from './trail.js';

/** Frees the clauses flagged GARBAGE, at any level. Of the reasons, only a theory's may be among them. */
export function collectGarbage(trail: Trail, store: ClauseStore): void {
  const { arena, end } = store;
  // The problem's own clauses come first and mostly stay put, so their watches need no visit to the arena.
  let firstMoved = FIRST_CLAUSE;
  while (firstMoved < end && (arena[firstMoved + FLAGS] & GARBAGE) === 0) firstMoved += LITERALS + arena[firstMoved];
  planMoves(store, firstMoved);
  redirectWatches(store, firstMoved);
  redirectReasons(trail, arena, firstMoved);
  moveClauses(store, firstMoved);
  store.markConnected();
}

function planMoves({ arena, end }: ClauseStore, firstMoved: number): void {
  let free = firstMoved;
  for (let clause = firstMoved; clause < end; clause += LITERALS + arena[clause]) {
    const stays = (arena[clause + FLAGS] & GARBAGE) === 0;
    arena[clause + SEARCH] = stays ? free : NO_CLAUSE;
    if (stays) free += LITERALS + arena[clause];
  }
}

function redirectWatches({ arena, watches }: ClauseStore, firstMoved: number): void {
  const { items, bounds } = watches;
  for (let at = 0; at < bounds.length; at += 4) {
    const end = bounds[at + 1];
    let write = bounds[at];
    for (let read = write; read < end; read += 2) {
      const old = items[read + 1];
      const clause = old < firstMoved ? old : arena[old + SEARCH];
      if (clause === NO_CLAUSE) continue;
      items[write++] = items[read];
      items[write++] = clause;
    }
    bounds[at + 1] = write;
  }
}

function redirectReasons(trail: Trail, arena: Int32Array, firstMoved: number): void {
  const { reasons, literals, size } = trail;
  for (let i = trail.rootSize; i < size; i++) {
    const variable = literals[i] >> 1;
    if (reasons[variable] < firstMoved) continue;
    const clause = arena[reasons[variable] + SEARCH];
    reasons[variable] = clause === NO_CLAUSE ? THEORY_REASON : clause;
  }
}

function moveClauses(store: ClauseStore, firstMoved: number): void {
  const { arena, end } = store;
  let write = firstMoved;
  for (let read = firstMoved; read < end; ) {
    const next = read + LITERALS + arena[read];
    if (arena[read + SEARCH] !== NO_CLAUSE) {
      arena[read + SEARCH] = LITERALS + 2;
      while (read < next) arena[write++] = arena[read++];
    }
    read = next;
  }
  store.end = write;
}
