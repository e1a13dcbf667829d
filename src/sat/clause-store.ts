import { grown, IntList } from '../support/int-list.js';
import { BINARY_SLOT, FIRST_CLAUSE, FLAGS, GARBAGE, LITERALS, SEARCH } from './layout.js';
import type { Literal } from './literal.js';
import { LiteralLists } from './literal-lists.js';

/**
 * The clauses of two or more literals, and the lists that propagation finds them by. Adding a clause only appends
 * it; `connect` enters it in the lists, so that a bulk load sizes each list once.
 */
export class ClauseStore {
  /** Clauses of three or more literals, end to end (see layout.ts). Replaced when it grows. */
  arena = new Int32Array(16);
  end = FIRST_CLAUSE;
  /** The binary clauses, two literals each. */
  readonly binaries = new IntList();
  /** By literal: the literals that must be true once it is false. */
  readonly implications = new LiteralLists();
  /** By literal: the clauses that watch it, as pairs of a blocker (another of its literals) and the clause. */
  readonly watches = new LiteralLists();
  private connectedEnd = FIRST_CLAUSE;
  private connectedBinaries = 0;

  constructor() {
    this.arena[BINARY_SLOT] = 2;
  }

  /** The memory that the clauses take, in words. */
  get words(): number {
    return this.end + this.binaries.length;
  }

  reserve(variables: number): void {
    this.implications.reserve(variables);
    this.watches.reserve(variables);
  }

  addBinary(first: Literal, second: Literal): void {
    this.binaries.push(first);
    this.binaries.push(second);
  }

  add(literals: IntList, flags: number): number {
    const { items, length } = literals;
    const clause = this.end;
    this.end += LITERALS + length;
    if (this.end > this.arena.length) this.arena = grown(this.arena, this.end);
    const { arena } = this;
    arena[clause] = length;
    arena[clause + FLAGS] = flags;
    arena[clause + SEARCH] = LITERALS + 2;
    for (let i = 0; i < length; i++) arena[clause + LITERALS + i] = items[i];
    return clause;
  }

  /** Shows a binary clause in the arena, until the next call. */
  showBinary(first: Literal, second: Literal): number {
    this.arena[BINARY_SLOT + LITERALS] = first;
    this.arena[BINARY_SLOT + LITERALS + 1] = second;
    return BINARY_SLOT;
  }

  literalsOf(clause: number): Literal[] {
    return Array.from(this.arena.subarray(clause + LITERALS, clause + LITERALS + this.arena[clause]));
  }

  /** Enters the clauses added since the last call in the lists. */
  connect(): void {
    if (this.words > 2 * (this.connectedEnd + this.connectedBinaries)) this.reconnect();
    else this.connectNew();
  }

  /** Takes the arena as it now stands to be connected, after work that kept the watches right by itself. */
  markConnected(): void {
    this.connectedEnd = this.end;
  }

  /** Builds all lists anew. */
  reconnect(): void {
    this.planLists();
    this.implications.reset();
    this.watches.reset();
    this.connectedEnd = FIRST_CLAUSE;
    this.connectedBinaries = 0;
    this.connectNew();
  }

  connectNew(): void {
    const { arena, end, binaries, implications, watches } = this;
    for (let i = this.connectedBinaries; i < binaries.length; i++) {
      implications.push(binaries.items[i], binaries.items[i ^ 1]);
    }
    this.connectedBinaries = binaries.length;
    for (let clause = this.connectedEnd; clause < end; clause += LITERALS + arena[clause]) {
      if (arena[clause + FLAGS] & GARBAGE) continue;
      const first = arena[clause + LITERALS];
      const second = arena[clause + LITERALS + 1];
      watches.pushPair(first, second, clause);
      watches.pushPair(second, first, clause);
    }
    this.connectedEnd = end;
  }

  private planLists(): void {
    const { arena, end, binaries, implications, watches } = this;
    for (let i = 0; i < binaries.length; i++) implications.plan(binaries.items[i], 1);
    for (let clause = FIRST_CLAUSE; clause < end; clause += LITERALS + arena[clause]) {
      watches.plan(arena[clause + LITERALS], 2);
      watches.plan(arena[clause + LITERALS + 1], 2);
    }
  }
}
