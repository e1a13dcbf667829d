import fc from 'fast-check';
import { expect } from 'vitest';
import { bruteForce } from '../../src/testing/brute-force.js';
import { printScript } from '../../src/testing/formula.js';
import { checkModel } from '../../src/testing/model-checker.js';
import { run, TECHNIQUES } from './run.js';

/** SEED and RUNS in the environment turn the properties into a longer search. */
export const parameters = (numRuns) => ({
  seed: Number(process.env.SEED ?? 20261220),
  numRuns: numRuns * Number(process.env.RUNS ?? 1),
});

/** A longer search says how many cases of each kind it really compared. */
export function tally(name, counts) {
  if ('RUNS' in process.env) console.log(`${name}: ${JSON.stringify(counts)}`);
}

export const techniqueSettings = fc.record(Object.fromEntries(TECHNIQUES.map((key) => [key, fc.boolean()])));

export const encodings = fc.record({
  functions: fc.constantFrom('auto', 'ackermann', 'bryant'),
  equality: fc.constantFrom('auto', 'small-domain', 'direct', 'one-hot'),
});

/** Throws unless the solver gives the expected answer, and with `sat` a model. Gives the check's statistics. */
export function expectAnswer(formula, expected, options) {
  const { responses, figures } = run(`${printScript(formula)}(get-model)`, options);
  expect(responses[0]).toBe(expected);
  if (expected === 'sat') checkModel(formula, responses[1]);
  return figures[0];
}

/** Checks the solver against an oracle, and gives how often each answer and each non-zero figure came up. */
export function checkAgreement(formulas, settings, numRuns, oracle = bruteForce) {
  const seen = { sat: 0, unsat: 0 };
  const property = fc.property(formulas, settings, (formula, options) => {
    const expected = oracle(formula);
    seen[expected]++;
    for (const [name, value] of Object.entries(expectAnswer(formula, expected, options))) {
      if (value) seen[name] = (seen[name] ?? 0) + 1;
    }
  });
  fc.assert(property, parameters(numRuns));
  expect(Math.min(seen.sat, seen.unsat)).toBeGreaterThan(0.2 * (seen.sat + seen.unsat));
  return seen;
}
