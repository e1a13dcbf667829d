import { expect, test } from 'vitest';
import { BIT_VECTOR_OPERATORS } from '../../src/terms/bitvector/operators.js';
import { declare, term } from '../../src/testing/formula.js';
import { bitVectorSort } from '../../src/testing/sorts.js';
import { valuesOf } from '../../src/testing/values.js';
import { expectOneMeaning } from './meanings.js';

const upTo = (count) => [...Array(count).keys()];

function spellings({ name, indexed }, width) {
  if (!indexed) return [name];
  if (name === 'extract')
    return upTo(width).flatMap((high) => upTo(high + 1).map((low) => `(_ extract ${high} ${low})`));
  return upTo(2 * width + 2).flatMap((index) => (name === 'repeat' && index === 0 ? [] : `(_ ${name} ${index})`));
}

test.each(BIT_VECTOR_OPERATORS)('$name has one meaning on all literals and constants of 1 to 4 bits', (row) => {
  let checked = 0;
  for (const width of [1, 2, 3, 4]) {
    const sort = bitVectorSort(width);
    const [x, y, z] = [...'xyz'].map((name) => term(declare(name, [], sort)));
    const literals = valuesOf(sort).map((value) => term(value));
    const operands = [x, y, ...literals];
    const tuples = row.maxArgs === 1 ? operands.map((a) => [a]) : operands.flatMap((a) => operands.map((b) => [a, b]));
    if (row.maxArgs > 2 && width < 4) tuples.push([x, y, z], [x, y, x], ...literals.map((literal) => [x, literal, y]));
    for (const head of spellings(row, width)) {
      for (const args of tuples) {
        expectOneMeaning(term(head, ...args));
        checked++;
      }
    }
  }
  expect(checked).toBeGreaterThan(30);
});
