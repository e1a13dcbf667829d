import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createContext, SortError } from '../../src/index.js';
import { subterms } from '../../src/testing/formula.js';
import { arbitraryFormula, bruteForce, checkModel } from '../../src/testing/index.js';
import { partsOf, widthOf } from '../../src/testing/sorts.js';
import { parameters } from '../solver/agreement.js';
import { responses } from '../solver/run.js';
import { solveCnf } from '../solver/ways.js';

/** The formula's assertions as terms of the typed API. */
function build(context, formula) {
  const { bv, array } = context;
  const sortOf = (sort) => {
    if (sort === 'Bool') return context.Bool;
    return widthOf(sort) > 0 ? bv.sort(widthOf(sort)) : array.sort(...partsOf(sort).map(sortOf));
  };
  const symbols = new Map();
  const declared = ({ name, parameters: domain, sort }) =>
    domain.length > 0
      ? context.declareFun(name, domain.map(sortOf), sortOf(sort))
      : context.declareConst(name, sortOf(sort));
  const apply = ({ head, sort }, args) => {
    if (typeof head !== 'string') {
      if (!symbols.has(head.name)) symbols.set(head.name, declared(head));
      return args.length > 0 ? symbols.get(head.name)(...args) : symbols.get(head.name);
    }
    if (head === 'true' || head === 'false') return context.bool(head === 'true');
    if (head.startsWith('#')) return bv.value(BigInt(`0${head.slice(1)}`), widthOf(sort));
    if (head.startsWith('(as')) return array.constant(sortOf(partsOf(sort)[0]), args[0]);
    if (head.startsWith('(_')) {
      const [name, ...indices] = head.slice(3, -1).split(' ');
      return bv[name.replace(/_(.)/, (_, letter) => letter.toUpperCase())](args[0], ...indices.map(Number));
    }
    if (head.startsWith('bv') || head === 'concat') return bv[head.replace('bv', '')](...args);
    return (array[head] ?? context[{ '=': 'eq', '=>': 'implies' }[head] ?? head])(...args);
  };
  const terms = new Map();
  for (const node of subterms(formula)) terms.set(node, apply(node, node.args.map(terms.get, terms)));
  return formula.assertions.map(terms.get, terms);
}

test.each(['bit-vector', 'array'])('%s formulas are solved and encoded through the typed API', (shape) => {
  const property = fc.property(arbitraryFormula({ shape }), (formula) => {
    const context = createContext();
    const assertions = build(context, formula);
    const solver = context.createSolver();
    for (const assertion of assertions) solver.assert(assertion);
    const encoding = context.encode(assertions);
    const expected = bruteForce(formula);
    for (const result of [solver.check(), encoding.decode(solveCnf(encoding.toDimacs()))]) {
      expect(result.status).toBe(expected);
      if (expected === 'unsat') continue;
      checkModel(formula, result.model.toString());
      for (const assertion of assertions) expect(result.model.evaluate(assertion)).toBe(true);
    }
  });
  fc.assert(property, parameters(100));
});

test('values are bigints and tables, and the variables of a constant spell its value', () => {
  const { bv, array, declareConst, eq, encode } = createContext();
  const x = declareConst('x', bv.sort(70));
  const memory = array.store(array.constant(bv.sort(70), bv.value(7, 8)), x, bv.value(-1, 8));
  const encoding = encode([eq(bv.add(x, bv.value(3, 70)), bv.value(1, 70))]);
  const output = solveCnf(encoding.toDimacs());
  const { model } = encoding.decode(output);
  const index = 2n ** 70n - 2n;
  expect(model.evaluate(memory)).toEqual({ entries: [{ index, value: 255n }], otherwise: 7n });
  const isTrue = (variable) => output.split(/\s/).includes(String(variable));
  expect(encoding.variablesOf(x).map(isTrue)).toEqual([false, ...Array(69).fill(true)]);
  expect(() => bv.add(x, bv.value(1, 8))).toThrow(SortError);
});

test.each([
  ['((_ extract 4 0) #x0)', 'extract 4 0 needs 4 > high >= low'],
  ['((_ extract 1 2) #x0)', 'extract 1 2 needs'],
  ['((_ repeat 0) #x0)', 'a width of 1 or more'],
  ['(bvadd #x0 #b0)', 'bvadd'],
  ['(bvnot true)', 'a bit-vector'],
  ['(select #x0 #x0)', 'an array'],
  ['((as const Bool) true)', 'const makes an array'],
  ['((as const (Array Bool Bool)) true true)', 'const takes 1 argument'],
])('%s is refused', (text, cause) => {
  expect(responses(`(assert (= ${text} ${text}))`)[0]).toContain(cause);
});
