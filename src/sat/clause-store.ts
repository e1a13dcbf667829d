import { grown, IntList } from '../support/int-list.js';
import { FIRST_CLAUSE, FLAGS, GARBAGE, LITERALS, SEARCH, SHORT_SLOT } from './layout.js';
import type { Literal } from './literal.js';
import { PairLists } from './pair-lists.js';

/**
 * The clauses of two or more literals, and the lists that propagation finds them by. Adding a clause only appends
 * it; `connect` enters it in the lists, so that a bulk load sizes each list once.
 */
export class ClauseStore {
  /** Clauses of four or more literals, end to end (see layout.ts). Replaced when it grows. */
  arena = new Int32Array(16);
  end = FIRST_CLAUSE;
  /** The binary clauses, two literals each. */
  readonly binaries = new IntList();
  /** The ternary clauses, three literals each. */
  readonly ternaries = new IntList();
  /** By literal: the other two literals of each short clause it is in. A binary clause's second is the list's own. */
  readonly pairs = new PairLists();
  /** By literal: the clauses that watch it, as pairs of a blocker (another of its literals) and the clause. */
  readonly watches = new PairLists();
  private connectedEnd = FIRST_CLAUSE;
  private connectedBinaries = 0;
  private connectedTernaries = 0;

  /** The memory that the clauses take, in words. */
  get words(): number {
    return this.end + this.binaries.length + this.ternaries.length;
  }

  reserve(variables: number): void {
    this.pairs.reserve(variables);
    this.watches.reserve(variables);
  }

  /** Adds the clause of two or three literals that starts at `literals[start]`. */
  addShort(literals: Int32Array, start: number, size: number): void {
    const clauses = size === 2 ? this.binaries : this.ternaries;
    for (let i = 0; i < size; i++) clauses.push(literals[start + i]);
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

  /** Shows a short clause in the arena, until the next call. A binary one repeats its second literal. */
  showShort(first: Literal, second: Literal, third: Literal): number {
    const { arena } = this;
    arena[SHORT_SLOT] = third === second ? 2 : 3;
    arena[SHORT_SLOT + LITERALS] = first;
    arena[SHORT_SLOT + LITERALS + 1] = second;
    arena[SHORT_SLOT + LITERALS + 2] = third;
    return SHORT_SLOT;
  }

  literalsOf(clause: number): Literal[] {
    return Array.from(this.arena.subarray(clause + LITERALS, clause + LITERALS + this.arena[clause]));
  }

  /** Enters the clauses added since the last call in the lists. */
  connect(): void {
    if (this.words > 2 * (this.connectedEnd + this.connectedBinaries + this.connectedTernaries)) this.reconnect();
    else this.connectNew();
  }

  /** Takes the arena as it now stands to be connected, after work that kept the watches right by itself. */
  markConnected(): void {
    this.connectedEnd = this.end;
  }

  /** Builds all lists anew. */
  reconnect(): void {
    this.planLists();
    this.pairs.reset();
    this.watches.reset();
    this.connectedEnd = FIRST_CLAUSE;
    this.connectedBinaries = 0;
    this.connectedTernaries = 0;
    this.connectNew();
  }

  connectNew(): void {
    const { arena, end, binaries, ternaries, pairs, watches } = this;
    for (let i = this.connectedBinaries; i < binaries.length; i++) {
      pairs.push(binaries.items[i], binaries.items[i ^ 1], binaries.items[i]);
    }
    this.connectedBinaries = binaries.length;
    for (let i = this.connectedTernaries; i < ternaries.length; i += 3) {
      const { items } = ternaries;
      pairs.push(items[i], items[i + 1], items[i + 2]);
      pairs.push(items[i + 1], items[i], items[i + 2]);
      pairs.push(items[i + 2], items[i], items[i + 1]);
    }
    this.connectedTernaries = ternaries.length;
    for (let clause = this.connectedEnd; clause < end; clause += LITERALS + arena[clause]) {
      if (arena[clause + FLAGS] & GARBAGE) continue;
      const first = arena[clause + LITERALS];
      const second = arena[clause + LITERALS + 1];
      watches.push(first, second, clause);
      watches.push(second, first, clause);
    }
    this.connectedEnd = end;
  }

  private planLists(): void {
    const { arena, end, binaries, ternaries, pairs, watches } = this;
    for (let i = 0; i < binaries.length; i++) pairs.plan(binaries.items[i]);
    for (let i = 0; i < ternaries.length; i++) pairs.plan(ternaries.items[i]);
    for (let clause = FIRST_CLAUSE; clause < end; clause += LITERALS + arena[clause]) {
      watches.plan(arena[clause + LITERALS]);
      watches.plan(arena[clause + LITERALS + 1]);
    }
  }
}
