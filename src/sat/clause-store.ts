import { grown, IntList } from '../support/int-list.js';
import { FIRST_CLAUSE, FLAGS, GARBAGE, LEARNED, LITERALS, SEARCH, SHORT_SLOT } from './layout.js';
import type { Literal } from './literal.js';
import { PairLists } from './pair-lists.js';

/** Small enough for a prompt pause, and a whole number of binary or of ternary clauses. */
const BATCH_WORDS = 6000;

/** Clauses of one size and kind, end to end. */
export class ShortClauses {
  readonly literals = new IntList();
  /** The literals before this index are in the lists. */
  connected = 0;

  constructor(
    readonly width: number,
    readonly flags: number,
  ) {}
}

const noShortClauses = (): ShortClauses[] =>
  [2, 3].flatMap((width) => [new ShortClauses(width, 0), new ShortClauses(width, LEARNED)]);

export type TakenClauses = Pick<ClauseStore, 'shorts' | 'arena' | 'end'>;

/**
 * The clauses of two or more literals, and the lists that propagation finds them by. Adding a clause only appends
 * it; `connect` enters it in the lists, so that a bulk load sizes each list once.
 */
export class ClauseStore {
  /** Clauses of four or more literals, end to end (see layout.ts). Replaced when it grows. */
  arena = new Int32Array(16);
  end = FIRST_CLAUSE;
  /** The binary clauses, given and learned, and then the ternary ones. */
  shorts = noShortClauses();
  /** By literal: the other two literals of each short clause it is in. A binary clause's second is the list's own. */
  readonly pairs = new PairLists();
  /** By literal: the clauses that watch it, as pairs of a blocker (another of its literals) and the clause. */
  readonly watches = new PairLists();
  private connectedEnd = FIRST_CLAUSE;
  private shortWords = 0;
  private connectedShortWords = 0;
  private plannedWords = 0;

  /** The memory that the clauses take, in words. */
  get words(): number {
    return this.end + this.shortWords;
  }

  reserve(variables: number): void {
    this.pairs.reserve(variables);
    this.watches.reserve(variables);
  }

  /** Adds the clause of two or three literals that starts at `literals[start]`. */
  addShort(literals: Int32Array, start: number, size: number, flags: number): void {
    const clauses = this.shorts[2 * (size - 2) + (flags & LEARNED)].literals;
    this.shortWords += size;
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
    return this.words - this.connectedEnd - this.connectedShortWords;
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
    this.connectedShortWords = 0;
    for (const clauses of this.shorts) clauses.connected = 0;
  }

  /** Hands over all clauses and starts afresh. The lists are left as they are, until `disconnect`. */
  takeAll(): TakenClauses {
    const { shorts, arena, end } = this;
    this.shorts = noShortClauses();
    this.shortWords = 0;
    this.arena = new Int32Array(end);
    this.end = FIRST_CLAUSE;
    return { shorts, arena, end };
  }

  /** Enters a batch of the backlog in the lists. Returns its size in words. */
  connect(): number {
    const before = this.backlog;
    if (this.connectedShortWords < this.shortWords) this.connectShortClauses();
    else this.connectLongClauses();
    return before - this.backlog;
  }

  private connectShortClauses(): void {
    let kind = 0;
    while (this.shorts[kind].connected === this.shorts[kind].literals.length) kind++;
    const clauses = this.shorts[kind];
    const { literals, connected: start } = clauses;
    const end = Math.min(literals.length, start + BATCH_WORDS);
    if (clauses.width === 2) this.connectBinaries(literals.items, start, end);
    else this.connectTernaries(literals.items, start, end);
    clauses.connected = end;
    this.connectedShortWords += end - start;
  }

  private connectBinaries(items: Int32Array, start: number, end: number): void {
    for (let i = start; i < end; i++) this.pairs.push(items[i], items[i ^ 1], items[i]);
  }

  private connectTernaries(items: Int32Array, start: number, end: number): void {
    const { pairs } = this;
    for (let i = start; i < end; i += 3) {
      pairs.push(items[i], items[i + 1], items[i + 2]);
      pairs.push(items[i + 1], items[i], items[i + 2]);
      pairs.push(items[i + 2], items[i], items[i + 1]);
    }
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
    const { arena, end, pairs, watches } = this;
    this.shortWords = 0;
    for (const { literals } of this.shorts) {
      const { items, length } = literals;
      for (let i = 0; i < length; i++) pairs.plan(items[i], 1);
      this.shortWords += length;
    }
    for (let clause = FIRST_CLAUSE; clause < end; clause += LITERALS + arena[clause]) {
      watches.plan(arena[clause + LITERALS], 1);
      watches.plan(arena[clause + LITERALS + 1], 1);
    }
  }
}
