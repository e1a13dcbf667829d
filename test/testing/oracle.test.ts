import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { formulas } from '../../src/testing/arbitrary.js';
import { bruteForce } from '../../src/testing/brute-force.js';
import { declare, type Formula, printScript, printTerm, subterms, type Term, term } from '../../src/testing/formula.js';
import { checkModel } from '../../src/testing/model-checker.js';
import { startZ3 } from '../oracle/z3.js';

/** Replaces each outermost term that `isOpaque` picks by a constant, which forgets what the term means. */
function abstracted(formula: Formula, isOpaque: (term: Term) => boolean): Formula {
  const visit = (node: Term): Term =>
    isOpaque(node) ? term(declare(printTerm(node), [], node.sort)) : term(node.head, ...node.args.map(visit));
  return { assertions: formula.assertions.map(visit) };
}
const isApplication = (node: Term) => typeof node.head !== 'string';
const isAtom = (node: Term) => isApplication(node) || node.args.some(({ sort }) => sort !== 'Bool');

test('brute force agrees with z3-solver', async () => {
  const z3 = await startZ3();
  try {
    const property = fc.asyncProperty(formulas, async (formula) => {
      expect(bruteForce(formula)).toBe(z3.run(printScript(formula)));
    });
    await fc.assert(property, { seed: 1, numRuns: 200 });
  } finally {
    z3.stop();
  }
});

describe('the random formulas', () => {
  const sample = fc.sample(formulas, { seed: 2, numRuns: 400 });

  test('are often sat, and often unsat only by transitivity or by congruence', () => {
    const reasons = sample.map((formula) => {
      if (bruteForce(formula) === 'sat') return 'sat';
      if (bruteForce(abstracted(formula, isAtom)) === 'unsat') return 'boolean';
      return bruteForce(abstracted(formula, isApplication)) === 'unsat' ? 'transitivity' : 'congruence';
    });
    const share = (reason: string) => reasons.filter((other) => other === reason).length / reasons.length;
    expect(share('sat')).toBeGreaterThan(0.3);
    expect(share('transitivity')).toBeGreaterThan(0.15);
    expect(share('congruence')).toBeGreaterThan(0.15);
  });

  test('use ite on every sort, every n-ary operator and Bool arguments', () => {
    const shapes = sample
      .flatMap(subterms)
      .map(({ head, args }) => `${typeof head === 'string' ? head : head.name} ${args.map(({ sort }) => sort)}`);
    const wanted = ['ite Bool,U,U', 'ite Bool,V,V', '= U,U,U', 'distinct V,V,V', 'k V,Bool', 'R Bool', 'Q U,V'];
    const ternary = ['ite', '=', 'distinct', 'xor', '=>'].map((operator) => `${operator} Bool,Bool,Bool`);
    expect([...new Set(shapes)]).toEqual(expect.arrayContaining([...wanted, ...ternary]));
  });

  test('shrink to a small script', () => {
    const ignoresCongruence = (formula: Formula) => bruteForce(abstracted(formula, isApplication));
    const property = fc.property(formulas, (formula) => ignoresCongruence(formula) === bruteForce(formula));
    const [formula] = fc.check(property, { seed: 3 }).counterexample as [Formula];
    expect(subterms(formula).length).toBeLessThan(20);
    expect(fc.stringify(formula)).toContain('(check-sat)');
  });
});

describe('the model checker', () => {
  const [a, b] = ['a', 'b'].map((name) => term(declare(name, [], 'U')));
  const f = declare('f', ['U', 'Bool'], 'U');
  const formula = { assertions: [term('distinct', a, b), term('=', term(f, a, term('true')), b)] };
  const model = `(
    (define-fun a () U (as @U_0 U))
    (define-fun |b| () U (as @U_1 U))
    (define-fun f ((x U) (y Bool)) U (ite (and (= x (as @U_0 U)) y) (as @U_1 U) (as @U_0 U))))`;

  test('accepts a model', () => {
    expect(() => checkModel(formula, model)).not.toThrow();
  });

  test.each([
    ['U)) y)', 'U)) (not y))', 'falsifies (= (f a true) b)'],
    ['() U (as @U_1 U)', '() U (as @U_0 U)', 'falsifies (distinct a b)'],
    ['|b|', 'c', 'leaves out b'],
    ['|b|', 'a', 'a is defined twice'],
    ['(y Bool)', '(y U)', 'wrong signature'],
    ['() U (as @U_1 U)', '() U (as @V_1 V)', 'a value of sort V'],
    ['(= x', '(= y', '= is applied to Bool, U'],
    ['(= x', '(= z', 'z has no meaning'],
    ['U))))', 'U)))', 'not one list'],
  ])('refuses it with %s changed to %s', (from, to, cause) => {
    expect(() => checkModel(formula, model.replace(from, to))).toThrow(cause);
  });
});
