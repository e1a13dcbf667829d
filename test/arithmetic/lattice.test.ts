import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Lattice, valueOfTerms } from '../../src/lazy/arithmetic/integer/lattice.js';
import { absolute, compare, isInteger, minus, over } from '../../src/support/rational.js';
import { parameters } from '../solver/agreement.js';
import { responses } from '../solver/run.js';

const IDS = [0, 1, 2, 3, 4];
const UNKNOWNS = IDS.map((id) => ({ id, isInteger: true, unknowns: [id], coefficients: [1] }));
const vectors = fc.array(fc.integer({ min: -40, max: 40 }), { minLength: IDS.length, maxLength: IDS.length });
const sumOf = (row, id) => {
  const unknowns = IDS.filter((unknown) => row[unknown] !== 0);
  return { id, isInteger: true, unknowns, coefficients: unknowns.map((unknown) => row[unknown]) };
};
const valueOfSum = ({ unknowns, coefficients }, values) =>
  valueOfTerms(new Map(unknowns.map((unknown, i) => [unknown, coefficients[i]])), values);

test('new coordinates have the same whole points, and rounding the free ones moves no strip', () => {
  const strips = fc.array(fc.tuple(vectors, fc.nat(30)), { minLength: 1, maxLength: 4 });
  const property = fc.property(
    strips,
    vectors,
    vectors,
    fc.integer({ min: 2, max: 9 }),
    (rows, whole, other, parts) => {
      const sums = rows.map(([row], i) => sumOf(row, IDS.length + i));
      const bounds = sums.flatMap((quantity, i) => [
        { quantity, isUpper: false, value: 0 },
        { quantity, isUpper: true, value: rows[i][1] },
      ]);
      const lattice = Lattice.around(UNKNOWNS, bounds);
      expect(lattice.round(whole)).toEqual(whole);

      const point = whole.map((value) => over(value, parts));
      const rounded = lattice.round(point);
      expect(rounded.every(isInteger)).toBe(true);
      for (const sum of sums) expect(lattice.reach(sum)).toBe(0);
      if (!lattice.forms(true).every((form) => isInteger(valueOfTerms(form, point)))) return;
      for (const sum of [...sums, sumOf(other, 99)]) {
        const moved = absolute(minus(valueOfSum(sum, rounded), valueOfSum(sum, point)));
        expect(compare(moved, lattice.reach(sum))).toBeLessThanOrEqual(0);
      }
      fractional += Number(!point.every(isInteger));
    },
  );
  let fractional = 0;
  fc.assert(property, parameters(600));
  expect(fractional).toBeGreaterThan(20);
});

const INTEGERS = ['i', 'j', 'k', 'l', 'm'].map((name) => `(declare-const ${name} Int)`).join('');

test('a solution of one long equation is found', () => {
  const script = '(assert (or false (<= (- 9) (+ (* 35 i) (* 42 j) (* 30 k) (* 77 l) (* 7 m)) (- 9))))(check-sat)';
  expect(responses(INTEGERS + script, { mode: 'lazy', checkModel: true, timeout: 30 })).toEqual(['sat']);
});

test('branching does not follow a face that has no whole point', () => {
  const script = `(assert (<= (- 4) k 6))
    (assert (or (> (* 5 j) (* 4 k)) (> 6 (+ k i))))
    (assert (or (distinct j 1) (< (* 3 j) (* 4 k))))
    (assert (xor (> (- (* (- 5) j) i (* 5 k)) 4) (= j 3)))
    (assert (or (> (+ (* 6 i) (* 5 k)) 0) (>= (- 1 (* 2 k)) (+ (* 2 j) i)) (= k 0)))
    (maximize (* 2 k) :id a)(maximize (+ (* 2 j) k i (- 3)) :id b)(minimize (- i j j (- 1)) :id c)(check-sat)(get-objectives)`;
  expect(responses(INTEGERS + script, { optimisation: 'simplex', timeout: 30 })).toEqual([
    'sat',
    '(objectives\n (a 12)\n (b 8)\n (c (- 6))\n)',
  ]);
});
