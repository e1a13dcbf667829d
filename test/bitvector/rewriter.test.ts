import fc from 'fast-check';
import { expect, test } from 'vitest';
import { LOW } from '../../src/encoders/boolean/circuit.js';
import { TRUE } from '../../src/terms/store.js';
import { drawn } from '../../src/testing/arbitrary.js';
import { choicesFrom } from '../../src/testing/choices.js';
import { term } from '../../src/testing/formula.js';
import { RandomTerms } from '../../src/testing/random-terms.js';
import { randomWordLiteral } from '../../src/testing/random-words.js';
import { bitVectorSort, widthOf } from '../../src/testing/sorts.js';
import { constantsOf } from '../../src/testing/theory-formulas.js';
import { parameters } from '../solver/agreement.js';
import { expectOneMeaning, stagesOf } from './meanings.js';

/** Formulas of one assertion, which `build` makes from random terms over x, y and p. */
const over = (widths, build) =>
  drawn((below) => {
    const choices = choicesFrom(below);
    const sort = bitVectorSort(choices.pick(widths));
    const symbols = [...constantsOf('xy', sort), ...constantsOf('p', 'Bool')];
    return { assertions: [build(new RandomTerms(choices, { symbols, wordOperators: 95 }), sort)] };
  });

const anything = (terms, sort) => {
  const { below, chance } = terms.choices;
  return term(chance(70) ? '=' : 'bvult', terms.of(sort, 1 + below(4)), terms.of(sort, below(3)));
};

const atom = (terms) => terms.atom(1 + terms.choices.below(3));

/** Both sides from a few operators, so that they have much in common. */
const family = (heads) => (terms, sort) => {
  const { chance, pick } = terms.choices;
  const build = (depth) => {
    if (depth === 0 || chance(15)) return terms.of(sort, Number(chance(15)));
    const head = pick(heads);
    if (head === 'ite') return term(head, terms.of('Bool', Number(chance(60))), build(depth - 1), build(depth - 1));
    if (head === 'bvnot' || head === 'bvneg') return term(head, build(depth - 1));
    const isLiteral = head === 'bvshl' || head === 'bvlshr' || chance(25);
    return term(head, build(depth - 1), isLiteral ? randomWordLiteral(terms.choices, widthOf(sort)) : build(depth - 1));
  };
  return term(pick(['=', '=', '=', 'bvult', 'bvslt']), build(3), build(pick([0, 2, 3])));
};

/** Equalities and orders between words of one build, such as two extensions. */
const alike = (terms, sort) => {
  const { below, chance, pick } = terms.choices;
  const extra = 1 + below(3);
  const literal = (bits) => randomWordLiteral(terms.choices, bits);
  const part = () => terms.of(sort, below(2));
  const side = pick([
    () => term(`(_ ${chance(80) ? 'sign' : 'zero'}_extend ${extra})`, part()),
    () =>
      chance(50)
        ? term('(_ sign_extend 1)', terms.of(bitVectorSort(widthOf(sort) + extra - 1), 1))
        : term(`(_ sign_extend ${extra})`, part()),
    () => term('concat', chance(60) ? literal(extra) : terms.of(bitVectorSort(extra), 1), part()),
    () => term('concat', part(), chance(60) ? literal(extra) : terms.of(bitVectorSort(extra), 1)),
    () => term('bvnot', term('concat', part(), literal(extra))),
  ]);
  const sides = [side(), chance(30) ? literal(widthOf(sort) + extra) : side()];
  if (chance(50)) sides.reverse();
  if (chance(30))
    return term('=', term(pick(['bvadd', 'bvor', 'bvand', 'bvxor', 'bvurem', 'bvudiv']), ...sides), side());
  return term(pick(['=', '=', 'bvult', 'bvslt']), ...sides);
};

/** A product against its expansion, or a near miss of it. */
const identities = (terms, sort) => {
  const { below, chance } = terms.choices;
  const [a, b, c, d] = [0, 1, 2, 3].map(() => terms.of(sort, below(2)));
  const products = [a, b].flatMap((left) => [c, d].map((right) => term('bvmul', right, left)));
  if (chance(40)) products.push(terms.of(sort, 0));
  return term('=', term('bvmul', term('bvadd', a, b), term('bvadd', c, d)), term('bvadd', ...products));
};

