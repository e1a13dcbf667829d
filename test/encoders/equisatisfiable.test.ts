import fc from 'fast-check';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { DirectWriter } from '../../src/encoders/equality/direct.js';
import { Ties } from '../../src/encoders/ties.js';
import { formulas } from '../../src/testing/arbitrary.js';
import { printScript } from '../../src/testing/formula.js';
import { startZ3 } from '../oracle/z3.js';
import { checkAgreement, encodings, expectAnswer, parameters, techniqueSettings } from '../solver/agreement.js';
import { COMBINATIONS, PLAIN } from '../solver/run.js';

describe.each(COMBINATIONS)('$functions with $equality', (combination) => {
  test('agrees with brute force in its textbook form', () => {
    checkAgreement(formulas, fc.constant({ ...PLAIN, ...combination }), 400);
  });

  test('agrees with brute force with every technique on', () => {
    checkAgreement(formulas, fc.constant(combination), 300);
  });
});

test('any mix of techniques and encodings agrees with brute force', () => {
  const settings = fc.tuple(techniqueSettings, encodings).map(([a, b]) => ({ mode: 'eager', ...a, ...b }));
  checkAgreement(formulas, settings, 2000);
});

test('every combination agrees with z3-solver', async () => {
  const z3 = await startZ3();
  const property = fc.asyncProperty(formulas, async (formula) => {
    const expected = z3.run(printScript(formula));
    for (const combination of COMBINATIONS) expectAnswer(formula, expected, combination);
  });
  await fc.assert(property, parameters(150)).finally(z3.stop);
});

describe('the property bites', () => {
  const textbook = fc.constant({ ...PLAIN, mode: 'eager', functions: 'ackermann', equality: 'direct' });
  afterEach(() => vi.restoreAllMocks());

  test('when one transitivity clause is dropped', () => {
    const { constrain } = DirectWriter.prototype;
    vi.spyOn(DirectWriter.prototype, 'constrain').mockImplementation(function () {
      if (this.completion.clauses > 0) vi.spyOn(this.out, 'clause3').mockImplementationOnce(() => {});
      return constrain.call(this);
    });
    expect(() => checkAgreement(formulas, textbook, 400)).toThrow(/Counterexample.*\(check-sat\)/s);
  });

  test('when one consistency clause is dropped', () => {
    const { add } = Ties.prototype;
    const damaged = new WeakSet();
    vi.spyOn(Ties.prototype, 'add').mockImplementation(function (guards, left, right) {
      const isConsistency = this.store.op(left) === this.store.op(right) && this.store.arity(left) === 0;
      if (damaged.has(this) || !isConsistency) add.call(this, guards, left, right);
      else damaged.add(this);
    });
    expect(() => checkAgreement(formulas, textbook, 400)).toThrow(/Counterexample.*\(check-sat\)/s);
  });
});
