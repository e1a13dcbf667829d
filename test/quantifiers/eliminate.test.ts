import fc from 'fast-check';
import { afterAll, expect, test } from 'vitest';
import { createContext } from '../../src/index.js';
import { checkAgainstZ3, problems } from '../oracle/mixed.js';
import { startZ3 } from '../oracle/z3.js';
import { parameters } from '../solver/agreement.js';
import { responses } from '../solver/run.js';

const z3 = await startZ3();
afterAll(() => z3.stop());

const quantified = problems((dice) => {
  dice.declare('Real', ['a', 'b']);
  dice.declare('Bool', ['p']);
  let quantifiers = 3;
  const formula = (scope, depth) => {
    const monomial = () =>
      dice.chance(40)
        ? `(* ${dice.literal('Real', 3).replace(/ 9007\d+/, ' 1')} ${dice.pick(scope)})`
        : dice.pick(scope.slice(-2));
    const sum = () =>
      dice.chance(8)
        ? `(ite (< ${monomial()} 1.0) ${monomial()} ${monomial()})`
        : dice.pick([monomial(), `(+ ${monomial()} ${dice.pick(scope)})`, `${dice.below(3)}.0`]);
    if (quantifiers > 0 && (scope.length === 2 || (depth > 0 && dice.chance(35)))) {
      const names = dice.some(1, quantifiers > 1 ? 2 : 1, () => `x${quantifiers--}`);
      return `(${dice.pick(['forall', 'exists'])} (${names.map((name) => `(${name} Real)`).join(' ')}) ${formula([...scope, ...names], 2)})`;
    }
    if (depth === 0) return dice.chance(5) ? 'p' : dice.comparison(sum(), sum());
    const operator = dice.pick(['and', 'and', 'or', 'or', '=>', 'xor', 'ite']);
    return `(${operator} ${dice.some(operator === 'ite' ? 3 : 2, 3, () => formula(scope, dice.below(depth))).join(' ')})`;
  };
  return [formula(['a', 'b'], 0)];
});

test('an eliminated formula has no quantifier, and z3-solver finds it equivalent to the original', () => {
  const seen = { true: 0, false: 0, other: 0 };
  const property = fc.property(fc.noShrink(quantified), ({ declarations, assertions: [original] }) => {
    const [eliminated] = responses(`${declarations}(get-qe ${original})`);
    expect(eliminated).not.toMatch(/forall|exists|error|x\d/);
    const verdict = z3.run(
      `(set-option :rlimit 20000000)${declarations}(assert (or (and ${original} (not ${eliminated})) (and (not ${original}) ${eliminated})))(check-sat-using qsat)`,
    );
    fc.pre(verdict !== 'unknown');
    expect(verdict).toBe('unsat');
    seen[eliminated in seen ? eliminated : 'other']++;
  });
  fc.assert(property, parameters(200));
  expect(Math.min(...Object.values(seen)), JSON.stringify(seen)).toBeGreaterThan(20);
});

test('quantified assertions are decided, and their models hold', () => {
  const withTactic = { run: (script) => z3.run(script.replace('(check-sat)', '(check-sat-using qsat)')) };
  checkAgainstZ3(
    withTactic,
    quantified,
    fc.record({ mode: fc.constantFrom('auto', 'lazy', 'lemmas'), checkModel: fc.constant(true) }),
    100,
  );
});

test.each([
  ['(get-qe (exists ((x Real)) (< a x b)))', '(< (+ a (* (- 1.0) b)) 0.0)'],
  ['(get-qe (forall ((x Real)) (=> (> x 3.0) (> x a))))', '(<= a 3.0)'],
  ['(get-qe (exists ((x Real)) (and (< a x 1.0) (< a x 2.0))))', '(< a 1.0)'],
  [
    '(push)(assert (forall ((x Real)) (< x a)))(check-sat)(pop)(assert (= a 1.0))(check-sat)(get-value ((exists ((x Real)) (< 1.0 x a))))',
    'unsat sat (((exists ((x Real)) (< 1.0 x a)) false))',
  ],
  ['(assert (forall ((n Int)) (< n 1)))', 'only variables of sort Real can be quantified, not Int'],
  [
    '(declare-fun f (Real) Real)(assert (forall ((x Real)) (= (f x) a)))(check-sat)',
    'the quantified variable x stands under a function',
  ],
  ['(assert (exists ((x Real)) (is_int x)))(check-sat)', 'outside linear real arithmetic'],
  ['(assert (exists ((x Real)) (! (< x a) :named n)))', 'may not depend on'],
])('%s', (script, expected) => {
  expect(responses(`(declare-const a Real)(declare-const b Real)${script}`).join(' ')).toContain(expected);
});

test('the API eliminates on its own, and inside a check', () => {
  const { real, declareConst, forall, exists, and, eliminateQuantifiers, createSolver } = createContext();
  const a = declareConst('a', real.sort);
  const between = exists(['x'], (x) => and(real.lt(a, x), real.lt(x, 2)));
  expect(String(between)).toBe('(exists ((x Real)) (and (< a x) (< x 2.0)))');
  expect(String(eliminateQuantifiers(between))).toBe('(< a 2.0)');
  expect(
    createSolver()
      .check({ assuming: [between] })
      .model.evaluate(between),
  ).toBe(true);
  expect(createSolver().check({ assuming: [forall(['x'], (x) => real.le(x, a))] }).status).toBe('unsat');
});
