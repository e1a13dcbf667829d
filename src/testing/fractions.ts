// The kit's own exact numbers: bigints throughout, with none of the solver's fast paths.
import type { Sort } from './sorts.js';
import type { Value } from './values.js';

/** In lowest terms, with a positive denominator. */
export type Fraction = readonly [numerator: bigint, denominator: bigint];

export const ZERO: Fraction = [0n, 1n];
export const ONE: Fraction = [1n, 1n];

export function fraction(numerator: bigint, denominator = 1n): Fraction {
  if (denominator === 0n) throw new Error('division by zero has no fixed value');
  let [common, rest] = [denominator, numerator];
  while (rest !== 0n) [common, rest] = [rest, common % rest];
  const divisor = common < 0n === denominator < 0n ? common : -common;
  return [numerator / divisor, denominator / divisor];
}

export const sum = ([a, b]: Fraction, [c, d]: Fraction): Fraction => fraction(a * d + c * b, b * d);
export const product = ([a, b]: Fraction, [c, d]: Fraction): Fraction => fraction(a * c, b * d);
export const opposite = ([a, b]: Fraction): Fraction => [-a, b];
export const inverse = ([a, b]: Fraction): Fraction => fraction(b, a);
export const signOf = ([a]: Fraction): number => Number(a > 0n) - Number(a < 0n);

export const numberValue = (sort: Sort, [a, b]: Fraction): Value => `${sort} ${a}/${b}`;

export function fractionOf(value: Value): Fraction {
  const [, a, b] = (value as string).split(/[ /]/);
  return [BigInt(a), BigInt(b)];
}
