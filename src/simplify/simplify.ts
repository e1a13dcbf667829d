import type { Statistics } from '../support/statistics.js';
import type { Task } from '../support/task.js';
import { conjuncts, isDisjunction } from '../terms/junctions.js';
import type { Rewriter } from '../terms/rewriter.js';
import { FALSE, type Term } from '../terms/store.js';
import type { Step } from '../terms/way-back.js';
import { liftChoices } from './choices.js';
import { learnCommonEqualities } from './common-equalities.js';
import { substituteDefinitions } from './definitions.js';
import { fixDistinctConstants } from './distinct-constants.js';
import { solveEquations } from './equations.js';
import { propagateFacts } from './facts.js';
import type { Formula, Pass } from './pass.js';
import { breakSymmetry } from './symmetry/break.js';
import { eliminateUnconstrained } from './unconstrained.js';

const PASSES = {
  distinctConstants: { pass: fixDistinctConstants, figure: 'distinct-constants' },
  symmetry: { pass: breakSymmetry, figure: 'symmetry-clauses' },
  definitions: { pass: substituteDefinitions, figure: 'definitions' },
  equations: { pass: solveEquations, figure: 'solved-equations' },
  liftChoices: { pass: liftChoices, figure: 'lifted-choices' },
  facts: { pass: propagateFacts, figure: 'propagated-facts' },
  commonEqualities: { pass: learnCommonEqualities, figure: 'common-equalities' },
  unconstrained: { pass: eliminateUnconstrained, figure: 'unconstrained-terms' },
} satisfies Record<string, { pass: Pass; figure: string }>;

type PassName = keyof typeof PASSES;
export type SimplifyOptions = Readonly<Record<PassName, boolean>>;

/** Symmetry is looked for early, because substitution picks one of several equal terms and so hides it. */
const OPENING: readonly PassName[] = ['distinctConstants', 'symmetry'];
const ROUND: readonly PassName[] = [
  'equations',
  'definitions',
  'distinctConstants',
  'facts',
  'liftChoices',
  'commonEqualities',
  'unconstrained',
];
const MAX_ROUNDS = 6;
/** A round that finds less than one change in this many terms is the last. */
const TERMS_PER_CHANGE = 100;

export interface Simplified extends Formula {
  readonly wayBack: readonly Step[];
}

export function* simplify(
  rewriter: Rewriter,
  assertions: readonly Term[],
  frozen: ReadonlySet<Term>,
  options: SimplifyOptions,
  statistics: Statistics,
): Task<Simplified> {
  let facts = conjuncts(rewriter, assertions);
  const stages: (readonly Step[])[] = [];
  const mayHaveRanges = facts.some((fact) => isDisjunction(rewriter, fact));
  for (let round = mayHaveRanges ? 0 : 1; round <= MAX_ROUNDS; round++) {
    let changes = 0;
    for (const name of round === 0 ? OPENING : ROUND) {
      if (!options[name] || facts.length === 0 || facts[0] === FALSE) continue;
      yield;
      const result = PASSES[name].pass({ rewriter, facts, frozen });
      if (!result) continue;
      facts = conjuncts(rewriter, result.assertions);
      stages.push(result.wayBack);
      statistics.add(PASSES[name].figure, result.changes);
      changes += result.changes;
    }
    if (round > 0 && changes <= Math.floor(rewriter.store.size / TERMS_PER_CHANGE)) break;
  }
  return { rewriter, facts, frozen, wayBack: ([] as Step[]).concat(...stages.reverse()) };
}
