import fc from 'fast-check';
import { afterAll, describe, expect, test } from 'vitest';
import { formulas } from '../../src/testing/arbitrary.js';
import { printScript } from '../../src/testing/formula.js';
import { clauseSets, datapaths, diamonds, finiteModels } from '../../src/testing/structured.js';
import { startZ3 } from '../oracle/z3.js';
import { checkAgreement, techniqueSettings } from '../solver/agreement.js';
import { PLAIN, run } from '../solver/run.js';

const z3 = await startZ3();
afterAll(() => z3.stop());
const byZ3 = (formula) => z3.run(printScript(formula));
const ENGINE_ONLY = {
  ...PLAIN,
  earlyPruning: true,
  theoryPropagation: true,
  conflictMinimisation: true,
  dynamicLemmas: true,
};

describe.each(['lazy', 'lemmas'])('%s mode', (mode) => {
  test('agrees with brute force without simplification', () => {
    checkAgreement(formulas, fc.constant({ ...ENGINE_ONLY, mode }), 600);
  });

  test('agrees with brute force under any switches', () => {
    checkAgreement(
      formulas,
      techniqueSettings.map((settings) => ({ ...settings, mode })),
      600,
    );
  });

  test.each(Object.entries({ finiteModels, datapaths, diamonds }))('agrees with z3-solver on %s', (_, family) => {
    checkAgreement(family, fc.constantFrom({ mode }, { ...ENGINE_ONLY, mode }), 120, byZ3);
  });
});

test('long searches, with lemmas over new atoms, agree with z3-solver', () => {
  const seen = checkAgreement(clauseSets, fc.constant({ mode: 'lazy' }), 40, byZ3);
  expect(seen['transitivity-lemmas']).toBeGreaterThan(0);
  expect(seen['congruence-lemmas']).toBeGreaterThan(0);
});

describe('a large distinct', () => {
  const script = (count, body) => {
    const names = Array.from({ length: count }, (_, i) => `x${i}`);
    const declarations = names.map((name) => `(declare-const ${name} U)`).join('');
    const atom = `(distinct ${names.map((name) => `(f ${name})`).join(' ')})`;
    return `(declare-sort U 0)(declare-fun f (U) U)(declare-const p Bool)${declarations}${body(atom, names)}(check-sat)`;
  };

  test('takes a linear number of variables', () => {
    const { responses, figures } = run(
      script(2000, (atom) => `(assert ${atom})(assert (or (= x1 x7) (= x3 x1999)))`),
      { ...ENGINE_ONLY, mode: 'lazy' },
    );
    expect(responses).toEqual(['unsat']);
    expect(figures[0].variables).toBeLessThan(5 * 2000);
  });

  test.each([
    [(atom) => `(assert (not ${atom}))`, 'sat'],
    [(atom) => `(assert (= p ${atom}))(assert (=> p (= x0 x9)))`, 'sat'],
    [
      (atom, names) =>
        `(assert (not ${atom}))${names.flatMap((a, i) => names.slice(0, i).map((b) => `(assert (distinct (f ${a}) (f ${b})))`)).join('')}`,
      'unsat',
    ],
  ])('holds in both polarities: %#', (body, expected) => {
    for (const mode of ['lazy', 'lemmas']) {
      expect(run(script(10, body), { ...ENGINE_ONLY, mode, checkModel: true }).responses).toEqual([expected]);
    }
  });
});
