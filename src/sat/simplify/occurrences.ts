import { grown, IntList } from '../../support/int-list.js';
import { FLAGS, GARBAGE, LEARNED, LITERALS, SIGNATURE } from '../layout.js';
import type { Literal } from '../literal.js';
import { PairLists } from '../pair-lists.js';
import type { Context } from './context.js';

const TICKS_PER_CLAUSE = 10;
const TICKS_PER_LITERAL = 3;

/**
 * The clauses during a round of simplification, with all occurrences of each literal. A clause never changes: it is
 * removed, and another is added at the end. Learned clauses only ride along, and are in no list.
 */
export class Occurrences {
  /** Laid out like the store's arena, but with clauses of any size from 2. Replaced when it grows. */
  arena: Int32Array;
  end = 0;
  /** By literal: pairs of a clause and its signature. Removed clauses linger. */
  readonly lists = new PairLists();
  /** By literal: the clauses it is in. */
  readonly counts: Int32Array;
  /** By variable: 1 if it has lost a clause since this was last cleared. */
  readonly shrunk: Uint8Array;
  /** By variable: the last clause that it is in. */
  readonly newest: Int32Array;
  /** By literal, for any one operation, which leaves it all 0. */
  readonly marks: Uint8Array;
  private connectedEnd = 0;
  private propagated: number;
  private readonly found = new IntList();
  private readonly clause = new IntList();

  constructor(
    private readonly context: Context,
    readonly variables: number,
    words: number,
  ) {
    this.arena = new Int32Array(words);
    this.lists.reserve(variables);
    this.counts = new Int32Array(2 * variables);
    this.shrunk = new Uint8Array(variables).fill(1);
    this.newest = new Int32Array(variables);
    this.marks = new Uint8Array(2 * variables);
    this.propagated = context.trail.size;
  }

  isLive(clause: number): boolean {
    return (this.arena[clause + FLAGS] & (GARBAGE | LEARNED)) === 0;
  }

  after(clause: number): number {
    return clause + LITERALS + this.arena[clause];
  }

  /** Takes a clean clause without entering it in the lists. A unit goes to the trail. */
  add(literals: IntList, flags: number): void {
    const { items, length } = literals;
    if (length < 2) {
      this.context.root.add(literals, 0);
      return;
    }
    const clause = this.end;
    this.end += LITERALS + length;
    if (this.end > this.arena.length) this.arena = grown(this.arena, this.end);
    const { arena, counts, newest } = this;
    let signature = 0;
    for (let i = 0; i < length; i++) {
      const literal = items[i];
      arena[clause + LITERALS + i] = literal;
      if (flags & LEARNED) continue;
      signature |= 1 << (Math.imul(literal >> 1, 0x9e3779b1) >>> 27);
      counts[literal]++;
      newest[literal >> 1] = clause;
    }
    arena[clause] = length;
    arena[clause + FLAGS] = flags;
    arena[clause + SIGNATURE] = signature;
    this.charge(length);
  }

  /** Sizes the lists for the clauses added so far. */
  planLists(): void {
    const { counts, lists } = this;
    for (let literal = 0; literal < counts.length; literal++) lists.plan(literal, counts[literal]);
    lists.reset();
  }

  /** Enters the next added clause in the lists. False if there is none. */
  connectNext(): boolean {
    const { arena, lists, connectedEnd: clause } = this;
    if (clause === this.end) return false;
    const end = this.after(clause);
    this.connectedEnd = end;
    if (!this.isLive(clause)) return true;
    for (let i = clause + LITERALS; i < end; i++) lists.push(arena[i], clause, arena[clause + SIGNATURE]);
    this.charge(arena[clause]);
    return true;
  }

  /** Adds a clause that follows from the others by unit propagation. */
  derive(literals: IntList): void {
    const { root } = this.context;
    if (!root.clean(literals)) return;
    root.prove(literals.items, 0, literals.length);
    this.add(literals, 0);
    this.connectNext();
  }

  /** Takes a clause out, but not out of the proof. */
  detach(clause: number): void {
    const { arena, counts, shrunk } = this;
    arena[clause + FLAGS] |= GARBAGE;
    for (let i = clause + LITERALS, end = this.after(clause); i < end; i++) {
      counts[arena[i]]--;
      shrunk[arena[i] >> 1] = 1;
    }
    this.charge(arena[clause]);
  }

  remove(clause: number): void {
    this.detach(clause);
    this.context.root.forget(this.arena, clause + LITERALS, this.after(clause));
  }

  strengthen(clause: number, dropped: Literal): void {
    this.clause.clear();
    this.copyWithout(clause, dropped, this.clause);
    this.derive(this.clause);
    this.remove(clause);
  }

  /** Appends the literals of a clause, but for one, to `target`. */
  copyWithout(clause: number, omitted: Literal, target: IntList): void {
    const { arena } = this;
    for (let i = clause + LITERALS, end = this.after(clause); i < end; i++) {
      if (arena[i] !== omitted) target.push(arena[i]);
    }
  }

  mark(clause: number, mark: number): void {
    const { arena, marks } = this;
    for (let i = clause + LITERALS, end = this.after(clause); i < end; i++) marks[arena[i]] = mark;
  }

  /** Rids a literal's list of removed clauses. */
  sweep(literal: Literal): void {
    const { items, bounds } = this.lists;
    const end = bounds[(literal << 2) + 1];
    let write = bounds[literal << 2];
    if (end - write === 2 * this.counts[literal]) return;
    this.context.statistics.ticks += end - write;
    for (let read = write; read < end; read += 2) {
      if (!this.isLive(items[read])) continue;
      items[write++] = items[read];
      items[write++] = items[read + 1];
    }
    bounds[(literal << 2) + 1] = write;
  }

  /** Fills `target` with the clauses that a literal is in. */
  collect(literal: Literal, target: IntList): void {
    this.sweep(literal);
    const { items, bounds } = this.lists;
    target.clear();
    for (let at = bounds[literal << 2]; at < bounds[(literal << 2) + 1]; at += 2) target.push(items[at]);
    this.context.statistics.ticks += TICKS_PER_CLAUSE + target.length;
  }

  /** Applies the next new unit to the clauses. False if there is none. */
  propagateNext(): boolean {
    const { found } = this;
    const { trail } = this.context;
    if (this.propagated === trail.size) return false;
    const literal = trail.literals[this.propagated++];
    if (literal >> 1 >= this.variables) return true;
    this.collect(literal, found);
    for (let i = 0; i < found.length; i++) this.remove(found.items[i]);
    this.collect(literal ^ 1, found);
    for (let i = 0; i < found.length; i++) this.strengthen(found.items[i], literal ^ 1);
    return true;
  }

  private charge(literals: number): void {
    this.context.statistics.ticks += TICKS_PER_CLAUSE + TICKS_PER_LITERAL * literals;
  }
}
