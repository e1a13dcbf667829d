import type { Literal } from './literal.js';

/** Where clauses go, one literal at a time. A clause may be empty, repeat a literal or be a tautology. */
export interface ClauseSink {
  /** Variables are numbered from 0 in the order of these calls. */
  newVariable(): number;
  addLiteral(literal: Literal): void;
  endClause(): void;
}

/** Measures a CNF without keeping it. */
export class ClauseCounter implements ClauseSink {
  variables = 0;
  clauses = 0;

  newVariable(): number {
    return this.variables++;
  }

  addLiteral(): void {}

  endClause(): void {
    this.clauses++;
  }
}
