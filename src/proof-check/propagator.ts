import { type Clauses, FIRST, NONE, STATE } from './clauses.js';

// The bits of a clause's STATE.
const ACTIVE = 1;
/** The refutation rests on it. */
const NEEDED = 2;

/**
 * Unit propagation over a changing set of clauses, on their first two literals. Clauses that are needed already go
 * first, so that few others become needed (Heule, Hunt and Wetzler).
 */
export class Propagator {
  /** The number of true literals. */
  size = 0;
  private readonly words: Int32Array;
  private readonly trail: Int32Array;
  /** By literal: 1 true, -1 false. */
  private readonly values: Int8Array;
  private readonly reasons: Int32Array;
  /** By variable: its reason, and all behind that, is marked as needed. */
  private readonly isTraced: Uint8Array;
  /** By `2 * literal` for needed clauses, and one more for the others: pairs of a clause and another of its literals. */
  private readonly watches: number[][];
  private neededHead = 0;
  private otherHead = 0;

  constructor({ words, variables }: Clauses) {
    this.words = words;
    this.trail = new Int32Array(variables);
    this.values = new Int8Array(2 * variables);
    this.reasons = new Int32Array(variables);
    this.isTraced = new Uint8Array(variables);
    this.watches = Array.from({ length: 4 * variables }, () => []);
  }

  isActive(clause: number): boolean {
    return (this.words[clause + STATE] & ACTIVE) !== 0;
  }

  isNeeded(clause: number): boolean {
    return (this.words[clause + STATE] & NEEDED) !== 0;
  }

  /** Whether the clause has one true literal and no unassigned one, as a reason has. */
  isUnit(clause: number): boolean {
    const { words, values } = this;
    let notFalse = 0;
    for (let i = 0; i < words[clause]; i++) if (values[words[clause + FIRST + i]] >= 0) notFalse++;
    return notFalse < 2;
  }

  /** Adds a clause and propagates. Returns a false clause, or NONE. */
  activate(clause: number): number {
    const { words, values } = this;
    const first = clause + FIRST;
    const end = first + words[clause];
    let free = first;
    for (let i = first; i < end && free < first + 2; i++) {
      const literal = words[i];
      if (values[literal] < 0) continue;
      words[i] = words[free];
      words[free++] = literal;
    }
    words[clause + STATE] |= ACTIVE;
    this.watch(clause);
    if (free === first) return clause;
    if (free === first + 1 && values[words[first]] === 0) this.assign(words[first], clause);
    return this.propagate();
  }

  deactivate(clause: number): void {
    this.unwatch(clause);
    this.words[clause + STATE] &= ~ACTIVE;
  }

  /** Takes back all but the first `size` literals, which must have been propagated without conflict. */
  undo(size: number): void {
    const { trail, values, isTraced } = this;
    while (this.size > size) {
      const literal = trail[--this.size];
      values[literal] = 0;
      values[literal ^ 1] = 0;
      isTraced[literal >> 1] = 0;
    }
    this.neededHead = size;
    this.otherHead = size;
  }

  /**
   * Assumes the literals of a clause false, but for `spared`. If that is contradictory, marks the clauses that show it
   * as needed and returns true. The caller undoes the assumptions.
   */
  refutesNegation(clause: number, spared: number): boolean {
    const { words, values } = this;
    for (let i = clause + FIRST, end = i + words[clause]; i < end; i++) {
      const literal = words[i];
      if (literal === spared || values[literal] < 0) continue;
      if (values[literal] > 0) {
        this.needAllBehind(this.reasons[literal >> 1]);
        return true;
      }
      this.assign(literal ^ 1, NONE);
    }
    const conflict = this.propagate();
    this.needAllBehind(conflict);
    return conflict !== NONE;
  }

  /** Marks a clause whose literals all have values as needed, with the reasons for those values. */
  needAllBehind(start: number): void {
    const { words, reasons, isTraced } = this;
    for (const open = [start]; open.length > 0; ) {
      const clause = open.pop() as number;
      if (clause === NONE) continue;
      if (!this.isNeeded(clause)) {
        this.unwatch(clause);
        words[clause + STATE] |= NEEDED;
        this.watch(clause);
      }
      for (let i = clause + FIRST, end = i + words[clause]; i < end; i++) {
        const variable = words[i] >> 1;
        if (isTraced[variable] === 0 && reasons[variable] !== clause) open.push(reasons[variable]);
        isTraced[variable] = 1;
      }
    }
  }

  private assign(literal: number, reason: number): void {
    this.values[literal] = 1;
    this.values[literal ^ 1] = -1;
    this.reasons[literal >> 1] = reason;
    this.trail[this.size++] = literal;
  }

  private listOf(clause: number, index: number): number[] {
    return this.watches[2 * this.words[clause + FIRST + index] + (this.isNeeded(clause) ? 0 : 1)];
  }

  private watch(clause: number): void {
    if (this.words[clause] < 2) return;
    for (let i = 0; i < 2; i++) this.listOf(clause, i).push(clause, this.words[clause + FIRST + 1 - i]);
  }

  private unwatch(clause: number): void {
    if (this.words[clause] < 2) return;
    for (let i = 0; i < 2; i++) {
      const list = this.listOf(clause, i);
      let at = list.length - 2;
      while (list[at] !== clause) at -= 2;
      list[at] = list[list.length - 2];
      list[at + 1] = list[list.length - 1];
      list.pop();
      list.pop();
    }
  }

  private propagate(): number {
    let conflict = NONE;
    while (conflict === NONE && this.otherHead < this.size) {
      if (this.neededHead < this.size) conflict = this.visit(this.trail[this.neededHead++] ^ 1, 0);
      else conflict = this.visit(this.trail[this.otherHead++] ^ 1, 1);
    }
    return conflict;
  }

  private visit(falsified: number, kind: number): number {
    const { words, values, watches } = this;
    const list = watches[2 * falsified + kind];
    for (let at = 0; at < list.length; at += 2) {
      if (values[list[at + 1]] > 0) continue;
      const clause = list[at];
      const first = clause + FIRST;
      const other = words[first] ^ words[first + 1] ^ falsified;
      list[at + 1] = other;
      if (values[other] > 0) continue;
      const end = first + words[clause];
      let found = first + 2;
      while (found < end && values[words[found]] < 0) found++;
      if (found === end) {
        if (values[other] < 0) return clause;
        this.assign(other, clause);
        continue;
      }
      words[first] = other;
      words[first + 1] = words[found];
      words[found] = falsified;
      watches[2 * words[first + 1] + kind].push(clause, other);
      list[at] = list[list.length - 2];
      list[at + 1] = list[list.length - 1];
      list.pop();
      list.pop();
      at -= 2;
    }
    return NONE;
  }
}
