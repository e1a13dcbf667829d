import { describe, expect, test } from 'vitest';
import { run } from '../solver/run.js';
import { encode, MODES } from '../solver/ways.js';

const words = (names, width) => names.map((name) => `(declare-const ${name} (_ BitVec ${width}))`).join('');

describe('what is too large is refused with its cause', () => {
  const twice = (operator, width) =>
    `${words(['x', 'y'], width)}(assert (bvult (${operator} x y) (bvxor x y)))(assert (bvult x y))(check-sat)`;

  test.each([
    ['bvmul', 100_000],
    ['bvudiv', 100_000],
    ['bvshl', 300_000],
    ['bvadd', 16_000_000],
  ])('%s at %i bits', (operator, width) => {
    for (const mode of MODES) {
      const { responses, warnings } = run(twice(operator, width), { mode });
      expect(responses).toEqual(['unknown']);
      expect(warnings[0]).toMatch(/bits the CNF would have about .* above the limit/);
    }
    expect(() => encode(twice(operator, width))).toThrow('above the limit');
  });

  test.each([
    '(declare-const x (_ BitVec 99999999999))',
    '(assert (= ((_ repeat 4000000000) #b1) ((_ repeat 4000000000) #b0)))',
    '(assert (bvnego ((_ zero_extend 4000000000) #b1)))',
    '(assert (bvnego (_ bv1 4000000000)))',
  ])('%s', (command) => {
    expect(run(command).responses[0]).toMatch(/^\(error .*passes the limit of 16,777,216 bits/);
  });
});

describe('a term 10,000 deep', () => {
  test.each([
    ['(bvadd (bvnot ', ') y)'],
    ['((_ extract 4 1) (concat ((_ extract 1 1) y) ', '))'],
    ['(bvmul (bvadd y ', ') #x3)'],
    ['((_ extract 4 1) ((_ sign_extend 2) (bvneg ', ')))'],
    ['(ite (= y ', ') z #x1)'],
  ])('of %s…%s', (open, close) => {
    const script = `${words(['x', 'y', 'z'], 4)}(assert (bvule x ${open.repeat(10_000)}x${close.repeat(10_000)}))`;
    expect(encode(script)).toContain('p cnf');
    expect(run(`${script}(assert (= (bvor x y z) #x0))(check-sat)`, { checkModel: true }).responses).toEqual(['sat']);
  });
});
