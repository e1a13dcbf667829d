// What docs/limits.md promises: an answer within a limit, and a refusal that names it beyond.
import { describe, expect, test } from 'vitest';
import { responses, run } from './run.js';

const times = (count, text) => Array.from({ length: count }, (_, i) => text(i)).join('');
const nested = (count, open, core, close = () => ')') => times(count, open) + core + times(count, close);

/** Far deeper than the stack would let a recursion go. */
const DEPTH = 20_000;
const NAT = '(declare-datatype Nat ((zero) (succ (pred Nat))))(declare-const m Nat)(declare-const n Nat)';

test.each([
  ['sums', `(declare-const x Int)(assert (< 3 ${nested(DEPTH, (i) => (i % 2 ? '(+ x ' : '(+ 1 '), 'x')}))`],
  [
    'words',
    `(declare-const w (_ BitVec 2))(assert (= w ${nested(DEPTH, (i) => (i % 2 ? '(bvadd w ' : '(bvnot '), 'w')}))`,
  ],
  [
    'stores',
    `(declare-const a (Array Int Int))(declare-const i Int)
     (assert (= 5 (select ${nested(
       DEPTH,
       () => '(store ',
       'a',
       (i) => ` ${i} ${i % 7})`,
     )} i)))`,
  ],
  ['constructors', `${NAT}(assert (= (pred n) ${nested(DEPTH, () => '(succ ', 'm')}))(assert (distinct m n zero))`],
  [
    'matches',
    `${NAT}(assert ${nested(
      DEPTH,
      () => '(match n ((zero true) (other ',
      'false',
      () => ')))',
    )})`,
  ],
  [
    'quantifiers',
    `(declare-const x Real)(assert ${nested(
      DEPTH,
      () => '(exists ((y Real)) (and (< x y) ',
      '(< x 3)',
      () => '))',
    )})`,
  ],
])('deeply nested %s', (_, script) => {
  expect(responses(`${script}(check-sat)`, { checkModel: true })).toEqual(['sat']);
});

const chain = (count, fields) =>
  `(declare-datatype D0 ((c0 (f0 Int))))${times(count, (i) => `(declare-datatype D${i + 1} ((c${i + 1} ${fields(i)})))`)}`;
const BOX = '(declare-datatype Box (par (T) ((box (unbox T)))))';
const squares = (count, body) => `(let ((a 10)) ${nested(count, () => '(let ((a (* a a))) ', body)})`;

test.each([
  ['a word', '(declare-const w (_ BitVec 16777217))', 'passes the limit of 16,777,216 bits'],
  ['a number', `(declare-const x Int)(assert ${squares(60, '(< x a)')})(check-sat)`, 'limit of 65,536 bits'],
  ['a number in a model', `(check-sat)(get-value (${squares(60, 'a')}))`, 'limit of 65,536 bits'],
  ['an array sort', `(declare-const a ${nested(101, () => '(Array Int ', 'Int')})`, 'nest deeper than 100 levels'],
  ['a datatype sort', `${BOX}(declare-const b ${nested(101, () => '(Box ', 'Int')})`, 'nest deeper than 100 levels'],
  ['a chain of datatypes', chain(100, (i) => `(f${i + 1} D${i})`), 'D100 holds datatypes and arrays more than 100'],
  ['a group of datatypes', `(declare-datatypes (${times(501, (i) => `(D${i} 0)`)}) ())`, '500 datatypes at most'],
  [
    'a value',
    `${chain(50, (i) => `(f${i + 1} D${i}) (g${i + 1} D${i})`)}(declare-const d D50)(check-sat)(get-model)`,
    'limit of 5,000,000 constructors',
  ],
  [
    'distinct',
    `${times(2001, (i) => `(declare-const x${i} Int)`)}(assert (distinct ${times(2001, (i) => ` x${i}`)}))(check-sat)`,
    'takes at most 2000 arguments',
  ],
])('%s beyond its limit is refused', (_, script, message) => {
  const result = run(script);
  expect([...result.responses, ...result.warnings].join('\n')).toContain(message);
});

test('a definition is expanded at the cost of what mentions its parameters', () => {
  const script = `(declare-const p Bool)(declare-const q Bool)
    (define-fun second ((x Bool) (y Bool)) Bool y)(define-fun neither ((x Bool)) Bool p)
    (define-fun both ((x Bool)) Bool (let ((unused (not x))) (and (xor p q) (second (neither q) x))))
    (assert (both (both (neither false))))(check-sat)(get-value (p q (both false)))`;
  expect(responses(script)).toEqual(['sat', '((p true) (q false) ((both false) false))']);
});

describe('a heap that is nearly full', () => {
  const fullAt = (look) => {
    let looks = 0;
    return { heapWatch: () => (++looks === look ? 'the heap is full' : undefined) };
  };

  test('makes a check unknown, and the next one is tried', () => {
    const result = run('(declare-const p Bool)(assert p)(check-sat)(get-info :reason-unknown)(check-sat)', fullAt(1));
    expect(result.responses).toEqual(['unknown', '(:reason-unknown memout)', 'sat']);
    expect(result.warnings).toEqual(['unknown: the heap is full']);
  });

  test('refuses a long assertion', () => {
    const script = `(assert ${nested(DEPTH, () => '(not ', 'false')})(check-sat)`;
    expect(responses(script, fullAt(1))).toEqual([expect.stringContaining('the heap is full'), 'unknown']);
  });

  test('ends the reading of a script', () => {
    expect(responses(`${'(assert true)'.repeat(5000)}(assert false)(check-sat)`, fullAt(1))).toEqual([
      expect.stringContaining('the heap is full; the rest of the script is not read'),
    ]);
  });
});
