import { describe, expect, test } from 'vitest';
import { responses } from '../solver/run.js';

describe.each([
  [10_000, 'U', 'Word'],
  [1000, '(_ BitVec 16)', 'Word'],
  [2000, 'U', '(_ BitVec 16)'],
])('a chain of %i stores at unknown indices of sort %s, holding %s', (length, sort, element) => {
  const indices = Array.from({ length }, (_, i) => `i${i}`);
  const chain = (value) =>
    `(declare-sort U 0)(declare-sort Word 0)(define-sort V () ${element})(declare-const v V)(declare-const w V)(declare-const a (Array ${sort} V))` +
    ['j', ...indices].map((name) => `(declare-const ${name} ${sort})`).join('') +
    `(define-fun b () (Array ${sort} V) ${'(store '.repeat(length)}a` +
    `${indices.map((index, i) => ` ${index} ${value(i)})`).join('')})`;

  test.each(['auto', 'eager', 'lazy'])('gives back what it was given, in %s mode', (mode) => {
    const script = `${chain(() => 'v')}(assert (distinct (select b j) v (select a j)))(check-sat)`;
    expect(responses(script, { mode })).toEqual(['unsat']);
  });

  test.each(['auto', 'eager', 'lazy'])('has a model, in %s mode', (mode) => {
    const script = `${chain((i) => (i % 2 ? 'v' : 'w'))}(assert (distinct (select b j) (select a j) v))(check-sat)`;
    expect(responses(script, { mode, checkModel: true })).toEqual(['sat']);
  });
});
