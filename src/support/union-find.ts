/** Disjoint sets over 0 to size - 1. A set's representative is its least member. */
export class UnionFind {
  private readonly parents: Int32Array;

  constructor(size: number) {
    this.parents = new Int32Array(size);
    for (let i = 0; i < size; i++) this.parents[i] = i;
  }

  find(member: number): number {
    const { parents } = this;
    let current = member;
    while (parents[current] !== current) {
      parents[current] = parents[parents[current]];
      current = parents[current];
    }
    return current;
  }

  /** Whether the two were apart. */
  union(first: number, second: number): boolean {
    const a = this.find(first);
    const b = this.find(second);
    if (a < b) this.parents[b] = a;
    else this.parents[a] = b;
    return a !== b;
  }
}
