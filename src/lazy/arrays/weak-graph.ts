import { addTo } from '../../support/collections.js';
import { Op } from '../../terms/op.js';
import type { Term, TermStore } from '../../terms/store.js';

/** How a class was reached: by which store, from which of its two arrays, and from what class. */
interface Arrival {
  readonly write: Term;
  readonly from: Term;
  readonly to: Term;
}

/** What makes two arrays agree at an index: some pairs of arrays are equal, and some stores write elsewhere. */
export interface Path {
  readonly equal: [Term, Term][];
  readonly writes: Term[];
}

/** The classes of array terms under one assignment, joined by the stores that make one from another. */
export class WeakGraph {
  private readonly steps = new Map<number, Arrival[]>();
  readonly constantArrays = new Map<number, Term[]>();

  constructor(
    store: TermStore,
    arrays: readonly Term[],
    readonly classOf: (term: Term) => number,
  ) {
    for (const array of arrays) {
      if (store.op(array) === Op.ConstArray) addTo(this.constantArrays, classOf(array), array);
      if (store.op(array) !== Op.Store) continue;
      const base = store.arg(array, 0);
      addTo(this.steps, classOf(array), { write: array, from: array, to: base });
      addTo(this.steps, classOf(base), { write: array, from: base, to: array });
    }
  }

  /** Stores whose own write reaches none of the `wanted` classes, found by taking leaves off the graph. */
  writesAwayFrom(wanted: ReadonlySet<number>): Set<Term> {
    const writes = new Set<Term>();
    const degrees = new Map([...this.steps].map(([reached, steps]) => [reached, steps.length]));
    const leaves = [...degrees.keys()].filter((reached) => degrees.get(reached) === 1);
    for (const leaf of leaves) {
      const step = wanted.has(leaf) ? undefined : this.steps.get(leaf)?.find(({ write }) => !writes.has(write));
      if (step === undefined || step.from !== step.write) continue;
      writes.add(step.write);
      const next = this.classOf(step.to);
      degrees.set(next, (degrees.get(next) as number) - 1);
      if (degrees.get(next) === 1) leaves.push(next);
    }
    return writes;
  }

  /** Breadth first from `origin`, across the stores that `passes` lets through. */
  regionOf(origin: Term, passes: (write: Term) => boolean): Region {
    const arrivals = new Map<number, Arrival | undefined>([[this.classOf(origin), undefined]]);
    for (const reached of arrivals.keys()) {
      for (const step of this.steps.get(reached) ?? []) {
        const next = this.classOf(step.to);
        if (!arrivals.has(next) && passes(step.write)) arrivals.set(next, step);
      }
    }
    return new Region(this, origin, arrivals);
  }
}

export class Region {
  constructor(
    private readonly graph: WeakGraph,
    readonly origin: Term,
    private readonly arrivals: ReadonlyMap<number, Arrival | undefined>,
  ) {}

  classes(): Iterable<number> {
    return this.arrivals.keys();
  }

  constantArrays(): Term[] {
    return [...this.graph.constantArrays].flatMap(([reached, arrays]) => (this.arrivals.has(reached) ? arrays : []));
  }

  pathTo(array: Term): Path {
    const path: Path = { equal: [], writes: [] };
    let current = array;
    for (
      let step = this.arrivals.get(this.graph.classOf(array));
      step;
      step = this.arrivals.get(this.graph.classOf(current))
    ) {
      path.equal.push([current, step.to]);
      path.writes.push(step.write);
      current = step.from;
    }
    path.equal.push([current, this.origin]);
    return path;
  }
}
