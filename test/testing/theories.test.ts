import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { BIT_VECTOR_OPERATORS } from '../../src/terms/bitvector/operators.js';
import { arbitraryFormula, bruteForce, checkModel, declare, subterms, term } from '../../src/testing/index.js';
import { expectWellFormed } from '../../src/testing/well-formed.js';

const WORD = '(_ BitVec 4)';
const FLAGS = `(Array Bool ${WORD})`;

test('the random formulas use every operator on bit-vectors', () => {
  const sample = fc.sample(arbitraryFormula({ shape: 'bit-vector' }), { seed: 1, numRuns: 500 });
  const heads = sample.flatMap(subterms).flatMap(({ head }) => (typeof head === 'string' ? head.split(' ') : []));
  expect([...new Set(heads)]).toEqual(expect.arrayContaining(BIT_VECTOR_OPERATORS.map(({ name }) => name)));
});

test.each(['bit-vector', 'array'])('%s formulas stay well formed as they shrink', (shape) => {
  const formulas = arbitraryFormula({ shape });
  let count = 0;
  for (const formula of fc.sample(formulas, { seed: 2, numRuns: 15 })) {
    for (const { value } of formulas.shrink(formula, undefined).take(200)) {
      expectWellFormed(value);
      count++;
    }
  }
  expect(count).toBeGreaterThan(1000);
});

test('brute force refuses a sort that it cannot list', () => {
  const [a, b] = [...'ab'].map((name) => term(declare(name, [], '(Array U Bool)')));
  expect(() => bruteForce({ assertions: [term('=', a, b)] })).toThrow('too many values');
});

describe('the model checker', () => {
  const [a, b] = [...'ab'].map((name) => term(declare(name, [], FLAGS)));
  const x = term(declare('x', [], WORD));
  const formula = { assertions: [term('=', a, b), term('=', term('select', a, term('true')), term('bvneg', x))] };
  const model = `(
    (define-fun x () ${WORD} (_ bv1 4))
    (define-fun a () ${FLAGS} (store ((as const ${FLAGS}) #x2) true #b1111))
    (define-fun b () ${FLAGS} (store ((as const ${FLAGS}) #xF) false #b0010)))`;

  test('accepts one array written in two ways', () => {
    expect(() => checkModel(formula, model)).not.toThrow();
  });

  test.each([
    ['#x2', '#x3', 'falsifies (= a b)'],
    ['bv1 4', 'bv2 4', 'falsifies (= (select a true) (bvneg x))'],
    ['bv1 4', 'bv1 5', 'a value of sort (_ BitVec 5)'],
    ['#b1111', '#b111', 'store is applied to'],
  ])('refuses it with %s changed to %s', (from, to, cause) => {
    expect(() => checkModel(formula, model.replace(from, to))).toThrow(cause);
  });
});
