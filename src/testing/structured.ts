// Formulas with the structure that particular techniques look for, and near misses of it.
import fc from 'fast-check';
import { shrinking } from './arbitrary.js';
import { type Choices, choicesFrom } from './choices.js';
import { declare, type Formula, printTerm, type Term, term } from './formula.js';

/** A term with holes, which a pair of domain elements fills. */
type Template = (point: Term[]) => Term;

const constant = (name: string, sort = 'U'): Term => term(declare(name, [], sort));
const [f, g, P] = [declare('f', ['U'], 'U'), declare('g', ['U', 'U'], 'U'), declare('P', ['U'], 'Bool')];
const equal = (a: Term, b: Term): Term => term('=', a, b);
const not = (a: Term): Term => term('not', a);
const nested = (head: 'or', args: Term[]): Term => args.reduce((left, right) => term(head, left, right));

function fromChoices(build: (choices: Choices) => Term[]): fc.Arbitrary<Formula> {
  const made = fc.array(fc.noBias(fc.nat(9999)), { minLength: 200, maxLength: 200 }).map((numbers) => {
    let next = 0;
    return { assertions: build(choicesFrom((bound) => numbers[next++ % numbers.length] % bound)) };
  });
  return shrinking(made);
}

/** Axioms instantiated over a few distinct constants, as a finite model finder writes them. */
export const finiteModels = fromChoices(({ below, pick, some, chance }) => {
  const domain = some(2, 4, (i) => constant(`e${i}`));
  const skolems = some(0, 2, (i) => constant(`c${i}`));
  const isBinary = domain.length < 4 && chance(50);
  const pairs = domain.flatMap((x) => domain.map((y) => [x, y]));
  const template = (depth: number): Template => {
    if (depth === 0 || chance(30)) {
      const place = below(2 + skolems.length);
      return (point) => [...point, ...skolems][place];
    }
    const [a, b] = [template(depth - 1), template(depth - 1)];
    return isBinary && chance(60) ? (point) => term(g, a(point), b(point)) : (point) => term(f, a(point));
  };
  const literal = (): Template => {
    const [a, b, isPredicate, isNegated] = [template(2), template(1), chance(20), chance(45)];
    const atom: Template = (point) => (isPredicate ? term(P, a(point)) : equal(a(point), b(point)));
    return (point) => (isNegated ? not(atom(point)) : atom(point));
  };
  const axioms = some(1, 3, () => {
    const [literals, isUniversal] = [some(1, 2, literal), chance(70)];
    const instances = pairs.map((point) =>
      nested(
        'or',
        literals.map((make) => make(point)),
      ),
    );
    return isUniversal ? instances : [nested('or', instances)];
  }).flat();
  const cells = [
    ...skolems,
    ...domain.map((x) => term(f, x)),
    ...(isBinary ? pairs.map((point) => term(g, ...point)) : []),
  ];
  const ranges = cells.map((cell) =>
    nested(
      'or',
      domain.map((value) => equal(cell, value)),
    ),
  );
  const apart = pairs.filter(([x, y]) => printTerm(x) < printTerm(y)).map(([x, y]) => not(equal(x, y)));
  const assertions = [...(chance(50) ? apart : [term('distinct', ...domain)]), ...ranges, ...axioms];
  if (chance(25)) assertions.splice(below(assertions.length), 1);
  if (chance(20)) assertions.push(literal()(pick(pairs)));
  if (chance(15)) assertions.push(equal(pick(cells), domain[domain.length - 1]));
  return assertions;
});

/** Two ways to compute one value through reads and writes: mostly equalities that only need to be false. */
export const datapaths = fromChoices(({ pick, some, chance }) => {
  const addresses = some(2, 3, (i) => constant(`a${i}`));
  const values = some(1, 2, (i) => [constant(`v${i}`), constant(`v${i}`)]);
  const steps = some(1, 4, () => {
    const [[x1, x2], [y1, y2], a, b] = [pick(values), pick(values), pick(addresses), pick(addresses)];
    const slip = chance(15) ? pick(addresses) : b;
    return values.push(
      pick([
        [term(g, x1, y1), chance(10) ? term(g, y2, x2) : term(g, x2, y2)],
        [term('ite', equal(a, b), x1, y1), term('ite', not(equal(slip, a)), y2, x2)],
        [term(f, term('ite', equal(a, b), x1, a)), term('ite', equal(a, slip), term(f, x2), term(f, a))],
        [term('ite', equal(a, b), term(f, a), y1), term('ite', equal(a, slip), term(f, b), y2)],
        [term('ite', term(P, x1), x1, y1), term('ite', term(P, x2), x2, y2)],
      ]),
    );
  });
  const [left, right] = values[steps[steps.length - 1] - 1];
  const nearMiss = some(0, 2, () =>
    term('or', equal(pick(values)[0], pick([...addresses, left])), constant('p', 'Bool')),
  );
  return [chance(80) ? not(equal(left, right)) : equal(left, pick(values)[1]), ...nearMiss, not(constant('p', 'Bool'))];
});

/** Chains of choices between paths, with cut vertices between them and now and then a broken path. */
export const diamonds = fromChoices(({ pick, some, chance }) => {
  const joints = some(2, 4, (i) => constant(`x${i}`));
  const links = joints.slice(1).map((to, i) => {
    const path = (name: string): Term => {
      const via = chance(20) ? term(f, constant(name)) : constant(`${name}${i % 2}`);
      return term(
        'and',
        equal(joints[i], via),
        chance(10) ? not(equal(via, to)) : equal(via, chance(10) ? pick(joints) : to),
      );
    };
    return chance(25) ? term('ite', constant(`p${i}`, 'Bool'), path('y'), path('z')) : term('or', path('y'), path('z'));
  });
  const [first, last] = [joints[0], pick(joints.slice(1))];
  return [...links, not(chance(50) ? equal(first, last) : equal(term(f, first), term(f, last)))];
});

/** Random clauses over equalities, near the threshold, where the search needs hundreds of conflicts. */
export const clauseSets = fc.noShrink(fc.noBias(fc.integer())).map((seed): Formula => {
  const draws = fc.sample(fc.noBias(fc.nat(9999)), { seed, numRuns: 4000 });
  const below = (bound: number): number => (draws.pop() as number) % bound;
  const pick: Choices['pick'] = (items) => items[below(items.length)];
  const constants = Array.from({ length: 12 }, (_, i) => constant(`c${i}`));
  const pool = [...constants, ...constants.map((c, i) => (i % 2 ? term(f, c) : term(g, c, pick(constants))))];
  const literal = (): Term => (below(5) < 2 ? not : (atom: Term) => atom)(equal(pick(pool), pick(pool)));
  return { assertions: Array.from({ length: 70 + below(100) }, () => term('or', literal(), literal(), literal())) };
});
