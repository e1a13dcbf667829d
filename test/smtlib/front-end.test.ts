import { describe, expect, test } from 'vitest';
import { responses, run } from '../solver/run.js';

const PRELUDE = '(declare-sort U 0)(declare-const a U)(declare-const b U)(declare-const p Bool)(declare-fun f (U) U)\n';

describe('errors name the place and the cause', () => {
  test.each([
    ['(assert (= a p))', 'line 2 column 10: argument 2 of = has sort Bool, expected U'],
    ['(assert (= (f a b) a))', 'line 2 column 13: f takes 1 argument, not 2'],
    ['(assert (not))', 'line 2 column 10: not takes 1 argument, not 0'],
    ['(assert  a)', 'line 2 column 10: expected a term of sort Bool, found one of sort U'],
    ['(assert (distnct a b))', "line 2 column 10: unknown symbol 'distnct'; did you mean 'distinct'?"],
    ['(asert p)', "line 2 column 2: unknown command 'asert'; did you mean 'assert'?"],
    ['(assert (= f a))', "line 2 column 12: 'f' is a function and needs arguments"],
    ['(assert (p a))', "line 2 column 10: 'p' is a constant and takes no arguments"],
    ['(declare-const a U)', "line 2 column 16: 'a' is already declared"],
    ['(declare-const c bool)', "line 2 column 18: unknown sort 'bool'; did you mean 'Bool'?"],
    ['(declare-const c (U U))', 'line 2 column 19: the sort U takes 0 arguments, not 1'],
    ['(declare-const s String)', "line 2 column 18: 'String' belongs to strings and sequences"],
    ['(define-fun g () U p)', 'line 2 column 20: the body has sort Bool, expected U'],
    ['(define-fun g ((x U)) Bool (! (= x a) :named n))', 'may not depend on the parameters'],
    ['(assert (let ((x a) (x b)) p))', "line 2 column 10: this let binds 'x' twice"],
    ['(assert (as p U))', 'line 2 column 13: this term has sort Bool, not U'],
    ['(assert (and p', "line 2 column 15: expected a term or ')', found the end of the input"],
    ['(assert |p)', 'line 2 column 9: this quoted symbol has no closing |'],
    ['(assert p))', "line 2 column 11: expected '(' to start a command, found ')'"],
    ['\r\n\r\n  (assert “p”)', "line 4 column 11: the character '“' (U+201C) may stand only in"],
    ['(pop 1)', 'line 2 column 1: cannot pop 1 level with 0 pushed'],
    ['(get-model)', 'there is no model: the assertions have not been checked'],
  ])('%s', (command, message) => {
    const result = run(PRELUDE + command);
    expect(result.responses).toHaveLength(1);
    expect(result.responses[0]).toMatch(/^\(error ".*"\)$/);
    expect(result.responses[0]).toContain(message);
    expect(result.failed).toBe(true);
  });

  test('other formats are named', () => {
    expect(responses('c a comment\np cnf 1 1\n1 0\n')).toEqual([expect.stringContaining('DIMACS CNF')]);
    expect(responses('; old\n(benchmark x :logic QF_UF :formula true)')).toEqual([
      expect.stringContaining('SMT-LIB 1'),
    ]);
  });
});

describe('after a refused assertion', () => {
  const answers = (script) => responses(PRELUDE + script).filter((line) => !line.startsWith('(error'));

  test.each(['(assert (= a c))', '(asert false)', 'assert false', '(declare-const c U (assert false))'])(
    '%s leaves no claim of sat',
    (command) => expect(answers(`${command}(check-sat)`)).toEqual(['unknown']),
  );

  test('unsat still holds', () => expect(answers('(assert c)(assert false)(check-sat)')).toEqual(['unsat']));

  test('popping its level clears it', () => {
    expect(answers('(push 1)(assert c)(push 1)(pop 1)(check-sat)(pop 1)(check-sat)')).toEqual(['unknown', 'sat']);
  });

  test('the names that it gave are free again', () => {
    expect(answers('(push 1)(assert (and (! p :named n) c))(declare-const n U)(pop 1)(check-sat)')).toEqual(['sat']);
  });
});

test('values are echoed with their terms', () => {
  const script = '(assert (= (f a) b))(assert (distinct a b))(check-sat)(get-value ((=  (f a) ; why\n b) a b))';
  expect(responses(PRELUDE + script)).toEqual([
    'sat',
    expect.stringMatching(/^\(\(\(= \(f a\) b\) true\) \(a \(as @U_(\d) U\)\) \(b \(as @U_(?!\1)\d U\)\)\)$/),
  ]);
});

test('sorts with parameters, qualified functions and reserved words between bars', () => {
  const script = `(declare-sort Pair 2)(define-sort Twin (X) (Pair X X))(declare-fun |let| ((Twin U)) U)
    (declare-const t (Pair U U))(assert (! (= ((as |let| U) t) (as a U)) :weight 2 :flag))(check-sat)(get-model)`;
  const [answer, model] = responses(PRELUDE + script);
  expect(answer).toBe('sat');
  expect(model).toContain('(define-fun |let| ((x!0 (Pair U U))) U');
});

describe('depth needs no stack', () => {
  const DEPTH = 50_000;
  const nest = (open, core, close = ')') => open.repeat(DEPTH) + core + close.repeat(DEPTH);

  test.each([
    ['not', `(assert ${nest('(not ', 'p')})(assert (not p))`, 'unsat'],
    ['let', `(assert ${nest('(let ((p (xor p (= a b)))) ', 'p')})`, 'sat'],
    ['ite', `(assert (distinct a ${nest('(ite p (f b) ', 'b')}))`, 'sat'],
    ['a macro', `(define-fun g ((x Bool)) Bool ${nest('(and p ', 'x')})(assert (g (= a b)))`, 'sat'],
    ['a sort', `(declare-sort B 1)(declare-const deep ${nest('(B ', 'U')})`, 'sat'],
  ])('%s', (_, script, expected) => {
    expect(responses(`${PRELUDE}${script}(check-sat)`, { checkModel: true })).toEqual([expected]);
  });
});
