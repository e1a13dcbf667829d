import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  compare,
  denominator,
  floor,
  gcd,
  minus,
  numerator,
  over,
  parseRational,
  plus,
  ratio,
  textOf,
  times,
} from '../../src/support/rational.js';
import { parameters } from '../solver/agreement.js';

/** Sizes on both sides of where doubles stop being exact. */
const wholes = fc
  .tuple(
    fc.constantFrom(0n, 0n, 2n ** 26n, 2n ** 31n, 2n ** 53n, 2n ** 70n),
    fc.bigInt(-6n, 6n),
    fc.constantFrom(1n, -1n),
  )
  .map(([base, offset, side]) => side * (base + offset));
const pairs = fc.tuple(
  wholes,
  fc.oneof(
    fc.constant(1n),
    wholes.filter((value) => value > 0n),
  ),
);

test('every operation is exact, and gives the one form of its result', () => {
  const property = fc.property(pairs, pairs, ([n, d], [m, e]) => {
    const [a, b] = [ratio(n, d), ratio(m, e)];
    expect(numerator(a) * d).toBe(n * denominator(a));
    expect(plus(a, b)).toEqual(ratio(n * e + m * d, d * e));
    expect(minus(a, b)).toEqual(ratio(n * e - m * d, d * e));
    expect(times(a, b)).toEqual(ratio(n * m, d * e));
    if (m !== 0n) expect(over(a, b)).toEqual(ratio(n * e, d * m));
    expect(compare(a, b)).toBe(Math.sign(Number(n * e - m * d)));
    expect(floor(a)).toEqual(ratio((n - (((n % d) + d) % d)) / d));
    if (n !== 0n && m !== 0n) expect(gcd(over(a, gcd(a, b)), over(b, gcd(a, b)))).toBe(1);
    expect(parseRational(textOf(a))).toEqual(a);
  });
  fc.assert(property, parameters(3000));
});
