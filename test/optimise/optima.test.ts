import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { afterAll, expect, test } from 'vitest';
import { createContext } from '../../src/index.js';
import { problems, textOf, underModel } from '../oracle/mixed.js';
import { startZ3 } from '../oracle/z3.js';
import { parameters } from '../solver/agreement.js';
import { responses, run } from '../solver/run.js';

const z3 = await startZ3();
afterAll(() => z3.stop());

const WORD = '(_ BitVec 5)';

function numberGoals(dice) {
  const sorts = dice.pick([['Int'], ['Real'], ['Real'], ['Int', 'Real']]);
  for (const sort of sorts) dice.declare(sort, sort === 'Int' ? ['i', 'j', 'k'] : ['x', 'y', 'z']);
  const boxes = sorts.flatMap((sort) =>
    dice
      .pool(sort)
      .filter(() => dice.chance(80))
      .map((name) => `(${dice.pick(['<=', '<=', '<'])} (- 4) ${name} 6)`),
  );
  if (sorts.length === 2) dice.add('Real', '(to_real i)');
  if (dice.chance(20)) {
    dice.declarations.push(`(declare-fun f (${sorts[0]}) ${sorts[0]})`);
    for (const name of dice.pool(sorts[0]).slice(0, 2)) dice.add(sorts[0], `(f ${name})`);
  }
  const sum = (sort) => dice.sum(sort).replace(/ 9007\d+/g, ' 1');
  const atom = (sort = dice.pick(sorts)) => dice.comparison(sum(sort), sum(sort));
  return {
    assertions: [...boxes, ...dice.some(1, 7, () => dice.clause(atom))],
    atom,
    term: () => sum(dice.pick(sorts)),
  };
}

function wordGoals(dice) {
  dice.declare(WORD, ['a', 'b', 'c']);
  const term = () =>
    `(${dice.pick(['bvadd', 'bvmul', 'bvand', 'bvxor', 'bvlshr'])} ${dice.of(WORD)} ${dice.chance(50) ? dice.of(WORD) : `(_ bv${dice.below(32)} 5)`})`;
  const atom = () => `(${dice.pick(['bvult', 'bvsle', '='])} ${term()} ${term()})`;
  return { assertions: dice.some(1, 6, () => dice.clause(atom)), atom, term, isWord: true };
}

const goals = problems((dice) => {
  const { assertions, atom, term, isWord } = dice.chance(20) ? wordGoals(dice) : numberGoals(dice);
  const objectives = dice.some(1, 2, (i) => {
    if (dice.chance(80))
      return ((text, verb) => ({ text, verb, isWord, command: `(${verb} ${text} :id o${i})` }))(
        term(),
        dice.pick(['minimize', 'maximize']),
      );
    const softs = dice.some(1, 4, () => [atom(), dice.pick(['1', '3', '0.5', '(- 1)'])]);
    return {
      text: `(+ 0.0 ${softs.map(([formula, weight]) => `(ite ${formula} 0.0 (+ 0.0 ${weight}))`).join(' ')})`,
      verb: 'minimize',
      command: softs.map(([formula, weight]) => `(assert-soft ${formula} :weight ${weight} :id o${i})`).join(''),
    };
  });
  return { assertions, objectives };
});

/** Has z3-solver confirm one reported optimum, under the earlier ones. Gives its kind. */
function confirm(problem, model, { text, verb, isWord }, optimum) {
  const answer = (claim) => z3.run(`${textOf(problem)}(assert ${claim})(check-sat)`);
  const [better, step] = verb === 'minimize' ? ['<', '+'] : ['>', '-'];
  if (optimum.includes('oo')) {
    expect(optimum).toBe(verb === 'minimize' ? '(* (- 1) oo)' : 'oo');
    expect(answer(`(${better} ${text} (${step} 0 (- 1000000000)))`)).toBe('sat');
    return 'unbounded';
  }
  const limit = /^\(\+ (.*) (?:epsilon|\(\* \(- 1\.0\) epsilon\))\)$/.exec(optimum)?.[1];
  if (limit) {
    expect(answer(`(${better}= ${text} ${limit})`)).toBe('unsat');
    expect(answer(`(${better} ${text} (${step} ${limit} 0.000000001))`)).toBe('sat');
    return 'approached';
  }
  const value = isWord ? `(_ bv${optimum} 5)` : optimum;
  expect(answer(`(${isWord ? { '<': 'bvult', '>': 'bvugt' }[better] : better} ${text} ${value})`)).toBe('unsat');
  problem.assertions = [...problem.assertions, `(= ${text} ${value})`];
  expect(z3.run(`${underModel(problem, model)}(check-sat)`)).toBe('sat');
  return 'attained';
}

