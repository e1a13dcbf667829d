export function hashPair(first: number, second: number): number {
  const mixed = Math.imul(first, 0x9e3779b1) ^ Math.imul(second + 0x7f4a7c15, 0x85ebca6b);
  return mixed ^ (mixed >>> 15);
}

/** A hash map from ordered pairs of non-negative integers to non-negative integers. */
export class PairMap {
  size = 0;
  /** Triples of first + 1, second and value; a zero marks a free slot. */
  private slots = new Int32Array(3 * 4);
  private mask = 3;

  /** The value, or -1. */
  get(first: number, second: number): number {
    const at = this.find(first, second);
    return this.slots[at] === 0 ? -1 : this.slots[at + 2];
  }

  set(first: number, second: number, value: number): void {
    if (2 * this.size > this.mask) this.grow();
    const at = this.find(first, second);
    if (this.slots[at] === 0) this.size++;
    this.slots[at] = first + 1;
    this.slots[at + 1] = second;
    this.slots[at + 2] = value;
  }

  private find(first: number, second: number): number {
    const { slots, mask } = this;
    for (let slot = hashPair(first, second) & mask; ; slot = (slot + 1) & mask) {
      const at = 3 * slot;
      if (slots[at] === 0 || (slots[at] === first + 1 && slots[at + 1] === second)) return at;
    }
  }

  private grow(): void {
    const old = this.slots;
    this.slots = new Int32Array(old.length * 2);
    this.mask = this.mask * 2 + 1;
    this.size = 0;
    for (let at = 0; at < old.length; at += 3) if (old[at] !== 0) this.set(old[at] - 1, old[at + 1], old[at + 2]);
  }
}