/** Long sums and small products of narrow words, whose high bits stay zero. */
const counters = (terms, sort) => {
  const { below, chance, pick, some } = terms.choices;
  const extra = 1 + below(6);
  const narrow = () => term(`(_ zero_extend ${extra})`, terms.of(sort, below(2)));
  const literal = () => term(`(_ zero_extend ${extra})`, randomWordLiteral(terms.choices, widthOf(sort)));
  const step = (count) => {
    const next = term(
      pick(['bvadd', 'bvadd', 'bvmul', 'bvor', 'bvand', 'bvurem', 'bvudiv']),
      count,
      pick([narrow, literal])(),
    );
    return chance(50) ? term('ite', terms.of('Bool', 1), next, count) : next;
  };
  const counter = some(1, 5, () => step).reduce((count, apply) => apply(count), narrow());
  return term('bvult', counter, term('bvadd', ...some(2, 30, narrow)));
};

/** A chain of choices in which the same branches come up again. */
const repeats = (terms, sort) => {
  const { chance, pick } = terms.choices;
  const words = [terms.of(sort, 0), terms.of(sort, 1)];
  const link = (rest) => term('ite', terms.of('Bool', 1), ...(chance(80) ? [pick(words), rest] : [rest, pick(words)]));
  return term('=', link(link(link(terms.of(sort, 1)))), terms.of(sort, 0));
};

const BUILDERS = {
  repeats,
  identities,
  counters,
  anything,
  atom,
  alike,
  polynomials: family(['bvadd', 'bvadd', 'bvsub', 'bvmul', 'bvmul', 'bvneg', 'bvnot', 'bvshl']),
  masks: family(['bvand', 'bvor', 'bvxor', 'bvnot', 'bvshl', 'bvlshr', 'bvadd']),
  choices: family(['ite', 'ite', 'ite', 'bvadd', 'bvor']),
};

function check(formulas, numRuns, most) {
  const property = fc.property(formulas, fc.noBias(fc.nat()), (formula, seed) => {
    let state = seed + 1;
    const choices = choicesFrom((bound) => {
      state = (state * 48271) % 0x7fffffff;
      return state % bound;
    });
    const draw = (width) => BigInt(`0${randomWordLiteral(choices, width).head.slice(1)}`);
    // An equality hides most faults in its sides, so they are checked too.
    const subjects = formula.assertions.flatMap((assertion) => [assertion, ...assertion.args]);
    for (const subject of subjects) expectOneMeaning(subject, { most, draw, judged: 1 });
  });
  fc.assert(property, parameters(numRuns));
}

test.each(Object.keys(BUILDERS))('%s: rewriting and blasting keep the value under every assignment', (name) => {
  check(over([1, 2, 2, 3, 3], BUILDERS[name]), 200, 128);
});

test.each(Object.keys(BUILDERS))('%s: and at larger widths under some', (name) => {
  check(over([4, 5, 6, 8, 8, 16, 33, 65], BUILDERS[name]), 70, 12);
});

const [x, y, z] = constantsOf('xyz', bitVectorSort(64)).map((symbol) => term(symbol));

test('distributivity needs no multiplier', () => {
  const law = term('=', term('bvmul', x, term('bvadd', y, z)), term('bvadd', term('bvmul', x, y), term('bvmul', z, x)));
  expect(stagesOf(law).normal).toBe(TRUE);
});

test('a count of 20 conditions has 5 bits', () => {
  let count = term('(_ bv0 64)');
  for (let bit = 0; bit < 20; bit++) {
    const isSet = term('=', term(`(_ extract ${bit} ${bit})`, x), term('#b1'));
    count = term('bvadd', count, term('ite', isSet, term('(_ bv1 64)'), term('(_ bv0 64)')));
  }
  const { normal, wiresOf } = stagesOf(count);
  expect(wiresOf(normal).findLastIndex((wire) => wire !== LOW)).toBe(4);
});
