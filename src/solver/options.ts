import type { ExternalSatSolver } from '../dimacs/solver-output.js';
import type { EncoderOptions } from '../encoders/options.js';
import type { LazyOptions } from '../lazy/options.js';
import type { Strategy } from '../optimise/objective.js';
import { DEFAULT_SAT_OPTIONS, SAT_TECHNIQUES, type SatOptions, type SatTechnique } from '../sat/options.js';
import type { SimplifyOptions } from '../simplify/simplify.js';
import type { ProofKeeper } from './proof.js';
import type { JobStarter } from './remote.js';

export interface SolveOptions extends EncoderOptions, SimplifyOptions, LazyOptions, Pick<SatOptions, SatTechnique> {
  readonly mode: 'auto' | 'eager' | 'lazy' | 'lemmas';
  /** Seconds for each check. */
  readonly timeout: number;
  readonly optimisation: Strategy;
  readonly seed: number;
  readonly threads: number;
  readonly checkModel: boolean;
  readonly countable: boolean;
  readonly proof?: ProofKeeper;
  readonly satSolver?: ExternalSatSolver;
  /** Without it, racing strategies take turns on one thread. */
  readonly startJob?: JobStarter;
  /** Asked at each pause. Once the heap is nearly full, it says so in words. */
  readonly heapWatch?: () => string | undefined;
}

export const DEFAULT_OPTIONS: SolveOptions = {
  mode: 'auto',
  functions: 'auto',
  equality: 'auto',
  arithmetic: 'auto',
  optimisation: 'auto',
  timeout: Infinity,
  maxClauses: 10_000_000,
  seed: 0,
  threads: 2,
  checkModel: false,
  countable: false,
  definitions: true,
  equations: true,
  facts: true,
  liftChoices: true,
  distinctConstants: true,
  commonEqualities: true,
  unconstrained: true,
  symmetry: true,
  finiteRanges: true,
  partition: true,
  positiveEquality: true,
  polarTransitivity: true,
  rangeAllocation: true,
  earlyPruning: true,
  theoryPropagation: true,
  conflictMinimisation: true,
  dynamicLemmas: true,
  ...(Object.fromEntries(SAT_TECHNIQUES.map(({ key }) => [key, DEFAULT_SAT_OPTIONS[key]])) as Pick<
    SatOptions,
    SatTechnique
  >),
};

/** Every shortcut off, so that the stages of an encoding can be seen at work. */
export const TEXTBOOK_OPTIONS: SolveOptions = {
  ...DEFAULT_OPTIONS,
  definitions: false,
  equations: false,
  facts: false,
  liftChoices: false,
  distinctConstants: false,
  commonEqualities: false,
  unconstrained: false,
  symmetry: false,
  partition: false,
  positiveEquality: false,
  polarTransitivity: false,
  rangeAllocation: false,
};

export interface OptionRow {
  readonly key: keyof SolveOptions;
  readonly flag: string;
  readonly type: 'choice' | 'number' | 'integer' | 'boolean';
  readonly choices?: readonly string[];
  readonly minimum?: number;
  readonly help: string;
  /** Whether the option bears on `encode` too. */
  readonly encodes: boolean;
}

export const flagOf = (key: string): string => key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);

function row(key: keyof SolveOptions, type: OptionRow['type'], help: string, rest: Partial<OptionRow> = {}): OptionRow {
  return { key, flag: flagOf(key), type, help, encodes: true, ...rest };
}

export const OPTION_TABLE: readonly OptionRow[] = [
  row('mode', 'choice', 'how to solve', { choices: ['auto', 'eager', 'lazy', 'lemmas'], encodes: false }),
  row('functions', 'choice', 'how functions are eliminated', { choices: ['auto', 'ackermann', 'bryant'] }),
  row('equality', 'choice', 'how equality is encoded', { choices: ['auto', 'small-domain', 'direct', 'one-hot'] }),
  row('arithmetic', 'choice', 'lazy: how bounds on numbers are decided', {
    choices: ['auto', 'simplex', 'fourier-motzkin'],
    encodes: false,
  }),
  row('optimisation', 'choice', 'how objectives are optimised', {
    choices: ['auto', 'linear', 'binary', 'simplex'],
    encodes: false,
  }),
  row('timeout', 'number', 'seconds for each check, encoding included', { minimum: 0 }),
  row('maxClauses', 'integer', 'the largest CNF that an eager encoding may have', { minimum: 0 }),
  row('seed', 'integer', 'seed of the SAT search', { minimum: 0 }),
  row('threads', 'integer', 'threads for racing eager against lazy in auto mode', { minimum: 1, encodes: false }),
  row('checkModel', 'boolean', 'evaluate the assertions in every model found', { encodes: false }),
  row('countable', 'boolean', 'keep the count of solutions over Bool and bit-vector constants, as a projection'),
  row('definitions', 'boolean', 'substitute top-level definitions'),
  row('equations', 'boolean', 'solve top-level equations for a constant'),
  row('facts', 'boolean', 'use top-level facts inside other assertions'),
  row('liftChoices', 'boolean', 'move comparisons with literals into the branches of ite'),
  row('distinctConstants', 'boolean', 'give fixed values to constants asserted distinct'),
  row('commonEqualities', 'boolean', 'learn equalities common to all branches of a disjunction'),
  row('unconstrained', 'boolean', 'eliminate unconstrained terms'),
  row('symmetry', 'boolean', 'break symmetry among interchangeable constants'),
  row('finiteRanges', 'boolean', 'detect terms confined to a few constants'),
  row('partition', 'boolean', 'keep apart terms that nothing can force equal'),
  row('positiveEquality', 'boolean', 'give distinct values to terms that never need to be equal'),
  row('polarTransitivity', 'boolean', 'state transitivity only where it can be broken'),
  row('rangeAllocation', 'boolean', 'give each constant the smallest domain that is enough'),
  row('earlyPruning', 'boolean', 'lazy: check partial assignments', { encodes: false }),
  row('theoryPropagation', 'boolean', 'lazy: assign the atoms that a theory entails', { encodes: false }),
  row('conflictMinimisation', 'boolean', 'lazy, lemmas: keep only the literals a conflict needs', { encodes: false }),
  row('dynamicLemmas', 'boolean', 'lazy: learn repeated transitivity and congruence steps', { encodes: false }),
  ...SAT_TECHNIQUES.map(({ key, help }) => row(key, 'boolean', `SAT: ${help}`, { encodes: false })),
];

/** Why the options cannot hold together, if they cannot. */
export function conflictIn({ mode, satSolver, proof }: SolveOptions): string | undefined {
  if (mode === 'lazy' && satSolver) return 'lazy mode cannot use an outside SAT solver; modes lemmas and eager can';
  if (proof && (satSolver || mode === 'lazy' || mode === 'lemmas'))
    return 'a proof needs eager mode and the built-in SAT solver';
  return undefined;
}
