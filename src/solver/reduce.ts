import { eliminateArrays } from '../encoders/arrays/eliminate.js';
import { simplify } from '../simplify/simplify.js';
import type { Statistics } from '../support/statistics.js';
import type { Task } from '../support/task.js';
import type { SolveOptions } from './options.js';
import type { Prepared } from './prepare.js';

/** Reduces a formula to what the encoders take: functions, equality and bit-vectors. */
export function* reduceTheories(prepared: Prepared, options: SolveOptions, statistics: Statistics): Task<Prepared> {
  const { rewriter, frozen } = prepared;
  const reduced = yield* eliminateArrays(rewriter, prepared.facts, options, statistics);
  if (!reduced) return prepared;
  const { facts, wayBack } = yield* simplify(rewriter, reduced.facts, frozen, options, statistics);
  return { ...prepared, facts, wayBack: wayBack.concat(reduced.wayBack, prepared.wayBack) };
}
