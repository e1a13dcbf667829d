import fc from 'fast-check';
import { expectKnownKeys, listOf } from '../api/options.js';
import { createSatSolver } from '../api/sat.js';
import { entryOf } from '../support/collections.js';
import { SmtblastError, UsageError } from '../support/errors.js';
import { shrinking } from './arbitrary.js';
import { bruteForce } from './brute-force.js';
import {
  declarationsOf,
  declare,
  type Formula,
  isPureEquality,
  mapTerms,
  printScript,
  printTerm,
  term,
} from './formula.js';
import { referenceClauses } from './reference.js';
import { arbitraryFormula } from './shapes.js';
import { expectWellFormed } from './well-formed.js';

/** A CNF in DIMACS literals: variable n is `n`, counted from 1, and its negation `-n`. */
export interface Clauses {
  readonly clauses: Iterable<Iterable<number>>;
}

/** The stage under test. */
export type Plugin =
  /** Gives a formula in which every symbol is a constant. */
  | { eliminateFunctions(formula: Formula): Formula }
  /** Gets a formula in which every symbol is a constant. Gives a CNF, or a formula over Bool constants only. */
  | { encodeEquality(formula: Formula): Clauses | Formula }
  | { encode(formula: Formula): Clauses };

export interface EquisatisfiableOptions {
  /** `arbitraryFormula()` by default. They must be small enough for brute force. */
  readonly formulas?: fc.Arbitrary<Formula>;
  /** 500 by default. */
  readonly runs?: number;
  /** As in fast-check, a new one each time by default. */
  readonly seed?: number;
}

/** Its message is an SMT-LIB script, with the seed and the fault in comments. */
export class CounterexampleError extends SmtblastError {
  override name = 'CounterexampleError';

  constructor(
    message: string,
    readonly formula: Formula,
    readonly seed: number,
    options?: { cause?: unknown },
  ) {
    super(message, options);
  }
}

const DEFAULT_RUNS = 500;

function clausesOfCnf(output: Clauses): number[][] {
  return listOf(output?.clauses, "the result's clauses").map((clause) => listOf(clause, 'a clause'));
}

function clausesOfFormula(output: Formula, isBoolean: boolean): number[][] {
  expectWellFormed(output);
  if (!isPureEquality(output))
    throw new Error('the result has bit-vectors, arrays or numbers, which only encode may be given');
  for (const { name, parameters, sort } of declarationsOf(output)) {
    if (parameters.length > 0) throw new Error(`the result still has the function '${name}'`);
    if (isBoolean && sort !== 'Bool') throw new Error(`the result still has '${name}' of sort ${sort}`);
  }
  return referenceClauses(output);
}

/** For each stage, how its result is checked and put into clauses. */
const STAGES: Record<string, (output: Formula & Clauses) => number[][]> = {
  eliminateFunctions: (output) => clausesOfFormula(output, false),
  encodeEquality: (output) => (output?.assertions ? clausesOfFormula(output, true) : clausesOfCnf(output)),
  encode: clausesOfCnf,
};

/** Each application becomes a constant. This is a new problem, which need not have the answer of the old. */
function withoutFunctions(formula: Formula): Formula {
  const names = new Map<string, string>();
  return mapTerms(formula, (node) => {
    if (typeof node.head === 'string' || node.args.length === 0) return node;
    const fresh = `${node.head.name}!${names.size}`;
    return term(
      declare(
        entryOf(names, printTerm(node), () => fresh),
        [],
        node.sort,
      ),
    );
  });
}

function solve(clauses: number[][]): string {
  const solver = createSatSolver();
  for (const clause of clauses) solver.addClause(clause);
  return solver.solve().status;
}

/**
 * Checks on random formulas that the plug-in keeps satisfiability, and removes what its stage should.
 * Throws a `CounterexampleError` with a shrunk formula, or gives how often each answer came up.
 */
export function assertEquisatisfiable(
  plugin: Plugin,
  options: EquisatisfiableOptions = {},
): { sat: number; unsat: number } {
  expectKnownKeys(options, ['formulas', 'runs', 'seed']);
  const methods = Object(plugin) as Record<string, (formula: Formula) => Formula & Clauses>;
  const [stage, ...others] = Object.keys(STAGES).filter((name) => typeof methods[name] === 'function');
  if (!stage || others.length > 0) {
    throw new UsageError(`a plug-in has exactly one of the functions ${Object.keys(STAGES).join(', ')}`);
  }
  const { formulas = arbitraryFormula(), runs = DEFAULT_RUNS, seed } = options;
  if (!Number.isSafeInteger(runs) || runs < 1) throw new UsageError('runs must be a whole number of at least 1');

  const inputs = formulas.map((formula) => {
    expectWellFormed(formula);
    return stage === 'encodeEquality' ? withoutFunctions(formula) : formula;
  });
  const seen = { sat: 0, unsat: 0 };
  const property = fc.property(shrinking(inputs), (formula) => {
    // A copy, so that a plug-in which works in place cannot change the question.
    const output = methods[stage](structuredClone(formula));
    if (output instanceof Promise) throw new Error('the result is a promise, but a plug-in must be synchronous');
    const [expected, actual] = [bruteForce(formula), solve(STAGES[stage](output))];
    if (actual !== expected) throw new Error(`this formula is ${expected}, but the result is ${actual}`);
    seen[expected]++;
  });
  const outcome = fc.check(property, { numRuns: runs, ...(seed === undefined ? {} : { seed }) });
  if (!outcome.failed) return seen;
  if (!outcome.counterexample) throw new SmtblastError(fc.defaultReportMessage(outcome));

  const [formula] = outcome.counterexample;
  const cause = outcome.errorInstance;
  const fault = cause instanceof Error ? cause.message : String(cause);
  const remarks = `${stage} failed with seed ${outcome.seed}: ${fault}`.replace(/^/gm, '; ');
  throw new CounterexampleError(`${remarks}\n${printScript(formula)}`, formula, outcome.seed, { cause });
}
