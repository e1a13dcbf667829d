import {
  type Fraction,
  fraction,
  fractionOf,
  inverse,
  numberValue,
  opposite,
  product,
  signOf,
  sum,
} from '../fractions.js';
import { isNumeric, type Sort } from '../sorts.js';
import { sortOfValue } from '../values.js';
import { areAlike, type Meaning, type Theory } from './theory.js';

/** For each comparison, the signs that `left - right` may have. */
export const ORDER_SIGNS: Record<string, readonly number[]> = { '<=': [-1, 0], '<': [-1], '>=': [0, 1], '>': [1] };

const difference = (a: Fraction, b: Fraction): Fraction => sum(a, opposite(b));

/** From 0 up to, but not including, the divisor's magnitude. */
function remainder(dividend: bigint, divisor: bigint): bigint {
  if (divisor === 0n) throw new Error('division by zero has no fixed value');
  const size = divisor < 0n ? -divisor : divisor;
  return ((dividend % size) + size) % size;
}

const wholeQuotient = (a: bigint, b: bigint): Fraction => fraction(a - remainder(a, b), b);

/** An undefined `from` is either sort of numbers, and an undefined `to` that of the arguments. */
function operation(
  [least, most]: readonly [number, number],
  from: Sort | undefined,
  to: Sort | undefined,
  compute: (args: Fraction[]) => Fraction | boolean,
): Meaning {
  return {
    sort(args) {
      const fits = args.length >= least && args.length <= most && areAlike([from ?? args[0], ...args]);
      return fits && args.every(isNumeric) ? (to ?? args[0]) : undefined;
    },
    apply(args) {
      const result = compute(args.map(fractionOf));
      return typeof result === 'boolean' ? result : numberValue(to ?? sortOfValue(args[0]), result);
    },
  };
}

const [NONE, ONE, TWO, SOME, SEVERAL] = [
  [0, 0],
  [1, 1],
  [2, 2],
  [1, Infinity],
  [2, Infinity],
] as const;

const order = (signs: readonly number[]): Meaning =>
  operation(SEVERAL, undefined, 'Bool', (args) =>
    args.slice(1).every((next, i) => signs.includes(signOf(difference(args[i], next)))),
  );

const MEANINGS = new Map<string, Meaning>([
  ['+', operation(SOME, undefined, undefined, (args) => args.reduce(sum))],
  [
    '-',
    operation(SOME, undefined, undefined, (args) => (args.length > 1 ? args.reduce(difference) : opposite(args[0]))),
  ],
  ['*', operation(SOME, undefined, undefined, (args) => args.reduce(product))],
  // Some solvers write a third as (/ 1 3).
  ['/', operation(SEVERAL, undefined, 'Real', (args) => args.reduce((a, b) => product(a, inverse(b))))],
  ['div', operation(SEVERAL, 'Int', 'Int', (args) => args.reduce(([a], [b]) => wholeQuotient(a, b)))],
  ['mod', operation(TWO, 'Int', 'Int', ([[a], [b]]) => fraction(remainder(a, b)))],
  ['abs', operation(ONE, undefined, undefined, ([a]) => (signOf(a) < 0 ? opposite(a) : a))],
  ['to_real', operation(ONE, 'Int', 'Real', ([a]) => a)],
  ['to_int', operation(ONE, 'Real', 'Int', ([[a, b]]) => wholeQuotient(a, b))],
  ['is_int', operation(ONE, 'Real', 'Bool', ([[, denominator]]) => denominator === 1n)],
  ...Object.entries(ORDER_SIGNS).map(([name, signs]) => [name, order(signs)] as const),
]);

export const numbers: Theory = (operator) => {
  const known = MEANINGS.get(operator);
  if (known) return known;
  const [, divisor] = /^\(_ divisible ([1-9]\d*)\)$/.exec(operator) ?? [];
  if (divisor) return operation(ONE, 'Int', 'Bool', ([[a]]) => a % BigInt(divisor) === 0n);
  const [, whole, decimals = ''] = /^(\d+)(?:\.(\d+))?$/.exec(operator) ?? [];
  if (!whole) return undefined;
  const value = fraction(BigInt(whole + decimals), 10n ** BigInt(decimals.length));
  return operation(NONE, undefined, decimals ? 'Real' : 'Int', () => value);
};
