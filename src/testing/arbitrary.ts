import fc from 'fast-check';
import { type Formula, printScript, type Term, term } from './formula.js';
import { CONSTANTS, RandomFormula } from './random-formula.js';

/** Terms of the same sort, each with fewer nodes. */
function* smallerTerms({ head, args, sort }: Term): Generator<Term> {
  if (args.length === 0) return;
  yield* args.filter((argument) => argument.sort === sort);
  yield* CONSTANTS[sort];
  const isVariadic = typeof head === 'string' && head !== 'ite';
  if (isVariadic && args.length > 2) yield* args.map((_, index) => term(head, ...args.toSpliced(index, 1)));
  for (const [index, argument] of args.entries()) {
    for (const smaller of smallerTerms(argument)) yield term(head, ...args.with(index, smaller));
  }
}

function* smallerFormulas({ assertions }: Formula): Generator<Formula> {
  for (const index of assertions.keys()) yield { assertions: assertions.toSpliced(index, 1) };
  for (const [index, assertion] of assertions.entries()) {
    for (const smaller of smallerTerms(assertion)) yield { assertions: assertions.with(index, smaller) };
  }
}

/** A counterexample is then reported as a script that can be run. */
function printable(formula: Formula): fc.Value<Formula> {
  const value = Object.defineProperty(formula, fc.toStringMethod, { value: () => `\n${printScript(formula)}` });
  return new fc.Value(value, undefined);
}

class FormulaArbitrary extends fc.Arbitrary<Formula> {
  generate(random: fc.Random): fc.Value<Formula> {
    return printable(new RandomFormula((bound) => random.nextInt(0, bound - 1)).build());
  }

  canShrinkWithoutContext(value: unknown): value is Formula {
    return typeof value === 'object' && value !== null && 'assertions' in value;
  }

  shrink(formula: Formula): fc.Stream<fc.Value<Formula>> {
    return fc.stream(smallerFormulas(formula)).map(printable);
  }
}

/** Small many-sorted QF_UF formulas, which shrink by dropping assertions and simplifying terms. */
export const formulas: fc.Arbitrary<Formula> = new FormulaArbitrary();
