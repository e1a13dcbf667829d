import { Cnf } from '../dimacs/cnf.js';
import type { ExternalSatSolver } from '../dimacs/solver-output.js';
import type { SatBackend } from '../sat/backend.js';
import { isNegative, type Literal, variableOf } from '../sat/literal.js';
import { SmtblastError } from '../support/errors.js';
import type { Task } from '../support/task.js';

/** The outside solver ended without an answer, and said so. */
export class SolverGaveUp extends SmtblastError {}

/** Collects clauses and hands all of them to an outside solver at each call, the assumptions as unit clauses. */
export class ExternalBackend extends Cnf implements SatBackend {
  private values: Uint8Array = new Uint8Array(0);
  private assumptions: readonly Literal[] = [];

  constructor(private readonly solver: ExternalSatSolver) {
    super();
  }

  *solve(assumptions: readonly Literal[]): Task<'sat' | 'unsat'> {
    this.assumptions = assumptions;
    const answer = yield* this.solver(assumptions.length === 0 ? this : this.withUnits(assumptions));
    if (answer.status === 'unknown') throw new SolverGaveUp('the SAT solver gave no answer');
    if (answer.status === 'sat') this.values = answer.values;
    return answer.status;
  }

  modelValue(literal: Literal): boolean {
    return (this.values[variableOf(literal)] === 1) !== isNegative(literal);
  }

  /** An outside solver does not say which it needed. */
  failedAssumptions(): Literal[] {
    return [...this.assumptions];
  }

  private withUnits(units: readonly Literal[]): Cnf {
    const cnf = new Cnf();
    this.writeTo(cnf);
    for (const unit of units) {
      cnf.addLiteral(unit);
      cnf.endClause();
    }
    return cnf;
  }
}
