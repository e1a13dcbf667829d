import { SmtblastError } from '../support/errors.js';
import { Statistics } from '../support/statistics.js';
import type { Task } from '../support/task.js';
import { Evaluator } from '../terms/evaluator.js';
import type { Term, TermStore } from '../terms/store.js';
import type { Assertion } from './assertion-stack.js';
import { solveEagerly } from './eager.js';
import { withinLimits } from './guard.js';
import type { SolveOptions } from './options.js';
import type { Verdict } from './verdict.js';

export interface Check {
  readonly assertions: readonly Assertion[];
  readonly assumptions: readonly Term[];
  /** Whether it is known that no other check will follow. */
  readonly isLast: boolean;
}

/** Answers the checks of one assertion stack, choosing how. */
export class Checker {
  constructor(private readonly store: TermStore) {}

  *check(check: Check, options: SolveOptions, statistics: Statistics): Task<Verdict> {
    const assertions = check.assertions.map(({ term }) => term).concat(check.assumptions);
    const query = { store: this.store, assertions, tracked: [] };
    const verdict = yield* withinLimits(solveEagerly(query, options, statistics), options.timeout);
    if (verdict.status === 'unsat') return { status: 'unsat' };
    if (verdict.status === 'sat' && options.checkModel) {
      const evaluator = new Evaluator(this.store, verdict.model());
      const failed = assertions.findIndex((assertion) => evaluator.evaluate(assertion) !== true);
      if (failed >= 0) throw new SmtblastError(`the model found falsifies assertion ${failed + 1}; please report this`);
    }
    return verdict;
  }

  /**
   * Tracked assertions and assumptions that make an unsatisfiable check so. Tracking hides a formula's structure
   * from the simplifier, so it is done only now; if that runs out of time, all of them together are a core too.
   */
  *core(check: Check, options: SolveOptions): Task<readonly Term[]> {
    const termsOf = (isTracked: boolean): Term[] =>
      check.assertions.filter((assertion) => assertion.isTracked === isTracked).map(({ term }) => term);
    const query = { store: this.store, assertions: termsOf(false), tracked: termsOf(true).concat(check.assumptions) };
    if (query.tracked.length === 0) return [];
    const verdict = yield* withinLimits(solveEagerly(query, options, new Statistics()), options.timeout);
    return (verdict.status === 'unsat' && verdict.core) || query.tracked;
  }
}
