// Formulas for the passes that remove constants: those that occur once, and those that an equation gives.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { drawn } from '../../src/testing/arbitrary.js';
import { choicesFrom } from '../../src/testing/choices.js';
import { declare, term } from '../../src/testing/formula.js';
import { randomWordLiteral } from '../../src/testing/random-words.js';
import { bitVectorSort } from '../../src/testing/sorts.js';
import { BINARY, CHAINS, ORDERS, UNARY } from '../../src/testing/theories/bit-vectors.js';
import { checkAgreement, parameters } from '../solver/agreement.js';
import { responses } from '../solver/run.js';

const OPERATORS = [...Object.keys({ ...BINARY, ...CHAINS, ...UNARY }), 'bvmul', 'bvurem', 'bvadd', 'concat', 'ite'];

const formulas = drawn((below) => {
  const choices = choicesFrom(below);
  const { chance, pick } = choices;
  const width = pick([2, 2, 3]);
  const constant = (name, bits = width) => term(declare(name, [], bitVectorSort(bits)));
  const [x, y] = [constant('x'), constant('y')];
  const literal = () => randomWordLiteral(choices, width);
  const tied = () => pick([x, y, literal()]);
  let count = 0;
  const loose = (bits = width) => constant(`u${count++}`, bits);
  const word = (depth) => {
    if (count >= 6 - width) return tied();
    if (depth === 0) return chance(65) ? loose() : tied();
    const head = pick(OPERATORS);
    if (head === 'concat') return term(head, loose(1), loose(width - 1));
    const operands = (head in UNARY ? [0] : [0, 1]).map(() => word(below(depth)));
    return head === 'ite' ? term(head, term('bvult', x, tied()), ...operands) : term(head, ...operands);
  };
  const atom = () => {
    if (chance(15)) return term('ite', term('bvslt', y, tied()), term('=', x, word(below(2))), term('=', word(0), x));
    const sides = [word(pick([0, 1, 1, 1, 2])), tied()];
    return term(chance(65) ? '=' : pick(Object.keys(ORDERS)), ...(chance(50) ? sides : sides.reverse()));
  };
  // Bounds from both sides fix a value without defining it.
  const pins = [x, y].flatMap((pinned) => {
    const value = literal();
    return chance(70) ? [term('bvule', pinned, value), term('bvuge', pinned, value)] : [];
  });
  return { assertions: [...choices.some(1, 3, () => (chance(20) ? term('not', atom()) : atom())), ...pins] };
});

test('removing constants keeps the answer, and the model gives them back', () => {
  const settings = fc.record({ mode: fc.constant('eager'), equations: fc.boolean(), definitions: fc.boolean() });
  const seen = checkAgreement(formulas, settings, 1000);
  expect(seen['unconstrained-terms']).toBeGreaterThan(300);
  expect(seen['solved-equations']).toBeGreaterThan(30);
});

test('an equation with an odd coefficient is solved at any width', () => {
  const number = fc.bigInt(0n, 2n ** 200n);
  const property = fc.property(fc.integer({ min: 1, max: 200 }), number, number, (width, factor, solution) => {
    const literal = (value) => `(_ bv${BigInt.asUintN(width, value)} ${width})`;
    const equation = `(= (bvmul x ${literal(factor | 1n)}) ${literal((factor | 1n) * solution)})`;
    const script = `(declare-const x (_ BitVec ${width}))(assert ${equation})(check-sat)(get-value (x))`;
    const [, value] = /#(\w+)/.exec(responses(script)[1]);
    expect(BigInt(`0${value}`)).toBe(BigInt.asUintN(width, solution));
  });
  fc.assert(property, parameters(100));
});
