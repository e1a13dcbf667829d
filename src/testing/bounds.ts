// What makes a formula with numbers one that brute force can decide: it is linear, and its integers have bounds.
import { evaluate } from './evaluate.js';
import { type Formula, printTerm, subterms, type Term } from './formula.js';
import { type Fraction, fractionOf } from './fractions.js';

/** An assertion `(<= low bounded high)` about an Int constant or application. */
export interface Bounds {
  readonly low: bigint;
  readonly bounded: Term;
  readonly high: bigint;
}

const isUnknownInteger = ({ head, sort }: Term): boolean => sort === 'Int' && typeof head !== 'string';

/** The value of a number without symbols in it. */
export function literalValue(node: Term): Fraction | undefined {
  if (subterms({ assertions: [node] }).some(({ head }) => typeof head !== 'string')) return undefined;
  return fractionOf(evaluate(node, () => undefined) as string);
}

export function boundsIn({ assertions }: Formula): Bounds[] {
  return assertions.flatMap(({ head, args }) => {
    if (head !== '<=' || args.length !== 3 || !isUnknownInteger(args[1])) return [];
    const [low, high] = [literalValue(args[0]), literalValue(args[2])];
    return low && high ? { low: low[0], bounded: args[1], high: high[0] } : [];
  });
}

/** The Int constants and applications that have no bounds, each once. */
export function unboundedIn(formula: Formula): Term[] {
  const open = new Map(
    subterms(formula)
      .filter(isUnknownInteger)
      .map((node) => [printTerm(node), node]),
  );
  if (open.size > 0) for (const { bounded } of boundsIn(formula)) open.delete(printTerm(bounded));
  return [...open.values()];
}

/** Whether all factors of a product but one are literals, and all divisors are literals other than zero. */
export function isLinear(formula: Formula): boolean {
  return subterms(formula).every(({ head, args }) => {
    if (head === '*') return args.filter((factor) => !literalValue(factor)).length <= 1;
    if (head !== '/' && head !== 'div' && head !== 'mod') return true;
    return args.slice(1).every((divisor) => literalValue(divisor)?.[0]);
  });
}
