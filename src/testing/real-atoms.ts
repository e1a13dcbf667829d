// Reals cannot be listed, so brute force tries the truth values of their comparisons instead, and keeps those that
// some numbers satisfy. That is decided by eliminating one unknown after another, in the plainest way.
import { UsageError } from '../support/errors.js';
import { literalValue } from './bounds.js';
import { declare, type Formula, mapTerms, printTerm, type Term, term } from './formula.js';
import { type Fraction, inverse, ONE, opposite, product, signOf, sum, ZERO } from './fractions.js';
import { ORDER_SIGNS } from './theories/numbers.js';

/** Coefficients by the name of their constant; the name '' has the constant term. */
type Sum = ReadonlyMap<string, Fraction>;

/** `sum ≤ 0`, or `sum < 0`. */
export interface Inequality {
  readonly sum: Sum;
  readonly isStrict: boolean;
}

export interface WithoutReals {
  readonly formula: Formula;
  /** By the name of each new Bool constant, the sum that it says is at most zero. */
  readonly atoms: ReadonlyMap<string, Sum>;
}

const MINUS_ONE = opposite(ONE);

function combination(parts: readonly (readonly [Sum, Fraction])[]): Sum {
  const total = new Map<string, Fraction>();
  for (const [part, factor] of parts) {
    for (const [name, value] of part) total.set(name, sum(total.get(name) ?? ZERO, product(factor, value)));
  }
  return new Map([...total].filter(([, value]) => signOf(value) !== 0));
}

function sumOf(node: Term): Sum {
  const { head, args } = node;
  if (typeof head !== 'string') return new Map([[printTerm(node), ONE]]);
  const literal = literalValue(node);
  if (literal) return new Map([['', literal]]);
  if (head === '+' || head === '-') {
    const isAdded = (i: number): boolean => head === '+' || (i === 0 && args.length > 1);
    return combination(args.map((part, i) => [sumOf(part), isAdded(i) ? ONE : MINUS_ONE]));
  }
  if (head !== '*' && head !== '/') throw mixedSorts(node);
  const factors = args.map(literalValue);
  const scale = factors.filter((factor) => factor !== undefined).reduce(product, ONE);
  return combination([[sumOf(args[factors.indexOf(undefined)]), head === '*' ? scale : inverse(scale)]]);
}

const mixedSorts = (node: Term): UsageError =>
  new UsageError(`brute force cannot decide ${printTerm(node)}, which mixes Real with another theory`);

/** A formula with the same answer, if its new Bool constants are held to what they say. It must be linear. */
export function withoutReals(input: Formula): WithoutReals {
  const atoms = new Map<string, Sum>();
  const named = new Map<string, Term>();
  const applications: { name: string; args: readonly Term[]; result: Term }[] = [];
  const definitions: Term[] = [];

  function atMost(left: Term, right: Term): Term {
    const name = `${printTerm(left)} <= ${printTerm(right)}`;
    atoms.set(
      name,
      combination([
        [sumOf(left), ONE],
        [sumOf(right), MINUS_ONE],
      ]),
    );
    return term(declare(name, [], 'Bool'));
  }
  const equal = (left: Term, right: Term): Term =>
    left.sort === 'Real' ? term('and', atMost(left, right), atMost(right, left)) : term('=', left, right);
  function compare(signs: readonly number[], left: Term, right: Term): Term {
    const [low, high] = signs.includes(-1) ? [left, right] : [right, left];
    return signs.includes(0) ? atMost(low, high) : term('not', atMost(high, low));
  }
  function define({ head, args }: Term, result: Term): void {
    if (typeof head !== 'string') {
      for (const other of applications.filter(({ name }) => name === head.name)) {
        const areSame = term('and', ...args.map((argument, i) => equal(argument, other.args[i])));
        definitions.push(term('or', term('not', areSame), equal(result, other.result)));
      }
      applications.push({ name: head.name, args, result });
    } else {
      const [condition, yes, no] = head === 'ite' ? args : [atMost(term('0.0'), args[0]), args[0], term('-', args[0])];
      definitions.push(term('ite', condition, equal(result, yes), equal(result, no)));
    }
  }

  const { assertions } = mapTerms(input, (node) => {
    const { head, args, sort } = node;
    if (!args.some((argument) => argument.sort === 'Real') && (sort !== 'Real' || args.length === 0)) return node;
    if (typeof head !== 'string' || head === 'ite' || head === 'abs') {
      const text = printTerm(node);
      if (!named.has(text)) {
        named.set(text, term(declare(`real$${named.size}`, [], sort)));
        define(node, named.get(text) as Term);
      }
      return named.get(text) as Term;
    }
    if (sort === 'Real') return node;
    if (head === 'distinct')
      return term('and', ...args.flatMap((one, i) => args.slice(0, i).map((other) => term('not', equal(one, other)))));
    if (head !== '=' && !Object.hasOwn(ORDER_SIGNS, head)) throw mixedSorts(node);
    const link = (next: Term, i: number): Term =>
      head === '=' ? equal(args[i], next) : compare(ORDER_SIGNS[head], args[i], next);
    return term('and', ...args.slice(1).map(link));
  });
  return { formula: { assertions: [...assertions, ...definitions] }, atoms };
}

/** What an atom says when it has this truth value. */
export const inequalityOf = (atom: Sum, holds: boolean): Inequality => ({
  sum: combination([[atom, holds ? ONE : MINUS_ONE]]),
  isStrict: !holds,
});

export function haveSolution(inequalities: readonly Inequality[]): boolean {
  for (let system = inequalities; ; ) {
    const names = new Set(system.flatMap(({ sum }) => [...sum.keys()]).filter(Boolean));
    if (names.size === 0) return system.every(({ sum, isStrict }) => signOf(sum.get('') ?? ZERO) < (isStrict ? 0 : 1));
    const splits = [...names].map((name) => {
      const [uppers, lowers, rest] = [1, -1, 0].map((side) =>
        system.filter(({ sum }) => signOf(sum.get(name) ?? ZERO) === side),
      );
      return { name, uppers, lowers, rest, size: uppers.length * lowers.length + rest.length };
    });
    const { name, uppers, lowers, rest } = splits.reduce((a, b) => (b.size < a.size ? b : a));
    const derived = uppers.flatMap((upper) =>
      lowers.map((lower) => ({
        sum: combination([
          [upper.sum, inverse(upper.sum.get(name) as Fraction)],
          [lower.sum, opposite(inverse(lower.sum.get(name) as Fraction))],
        ]),
        isStrict: upper.isStrict || lower.isStrict,
      })),
    );
    system = [...new Map([...rest, ...derived].map((one) => [`${[...one.sum].sort()} ${one.isStrict}`, one])).values()];
  }
}
