import { grown } from '../support/int-list.js';
import type { Literal } from './literal.js';

/** A growable list of integer pairs for each literal, all in one typed array. A list that is full moves to the top. */
export class PairLists {
  /** Replaced when it grows, with every offset unchanged. */
  items = new Int32Array(16);
  /** From `4 * literal`: where its list starts, where it ends, where its room ends, and the room planned for it. */
  bounds = new Int32Array(0);
  private top = 0;

  reserve(variables: number): void {
    this.bounds = grown(this.bounds, 8 * variables);
  }

  push(literal: Literal, first: number, second: number): void {
    const { bounds } = this;
    const at = literal << 2;
    if (bounds[at + 1] === bounds[at + 2]) this.enlarge(literal);
    const { items } = this;
    const end = bounds[at + 1];
    items[end] = first;
    items[end + 1] = second;
    bounds[at + 1] = end + 2;
  }

  /** Asks the next `reset` for room for more pairs. */
  plan(literal: Literal, pairs: number): void {
    this.bounds[(literal << 2) + 3] += 2 * pairs;
  }

  /** Empties all lists and packs them side by side, each with the room planned for it. */
  reset(): void {
    const { bounds } = this;
    let top = 0;
    for (let at = 0; at < bounds.length; at += 4) {
      bounds[at] = top;
      bounds[at + 1] = top;
      top += bounds[at + 3];
      bounds[at + 2] = top;
      bounds[at + 3] = 0;
    }
    this.top = top;
    if (top > this.items.length) this.items = new Int32Array(2 * top);
  }

  /** Makes room in a list for at least one more pair. */
  enlarge(literal: Literal): void {
    const at = literal << 2;
    const { bounds, top } = this;
    const start = bounds[at];
    const length = bounds[at + 1] - start;
    const limit = top + 2 * length + 4;
    if (limit > this.items.length) this.items = grown(this.items, limit);
    const { items } = this;
    for (let i = 0; i < length; i++) items[top + i] = items[start + i];
    bounds[at] = top;
    bounds[at + 1] = top + length;
    bounds[at + 2] = limit;
    this.top = limit;
  }
}