test.each(['linear', 'binary', 'simplex'])('z3-solver confirms the optima of %s search', (optimisation) => {
  const seen = { unsat: 0, attained: 0, approached: 0, unbounded: 0 };
  const property = fc.property(goals, (given) => {
    const problem = { ...given };
    const commands = problem.objectives.map(({ command }) => command).join('');
    const [answer, objectives, model] = responses(
      `${textOf(problem)}${commands}(check-sat)(get-objectives)(get-model)`,
      { optimisation, timeout: 5, checkModel: true },
    );
    expect(answer).toBe(z3.run(`${textOf(problem)}(check-sat)`));
    if (answer === 'unsat') seen.unsat++;
    let isSettled = true;
    for (const [i, objective] of answer === 'sat' ? problem.objectives.entries() : []) {
      const optimum = new RegExp(`^ \\(o${i} (.*)\\)$`, 'm').exec(objectives)[1];
      expect(optimum.startsWith('(interval'), commands).toBe(!isSettled);
      if (!isSettled) break;
      const kind = confirm(problem, model, objective, optimum);
      seen[kind]++;
      isSettled = kind === 'attained';
    }
  });
  fc.assert(property, { ...parameters(100), endOnFailure: 'SEED' in process.env });
  expect(Math.min(...Object.values(seen)), JSON.stringify(seen)).toBeGreaterThan(3);
});

test('the job shop finishes at 8', () => {
  const script = readFileSync(new URL('../../examples/job-shop.smt2', import.meta.url), 'utf8');
  expect(responses(script).slice(0, 2)).toEqual(['sat', '(objectives\n (end 8)\n (a-first 0)\n)']);
});

test('pop takes an objective back, and a refused one leaves no claim', () => {
  const script =
    '(declare-const x Int)(assert (< 0 x 9))(push)(maximize x)(pop)(minimize x)(check-sat)(get-objectives)(maximize (> x 1))(check-sat)';
  expect(responses(script)).toEqual([
    'sat',
    '(objectives\n (x 1)\n)',
    expect.stringContaining('must be a number or a bit-vector'),
    'unknown',
  ]);
});

test('a timeout gives the best model so far, and says so', () => {
  const guests = Array.from({ length: 16 }, (_, i) => `g${i}`);
  const script = `(declare-const last Int)${guests.map((name) => `(declare-const ${name} Int)(assert (<= 1 ${name} last))`).join('')}
    (assert (distinct ${guests.join(' ')}))(minimize last)(check-sat)(get-objectives)(get-value (last))`;
  const result = run(script, { timeout: 2, checkModel: true });
  const [, last] = /\(last (\d+)\)/.exec(result.responses[2]);
  expect(result.responses.slice(0, 2)).toEqual(['sat', `(objectives\n (last (interval (* (- 1) oo) ${last}))\n)`]);
  expect(result.warnings).toEqual([expect.stringContaining('may not be optimal')]);
});

test('the API reports each kind of optimum', () => {
  const { int, real, bv, declareConst, createSolver } = createContext();
  const [n, x, w] = [declareConst('n', int.sort), declareConst('x', real.sort), declareConst('w', bv.sort(8))];
  const solver = createSolver();
  solver.assert(int.le(int.mul(2, n), 7), real.gt(x, '1/3'), bv.ult(w, bv.value(200, 8)));
  solver.maximize(n);
  solver.maximize(w);
  solver.assertSoft(int.gt(n, 3), { weight: 5 });
  solver.push();
  solver.minimize(x);
  expect(solver.check().optima).toEqual([
    { kind: 'attained', value: 3n },
    { kind: 'attained', value: 199n },
    { kind: 'attained', value: 5n },
    { kind: 'approached', value: { numerator: 1n, denominator: 3n } },
  ]);
  solver.pop();
  solver.maximize(x);
  expect(solver.check().optima[3]).toEqual({ kind: 'unbounded' });
});
