import fc from 'fast-check';
import { afterAll, describe, expect, test } from 'vitest';
import { formulas } from '../../src/testing/arbitrary.js';
import { printScript } from '../../src/testing/formula.js';
import { datapaths, diamonds, finiteModels } from '../../src/testing/structured.js';
import { startZ3 } from '../oracle/z3.js';
import { checkAgreement, encodings, techniqueSettings } from '../solver/agreement.js';
import { PLAIN } from '../solver/run.js';

const z3 = await startZ3();
afterAll(() => z3.stop());

const oracle = (formula) => z3.run(printScript(formula));
const eager = (settings) => fc.tuple(settings, encodings).map(([a, b]) => ({ mode: 'eager', ...a, ...b }));

describe.each([
  ['symmetry', 'symmetry-clauses', finiteModels, ['distinctConstants']],
  ['finiteRanges', 'finite-ranges', finiteModels, ['distinctConstants']],
  ['finiteRanges', 'table-ties', finiteModels, ['distinctConstants']],
  ['distinctConstants', 'distinct-constants', formulas, []],
  ['positiveEquality', 'diverse-terms', datapaths, []],
  ['partition', 'function-families', datapaths, []],
  ['commonEqualities', 'common-equalities', diamonds, []],
  ['polarTransitivity', 'transitivity-clauses', diamonds, []],
  ['rangeAllocation', 'domain-values', diamonds, []],
  ['unconstrained', 'unconstrained-terms', formulas, []],
  ['definitions', 'definitions', formulas, []],
  ['facts', 'propagated-facts', formulas, []],
])('%s', (technique, figure, family, needs) => {
  test(`alone keeps the answer, and often shows as ${figure}`, () => {
    const settings = { ...PLAIN, ...Object.fromEntries([technique, ...needs].map((key) => [key, true])) };
    const seen = checkAgreement(family, eager(fc.constant(settings)), 150, oracle);
    expect(seen[figure]).toBeGreaterThan(0.1 * (seen.sat + seen.unsat));
  });
});

test.each(Object.entries({ finiteModels, datapaths, diamonds }))(
  '%s keep their answer under any techniques',
  (_, family) => {
    checkAgreement(family, eager(fc.oneof(fc.constant({}), techniqueSettings)), 400, oracle);
  },
);
