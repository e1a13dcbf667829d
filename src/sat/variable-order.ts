// VSIDS in its exponential form (Moskewicz et al.; Eén and Sörensson): decide on the variable that took part in the
// most recent conflicts. Instead of decaying every activity, each conflict raises the value of the next bump.
import { grown } from '../support/int-list.js';

const ABSENT = -1;
const RESCALE_ABOVE = 1e100;
/** A seed's noise stays below any real bump. */
const NOISE = 2 ** -64;

/** A max-heap by activity that holds at least the unassigned variables that are not eliminated. */
export class VariableOrder {
  private activities = new Float64Array(0);
  private heap = new Int32Array(0);
  private positions = new Int32Array(0);
  private size = 0;
  private increment = 1;

  constructor(private readonly seed: number) {}

  reserve(variables: number): void {
    this.activities = grown(this.activities, variables);
    this.heap = grown(this.heap, variables);
    this.positions = grown(this.positions, variables);
  }

  add(variable: number): void {
    if (this.seed !== 0) this.activities[variable] = scramble(scramble(this.seed) + variable) * NOISE;
    this.insert(variable);
  }

  /** Puts back the variables of a stretch of literals that is about to be unassigned. */
  restore(literals: Int32Array, start: number, end: number): void {
    const { positions } = this;
    for (let i = start; i < end; i++) {
      const variable = literals[i] >> 1;
      if (positions[variable] === ABSENT) this.siftUp(variable, this.size++);
    }
  }

  insert(variable: number): void {
    this.siftUp(variable, this.size++);
  }

  /** The variable must be unassigned. */
  remove(variable: number): void {
    const activity = this.activities[variable];
    this.activities[variable] = Infinity;
    this.siftUp(variable, this.positions[variable]);
    this.removeTop();
    this.activities[variable] = activity;
  }

  bump(variable: number): void {
    this.activities[variable] += this.increment;
    const position = this.positions[variable];
    if (position > 0) this.siftUp(variable, position);
  }

  decay(factor: number): void {
    this.increment /= factor;
    if (this.increment < RESCALE_ABOVE) return;
    const { activities } = this;
    for (let i = 0; i < activities.length; i++) activities[i] /= RESCALE_ABOVE;
    this.increment /= RESCALE_ABOVE;
  }

  /** The most active unassigned variable. There must be one. */
  best(values: Int8Array): number {
    const { heap } = this;
    while (values[heap[0] << 1] !== 0) this.removeTop();
    return heap[0];
  }

  precedes(variable: number, other: number): boolean {
    return this.activities[variable] > this.activities[other];
  }

  private siftUp(variable: number, from: number): void {
    const { heap, positions, activities } = this;
    const activity = activities[variable];
    let position = from;
    while (position > 0) {
      const above = (position - 1) >> 1;
      const parent = heap[above];
      if (activities[parent] >= activity) break;
      heap[position] = parent;
      positions[parent] = position;
      position = above;
    }
    heap[position] = variable;
    positions[variable] = position;
  }

  private removeTop(): void {
    const { heap, positions, activities } = this;
    const size = --this.size;
    const top = heap[0];
    const variable = heap[size];
    const activity = activities[variable];
    let position = 0;
    for (let below = 1; below < size; below = (position << 1) | 1) {
      // Without a branch, as it could not be predicted. Past the end lies `variable`, which stops the descent.
      below = (below + +(activities[heap[below + 1]] > activities[heap[below]])) | 0;
      const child = heap[below];
      if (activities[child] <= activity) break;
      heap[position] = child;
      positions[child] = position;
      position = below;
    }
    heap[position] = variable;
    positions[variable] = position;
    positions[top] = ABSENT;
  }
}

/** Maps neighbouring integers to unrelated unsigned ones. */
function scramble(value: number): number {
  let mixed = Math.imul(value ^ (value >>> 16), 0x9e3779b1);
  mixed = Math.imul(mixed ^ (mixed >>> 15), 0x9e3779b1);
  return (mixed ^ (mixed >>> 16)) >>> 0;
}
