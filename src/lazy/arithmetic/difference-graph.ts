import type { Literal } from '../../sat/literal.js';
import { MinHeap } from '../../support/min-heap.js';

/** `to - from ≤ weight`. */
export interface Edge {
  readonly from: number;
  readonly to: number;
  readonly weight: number;
  readonly literal: Literal;
}

/** The ends of the shortest paths found from, or to, one vertex. */
export class PathTree {
  readonly reached: number[] = [];
  readonly distances: number[] = [];
  readonly arrivals: (Edge | undefined)[] = [];
  readonly stamps: number[] = [];
  stamp = 0;

  begin(vertexCount: number): void {
    while (this.stamps.length < vertexCount) {
      this.stamps.push(0);
      this.distances.push(0);
      this.arrivals.push(undefined);
    }
    this.stamp++;
    this.reached.length = 0;
  }

  has(vertex: number): boolean {
    return this.stamps[vertex] === this.stamp;
  }

  /** Whether this is the best way to the vertex so far. */
  offer(vertex: number, distance: number, arrival: Edge | undefined): boolean {
    if (!this.has(vertex)) this.reached.push(vertex);
    else if (this.distances[vertex] <= distance) return false;
    this.stamps[vertex] = this.stamp;
    this.distances[vertex] = distance;
    this.arrivals[vertex] = arrival;
    return true;
  }

  /** The literals of the path between the tree's root and `vertex`. */
  literalsTo(vertex: number, root: number): Literal[] {
    const literals: Literal[] = [];
    for (let at = vertex; at !== root; ) {
      const { from, to, literal } = this.arrivals[at] as Edge;
      literals.push(literal);
      at = from ^ to ^ at;
    }
    return literals;
  }
}

/**
 * A graph without negative cycles, with potentials that prove it: they satisfy every edge. Weights are integers.
 * Adding an edge lowers only the potentials that it must (Cotton and Maler, SAT 2006).
 */
export class DifferenceGraph {
  readonly potentials: number[] = [];
  readonly edges: Edge[] = [];
  work = 0;
  /** The lowest potential that was ever set. */
  floor = 0;
  private readonly outgoing: Edge[][] = [];
  private readonly incoming: Edge[][] = [];
  private readonly repairs = new PathTree();
  private readonly queue = new MinHeap();

  addVertex(potential: number): void {
    this.potentials.push(potential);
    this.outgoing.push([]);
    this.incoming.push([]);
  }

  /** Adds the edge, or gives the literals of the negative cycle that it would close. */
  add(edge: Edge): Literal[] | undefined {
    const cycle = this.slackOf(edge) < 0 ? this.repair(edge) : undefined;
    if (cycle) return cycle;
    this.edges.push(edge);
    this.outgoing[edge.from].push(edge);
    this.incoming[edge.to].push(edge);
    return undefined;
  }

  truncate(edgeCount: number): void {
    while (this.edges.length > edgeCount) {
      const { from, to } = this.edges.pop() as Edge;
      this.outgoing[from].pop();
      this.incoming[to].pop();
    }
  }

  /** Dijkstra's search over slacks, for at most `limit` vertices. Distances are sums of slacks. */
  explore(tree: PathTree, root: number, isForwards: boolean, limit: number): void {
    const { queue } = this;
    queue.clear();
    tree.begin(this.potentials.length);
    tree.offer(root, 0, undefined);
    for (queue.push(0, root); queue.size > 0 && tree.reached.length < limit; ) {
      const distance = queue.leastKey();
      const vertex = queue.pop();
      if (distance > tree.distances[vertex]) continue;
      const edges = (isForwards ? this.outgoing : this.incoming)[vertex];
      this.work += edges.length;
      for (const edge of edges) {
        const next = isForwards ? edge.to : edge.from;
        if (tree.offer(next, distance + this.slackOf(edge), edge)) queue.push(tree.distances[next], next);
      }
    }
  }

  slackOf({ from, to, weight }: Edge): number {
    return this.potentials[from] + weight - this.potentials[to];
  }

  /** Finds how far each potential must fall. If the edge's own start must, the edge closes a negative cycle. */
  private repair(added: Edge): Literal[] | undefined {
    const { repairs, potentials } = this;
    const { queue } = this;
    queue.clear();
    repairs.begin(potentials.length);
    repairs.offer(added.to, this.slackOf(added), added);
    for (queue.push(this.slackOf(added), added.to); queue.size > 0; ) {
      const fall = queue.leastKey();
      const vertex = queue.pop();
      if (fall > repairs.distances[vertex]) continue;
      this.work += this.outgoing[vertex].length;
      for (const edge of this.outgoing[vertex]) {
        const next = fall + this.slackOf(edge);
        if (next >= 0 || !repairs.offer(edge.to, next, edge)) continue;
        if (edge.to === added.from) return [added.literal, ...repairs.literalsTo(added.from, added.to)];
        queue.push(next, edge.to);
      }
    }
    for (const vertex of repairs.reached) {
      potentials[vertex] += repairs.distances[vertex];
      this.floor = Math.min(this.floor, potentials[vertex]);
    }
    return undefined;
  }
}
