// Bryant, German and Velev, CAV 1999. An application takes the constant of the first one with equal arguments, or
// else its own. Consistency then holds by construction, and the constants are never asked to equal each other.
import type { Term } from '../../terms/store.js';
import { type Application, argumentEqualities, type EliminationContext } from './method.js';

export function bryant(context: EliminationContext, current: Application, earlier: readonly Application[]): Term {
  return earlier.reduceRight(
    (rest, other) => context.ite(context.and(argumentEqualities(context, other, current)), other.value, rest),
    current.value,
  );
}
