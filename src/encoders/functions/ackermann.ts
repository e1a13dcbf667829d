// Ackermann, "Solvable cases of the decision problem", 1954. Each application becomes a constant. All that made it
// a function is that equal arguments give equal results, which is stated for each pair.
import type { Term } from '../../terms/store.js';
import { type Application, argumentEqualities, type EliminationContext } from './method.js';

export function ackermann(context: EliminationContext, current: Application, earlier: readonly Application[]): Term {
  for (const other of earlier)
    context.ties.add(argumentEqualities(context, other, current), other.value, current.value);
  return current.value;
}
