import type { Literal } from './literal.js';

/** Is told each step of the search, in order. */
export interface SatTracer {
  /** An assumption or a free choice. */
  decide(literal: Literal): void;
  propagate(literal: Literal, byTheory: boolean): void;
  /** Every literal of `clause` is false. */
  conflict(clause: Literal[], byTheory: boolean): void;
  /** The first literal is the one that `clause` implies at `backjumpLevel`. */
  learn(clause: Literal[], backjumpLevel: number): void;
}
