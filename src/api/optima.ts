import type { Optimum as CoreOptimum } from '../optimise/objective.js';
import { numerator } from '../support/rational.js';
import { type Sort as CoreSort, SortKind } from '../terms/sort.js';
import type { BitVecSort } from './bit-vectors.js';
import { publicValue, type Value } from './model.js';
import type { IntSort, RealSort } from './numbers.js';

export type ObjectiveSort = IntSort | RealSort | BitVecSort;

/**
 * - `attained`: no model does better, and the result's model has this value.
 * - `approached`: models come arbitrarily close to the value, and none has it.
 * - `unproven`: the value in the model, which may not be optimal. A budget ran out, or an earlier objective has no
 *   attained optimum.
 */
export type Optimum =
  | { readonly kind: 'attained' | 'approached' | 'unproven'; readonly value: Value<ObjectiveSort> }
  | { readonly kind: 'unbounded' };

export function publicOptimum(optimum: CoreOptimum, sort: CoreSort): Optimum {
  if (optimum.kind === 'unbounded') return optimum;
  return {
    kind: optimum.kind,
    value: (sort.kind === SortKind.BitVector ? numerator(optimum.value) : publicValue(optimum.value, sort)) as never,
  };
}
