import { grown, IntList } from '../support/int-list.js';
import { SHORT_REASON } from './layout.js';
import type { Literal } from './literal.js';

/** The partial assignment, in the order it was made. */
export class Trail {
  variableCount = 0;
  /** These variables are in no clause, and never get a value here. */
  eliminatedCount = 0;
  /** By literal: 1 true, -1 false, 0 unassigned. */
  values = new Int8Array(0);
  /** By variable, and meaningful only while it is assigned. Reasons at the root are not kept up. */
  levels = new Int32Array(0);
  reasons = new Int32Array(0);
  /** By variable, beside a short reason: its third literal. A binary clause repeats the second. */
  thirds = new Int32Array(0);
  literals = new Int32Array(0);
  size = 0;
  /** The literals before this index have been propagated. */
  propagated = 0;
  /** Item `i` is where level `i` ends and the next starts. */
  readonly levelEnds = new IntList();

  get level(): number {
    return this.levelEnds.length;
  }

  get rootSize(): number {
    return this.level === 0 ? this.size : this.levelEnds.items[0];
  }

  get complete(): boolean {
    return this.size + this.eliminatedCount === this.variableCount;
  }

  reserve(variables: number): void {
    this.values = grown(this.values, 2 * variables);
    this.levels = grown(this.levels, variables);
    this.reasons = grown(this.reasons, variables);
    this.thirds = grown(this.thirds, variables);
    this.literals = grown(this.literals, variables);
  }

  assign(literal: Literal, reason: number): void {
    this.values[literal] = 1;
    this.values[literal ^ 1] = -1;
    this.levels[literal >> 1] = this.levelEnds.length;
    this.reasons[literal >> 1] = reason;
    this.literals[this.size++] = literal;
  }

  /** Assigns a literal that is implied by a short clause whose other literals are given. */
  assignShort(literal: Literal, second: Literal, third: Literal): void {
    this.thirds[literal >> 1] = third;
    this.assign(literal, SHORT_REASON - second);
  }

  openLevel(): void {
    this.levelEnds.push(this.size);
  }

  /** Unassigns everything above `level`, which must be below the current one. */
  popTo(level: number): void {
    const { values, literals, size } = this;
    const end = this.levelEnds.items[level];
    for (let i = end; i < size; i++) {
      values[literals[i]] = 0;
      values[literals[i] ^ 1] = 0;
    }
    this.size = end;
    this.propagated = end;
    this.levelEnds.length = level;
  }
}
