import type { Task } from '../../support/task.js';
import type { EncoderOptions } from '../options.js';
import { tooManyClauses } from '../size-limit.js';
import { ChordalCompletion } from './chordal.js';
import type { Component, EqualityPlan } from './component.js';
import { DirectPlan } from './direct.js';
import { domainSizes } from './domains.js';
import { OneHotPlan } from './one-hot.js';
import { SmallDomainPlan } from './small-domain.js';

/** Bits propagate poorly, so the direct encoding is preferred until it is this many times larger. */
const SMALL_DOMAIN_HANDICAP = 6;
/** Below this many clauses size does not matter, and the direct encoding is taken. */
const ALWAYS_AFFORDABLE = 300_000;

export function* planComponent(component: Component, options: EncoderOptions): Task<EqualityPlan> {
  const { equality, maxClauses } = options;
  if (equality === 'direct') {
    const completion = new ChordalCompletion(component, options.polarTransitivity);
    if (yield* completion.complete(maxClauses)) return new DirectPlan(component, completion);
    throw tooManyClauses('at least', completion.clauses, 'for transitivity alone', options);
  }
  const sizes = domainSizes(component, options.rangeAllocation);
  if (equality === 'one-hot') return new OneHotPlan(component, sizes);
  const smallDomain = new SmallDomainPlan(component, sizes);
  if (equality === 'small-domain') return smallDomain;

  const oneHot = new OneHotPlan(component, sizes);
  const isMostlyConfined = 2 * component.ranges.size > component.vertices.length - component.elementCount;
  const worthOfBits = Math.min(
    Math.max(SMALL_DOMAIN_HANDICAP * smallDomain.clauses, ALWAYS_AFFORDABLE),
    maxClauses / 2,
  );
  if (isMostlyConfined && oneHot.clauses <= worthOfBits) return oneHot;
  const completion = new ChordalCompletion(component, options.polarTransitivity);
  return (yield* completion.complete(worthOfBits)) ? new DirectPlan(component, completion) : smallDomain;
}
