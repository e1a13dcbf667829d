import type { Wire } from '../encoders/boolean/circuit.js';
import type { Clausifier } from '../encoders/boolean/clausifier.js';
import type { Literal } from '../sat/literal.js';
import type { TheoryHook } from '../sat/theory-hook.js';
import type { Model } from '../terms/model.js';
import type { Term, TermStore } from '../terms/store.js';
import type { LazyOptions } from './options.js';

/** A decision procedure for conjunctions. Asserting, checking, explaining and backtracking are the hook's methods. */
export interface Theory extends TheoryHook {
  /**
   * Meets each term that is no Boolean connective, after its arguments and with no decision open. Gives the wire of
   * an atom that is its own, and otherwise undefined.
   */
  register(term: Term): Wire | undefined;
  /** Whether it has clauses to add. It is asked at each pause, and of a full assignment that passed `check`. */
  hasLemmas(isComplete: boolean): boolean;
  /** Adds them, with no decision open. */
  addLemmas(): void;
  /** After a full assignment has passed. */
  extendModel(model: Model): void;
}

/** What a theory may ask of the solver around it. */
export interface TheoryHost {
  readonly store: TermStore;
  readonly out: Clausifier;
  readonly options: LazyOptions;
  /** The wire of a Bool term. */
  wire(term: Term): Wire;
  /** A new variable whose values go to the theory's `assign`. It stands for `meaning`, if there is a term for it. */
  newAtom(theory: Theory, meaning?: () => Term): Wire;
  /** 1 true, -1 false, 0 unassigned. */
  valueOf(literal: Literal): number;
  /** From `check`: the theory's literals entail this unassigned one. */
  imply(literal: Literal): void;
  count(figure: string, amount: number): void;
}
