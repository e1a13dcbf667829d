import type { Term } from '../../terms/store.js';
import type { Ties } from '../ties.js';

/** An application that has been replaced. */
export interface Application {
  /** The arguments as they were, and with functions eliminated. */
  readonly sources: readonly Term[];
  readonly args: readonly Term[];
  /** The constant that stands for the function's value here, unless an earlier application has the same arguments. */
  readonly value: Term;
}

export interface EliminationContext {
  readonly ties: Ties;
  equal(first: Term, second: Term): Term;
  and(args: Term[]): Term;
  ite(condition: Term, yes: Term, no: Term): Term;
}

/** Gives the term that replaces `current`, given the earlier applications that may have equal arguments. */
export type EliminationMethod = (
  context: EliminationContext,
  current: Application,
  earlier: readonly Application[],
) => Term;

export function argumentEqualities(context: EliminationContext, first: Application, second: Application): Term[] {
  return first.args.map((arg, i) => context.equal(arg, second.args[i]));
}
