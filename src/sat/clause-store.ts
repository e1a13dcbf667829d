import { grown, IntList } from '../support/int-list.js';
import { FIRST_CLAUSE, FLAGS, GARBAGE, LITERALS, SEARCH, SHORT_SLOT } from './layout.js';
import type { Literal } from './literal.js';
import { PairLists } from './pair-lists.js';

/** Small enough for a prompt pause, and a whole number of binary or of ternary clauses. */
const BATCH_WORDS = 6000;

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
  private plannedWords = 0;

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

  /** The words that `connect` has yet to get through. Propagation needs this to be 0. */
  get backlog(): number {
    return this.words - this.connectedEnd - this.connectedBinaries - this.connectedTernaries;
  }

  /** Whether so much is new that building the lists afresh is cheaper than growing them. */
  get isMostlyNew(): boolean {
    return 2 * this.backlog > this.words && this.words > 2 * this.plannedWords;
  }

  /** Takes the arena as it now stands to be connected, after work that kept the watches right by itself. */
  markConnected(): void {
    this.connectedEnd = this.end;
  }

  /** Empties the lists, leaving each with just the room that `connect` will need. */
  disconnect(): void {
    this.planLists();
    this.pairs.reset();
    this.watches.reset();
    this.plannedWords = this.words;
    this.connectedEnd = FIRST_CLAUSE;
    this.connectedBinaries = 0;
    this.connectedTernaries = 0;
  }

  /** Enters a batch of the backlog in the lists. Returns its size in words. */
  connect(): number {
    const before = this.backlog;
    if (this.connectedBinaries < this.binaries.length) this.connectBinaries();
    else if (this.connectedTernaries < this.ternaries.length) this.connectTernaries();
    else this.connectLongClauses();
    return before - this.backlog;
  }

  private connectBinaries(): void {
    const { items, length } = this.binaries;
    const end = Math.min(length, this.connectedBinaries + BATCH_WORDS);
    for (let i = this.connectedBinaries; i < end; i++) this.pairs.push(items[i], items[i ^ 1], items[i]);
    this.connectedBinaries = end;
  }

  private connectTernaries(): void {
    const { pairs } = this;
    const { items, length } = this.ternaries;
    const end = Math.min(length, this.connectedTernaries + BATCH_WORDS);
    for (let i = this.connectedTernaries; i < end; i += 3) {
      pairs.push(items[i], items[i + 1], items[i + 2]);
      pairs.push(items[i + 1], items[i], items[i + 2]);
      pairs.push(items[i + 2], items[i], items[i + 1]);
    }
    this.connectedTernaries = end;
  }

  private connectLongClauses(): void {
    const { arena, watches } = this;
    const end = Math.min(this.end, this.connectedEnd + BATCH_WORDS);
    let clause = this.connectedEnd;
    for (; clause < end; clause += LITERALS + arena[clause]) {
      if (arena[clause + FLAGS] & GARBAGE) continue;
      const first = arena[clause + LITERALS];
      const second = arena[clause + LITERALS + 1];
      watches.push(first, second, clause);
      watches.push(second, first, clause);
    }
    this.connectedEnd = clause;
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
