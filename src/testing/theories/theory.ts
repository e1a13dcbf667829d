import type { Sort } from '../sorts.js';
import type { Value } from '../values.js';

/** An operator or a literal, as the standard defines it. */
export interface Meaning {
  /** Undefined if it does not take arguments of these sorts. */
  sort(args: readonly Sort[]): Sort | undefined;
  apply(args: readonly Value[]): Value;
}

/** Gives the meaning of an operator as SMT-LIB writes it, indices included, if it is the theory's own. */
export type Theory = (operator: string) => Meaning | undefined;

export const areAlike = (sorts: readonly Sort[]): boolean => sorts.every((sort) => sort === sorts[0]);
