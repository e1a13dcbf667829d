// CDCL(T) (Ganzinger, Hagen, Nieuwenhuis, Oliveras and Tinelli, CAV 2004): the theories follow the SAT solver's
// partial assignment, refute it as soon as they can, and hand back the atoms that it entails.
import { HIGH, type Wire } from '../encoders/boolean/circuit.js';
import { type Literal, variableOf } from '../sat/literal.js';
import type { SatSolver } from '../sat/solver.js';
import type { Statistics } from '../support/statistics.js';
import type { Task } from '../support/task.js';
import type { Rewriter } from '../terms/rewriter.js';
import type { Term } from '../terms/store.js';
import { Abstraction } from './abstraction.js';
import type { LazyOptions } from './options.js';
import type { Theory } from './theory.js';

/** Short, since lemmas are added between slices. */
const EFFORT = 200_000;

export class OnlineSolver extends Abstraction<SatSolver> {
  constructor(rewriter: Rewriter, sat: SatSolver, options: LazyOptions, statistics: Statistics) {
    super(rewriter, sat, options, statistics);
    sat.attachTheory(this);
  }

  *solve(assumptions: readonly Literal[]): Task<'sat' | 'unsat'> {
    this.sat.start(assumptions);
    for (;;) {
      yield* this.out.defineGates();
      const status = this.sat.run(EFFORT);
      if (status === 'unsat') return status;
      if (!this.addLemmas(status === 'sat') && status === 'sat') return status;
      yield;
    }
  }

  override newAtom(theory: Theory, meaning?: () => Term): Wire {
    const wire = super.newAtom(theory, meaning);
    this.sat.observe(variableOf(this.out.literal(wire)));
    return wire;
  }

  valueOf(literal: Literal): number {
    return this.sat.valueOf(literal);
  }

  imply(literal: Literal): void {
    this.sat.imply(literal);
  }

  prefer(wire: Wire): void {
    if (wire > HIGH) this.sat.setPhase(this.out.literal(wire));
  }

  rewind(): void {
    this.sat.backtrackToRoot();
  }
}
