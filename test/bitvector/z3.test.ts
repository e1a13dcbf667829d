import fc from 'fast-check';
import { afterAll, expect, test } from 'vitest';
import { BIT_VECTOR_OPERATORS } from '../../src/terms/bitvector/operators.js';
import { choicesFrom } from '../../src/testing/choices.js';
import { declare, printScript } from '../../src/testing/formula.js';
import { randomWordLiteral } from '../../src/testing/random-words.js';
import { bitVectorSort } from '../../src/testing/sorts.js';
import { constantsOf, formulasOver } from '../../src/testing/theory-formulas.js';
import { startZ3 } from '../oracle/z3.js';
import { checkAgreement, parameters, techniqueSettings } from '../solver/agreement.js';
import { responses } from '../solver/run.js';
import { MODES } from '../solver/ways.js';

const z3 = await startZ3();
afterAll(() => z3.stop());

const numberOf = (text) => BigInt({ true: 1, false: 0 }[text] ?? text.replace('#', '0'));

test('the evaluator agrees with z3-solver on every operator', () => {
  const widths = fc.constantFrom(1, 2, 3, 4, 7, 8, 32, 33, 64, 65, 130);
  const property = fc.property(widths, fc.infiniteStream(fc.noBias(fc.nat())), (width, stream) => {
    const choices = choicesFrom((bound) => stream.next().value % bound);
    const terms = BIT_VECTOR_OPERATORS.map(({ name, indexed, maxArgs }) => {
      const high = choices.below(width);
      const indices = name === 'extract' ? `${high} ${choices.below(high + 1)}` : 1 + choices.below(2 * width);
      const count = Math.min(maxArgs, 2);
      const args = choices.some(count, count, () => randomWordLiteral(choices, width).head);
      return `(${indexed ? `(_ ${name} ${indices})` : name} ${args.join(' ')})`;
    });
    const theirs = z3.run(terms.map((text) => `(simplify ${text})`).join('')).split('\n');
    const ours = responses(`(check-sat)${terms.map((text) => `(get-value (${text}))`).join('')}`).slice(1);
    for (const [i, text] of terms.entries())
      expect(numberOf(/(\S+?)\)\s*\)$/.exec(ours[i])[1]), text).toBe(numberOf(theirs[i]));
  });
  fc.assert(property, parameters(100));
});

test('every mode agrees with z3-solver on words too wide for brute force', () => {
  const formulas = formulasOver(({ chance, pick }) => {
    const word = bitVectorSort(pick([5, 6, 8, 10]));
    const functions = chance(40) ? [declare('f', [word], word), declare('g', [word, word], word)] : [];
    return { symbols: [...constantsOf('xyz', word), ...constantsOf('p', 'Bool'), ...functions], wordOperators: 75 };
  }, 8);
  const settings = fc.tuple(techniqueSettings, fc.constantFrom(...MODES)).map(([on, mode]) => ({ ...on, mode }));
  checkAgreement(formulas, settings, 80, (formula) => z3.run(printScript(formula)));
});
