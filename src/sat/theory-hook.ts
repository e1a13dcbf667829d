import type { IntList } from '../support/int-list.js';
import type { Literal } from './literal.js';

/** All that the search knows of a theory. */
export interface TheoryHook {
  /** A literal of an observed variable became true. Called in trail order, for implied literals too. */
  assign(literal: Literal): void;
  /**
   * Called whenever unit propagation ends without conflict; `complete` when every variable has a value.
   * May call the solver's `imply`. False reports a conflict.
   */
  check(complete: boolean): boolean;
  /** Appends true literals that contradict each other. They may all lie below the current level, or be none. */
  explainConflict(reasons: IntList): void;
  /** Appends true literals, all assigned before `literal`, that imply it. */
  explain(literal: Literal, reasons: IntList): void;
  /** The search is about to decide this literal of an observed variable. Gives it, or its negation. */
  advise?(literal: Literal): Literal;
  /** A decision level opens. Every earlier literal has been assigned and checked. */
  push(): void;
  /** Forgets all that was assigned above decision level `level`. */
  popTo(level: number): void;
}
