/** Beyond this, a variable's number is looked up in a map, so that a few large numbers cost no memory. */
const DENSE_VARIABLES = 1 << 22;

function enlarged(array: Int32Array, length: number): Int32Array {
  const copy = new Int32Array(Math.max(length, 2 * array.length));
  copy.set(array);
  return copy;
}

// A clause is an offset in `words`, where its size stands. These are the offsets of its other words.
/** The literal that was written first, on which a RAT step resolves. */
export const PIVOT = 1;
export const STATE = 2;
/** The next clause in the same bucket of the table that deletions search. */
const NEXT = 3;
export const FIRST = 4;
export const NONE = 0;

/** All clauses of a CNF and its proof. Variables are renumbered from 0 as they appear; `2v + 1` negates `2v`. */
export class Clauses {
  words: Int32Array = new Int32Array(1024);
  /** The first clause is at 1, which leaves 0 for NONE. */
  end = 1;
  variables = 0;
  /** By DIMACS variable: its number here, plus 1. */
  private dense: Int32Array = new Int32Array(1024);
  private readonly sparse = new Map<number, number>();
  /** By literal: the `stamp` of the last clause read that had it. */
  private stamps: Int32Array = new Int32Array(1024);
  private stamp = 0;
  private buckets = new Int32Array(1024);
  private count = 0;

  /** Stores a clause without its repeated literals. */
  add(literals: readonly number[]): number {
    const clause = this.write(literals);
    this.end += FIRST + this.words[clause];
    if (++this.count > this.buckets.length) this.rehash();
    this.link(clause);
    return clause;
  }

  /** Finds a clause with these literals that no earlier call has found, or NONE. */
  take(literals: readonly number[]): number {
    const wanted = this.write(literals);
    const { words, buckets } = this;
    const bucket = this.bucketOf(wanted);
    for (let before = NONE, clause = buckets[bucket]; clause !== NONE; before = clause, clause = words[clause + NEXT]) {
      if (words[clause] !== words[wanted] || !this.isStamped(clause)) continue;
      if (before === NONE) buckets[bucket] = words[clause + NEXT];
      else words[before + NEXT] = words[clause + NEXT];
      this.count--;
      return clause;
    }
    return NONE;
  }

  /** Puts a clause just past the end, and stamps its literals. */
  private write(literals: readonly number[]): number {
    const clause = this.end;
    const room = clause + FIRST + literals.length + 1;
    if (room > this.words.length) this.words = enlarged(this.words, room);
    const { words } = this;
    let size = 0;
    this.stamp++;
    for (const number of literals) {
      const literal = 2 * this.variableFor(Math.abs(number)) + (number < 0 ? 1 : 0);
      if (this.stamps[literal] === this.stamp) continue;
      this.stamps[literal] = this.stamp;
      words[clause + FIRST + size++] = literal;
    }
    words[clause] = size;
    words[clause + PIVOT] = words[clause + FIRST];
    words[clause + STATE] = 0;
    return clause;
  }

  private variableFor(number: number): number {
    const isDense = number < DENSE_VARIABLES;
    if (isDense && number >= this.dense.length) this.dense = enlarged(this.dense, number + 1);
    const known = isDense ? this.dense[number] : this.sparse.get(number);
    if (known) return known - 1;
    if (2 * ++this.variables > this.stamps.length) this.stamps = enlarged(this.stamps, 0);
    if (isDense) this.dense[number] = this.variables;
    else this.sparse.set(number, this.variables);
    return this.variables - 1;
  }

  private isStamped(clause: number): boolean {
    const { words, stamps, stamp } = this;
    for (let i = 0; i < words[clause]; i++) if (stamps[words[clause + FIRST + i]] !== stamp) return false;
    return true;
  }

  /** The same for any order of the literals. */
  private bucketOf(clause: number): number {
    const { words } = this;
    let sum = 0;
    for (let i = 0; i < words[clause]; i++) {
      const mixed = Math.imul(words[clause + FIRST + i] + 1, 0x2c1b3c6d);
      sum = (sum + Math.imul(mixed ^ (mixed >>> 15), 0x297a2d39)) | 0;
    }
    return (sum ^ (sum >>> 16)) & (this.buckets.length - 1);
  }

  private link(clause: number): void {
    const bucket = this.bucketOf(clause);
    this.words[clause + NEXT] = this.buckets[bucket];
    this.buckets[bucket] = clause;
  }

  private rehash(): void {
    const old = this.buckets;
    this.buckets = new Int32Array(4 * old.length);
    for (let clause of old) {
      while (clause !== NONE) {
        const next = this.words[clause + NEXT];
        this.link(clause);
        clause = next;
      }
    }
  }
}
