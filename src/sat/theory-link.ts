import { grown, IntList } from '../support/int-list.js';
import type { ClauseStore } from './clause-store.js';
import { GARBAGE, NO_CLAUSE } from './layout.js';
import { type Literal, positive } from './literal.js';
import type { SatStatistics } from './statistics.js';
import type { TheoryHook } from './theory-hook.js';
import type { Trail } from './trail.js';

/** The theory's own work cannot be seen from here, so each call to it is charged this many ticks. */
const TICKS_PER_CALL = 100;

/**
 * Keeps a theory in step with the trail, and turns its explanations into clauses. These are born as garbage: they
 * are never watched, and last until the next collection.
 */
export class TheoryLink {
  hook: TheoryHook | undefined = undefined;
  private observed = new Uint8Array(0);
  /** The hook has been told of the trail up to this index. */
  private told = 0;
  /** Root literals that were observed only after `told` had passed them. */
  private readonly missed = new IntList();
  private readonly explanation = new IntList();

  constructor(
    private readonly trail: Trail,
    private readonly store: ClauseStore,
    private readonly statistics: SatStatistics,
  ) {}

  reserve(variables: number): void {
    this.observed = grown(this.observed, variables);
  }

  /** At the root only. */
  attach(hook: TheoryHook): void {
    this.hook = hook;
    this.told = 0;
    this.missed.clear();
  }

  /** At the root only. */
  observe(variable: number): void {
    this.observed[variable] = 1;
    const literal = positive(variable);
    const value = this.trail.values[literal];
    if (value !== 0 && this.told > 0) this.missed.push(value > 0 ? literal : literal ^ 1);
  }

  /** Returns a clause whose literals are all false, or NO_CLAUSE. The theory may have extended the trail. */
  check(): number {
    const { hook, trail, observed, missed, statistics } = this;
    if (hook === undefined) return NO_CLAUSE;
    let calls = 1 + missed.length;
    for (let i = 0; i < missed.length; i++) hook.assign(missed.items[i]);
    missed.clear();
    while (this.told < trail.size) {
      const literal = trail.literals[this.told++];
      if (observed[literal >> 1] === 0) continue;
      hook.assign(literal);
      calls++;
    }
    statistics.ticks += calls * TICKS_PER_CALL;
    if (hook.check(trail.complete)) return NO_CLAUSE;
    statistics.theoryConflicts++;
    this.explanation.clear();
    hook.explainConflict(this.explanation);
    return this.storeNegation();
  }

  advised(literal: Literal): Literal {
    return this.hook?.advise && this.observed[literal >> 1] !== 0 ? this.hook.advise(literal) : literal;
  }

  /** The reason for a literal that the theory implied. May replace the arena. */
  explain(literal: Literal): number {
    const { explanation } = this;
    explanation.clear();
    this.hook?.explain(literal, explanation);
    // The implied literal goes first.
    explanation.push(literal ^ 1);
    explanation.items[explanation.length - 1] = explanation.items[0];
    explanation.items[0] = literal ^ 1;
    return this.storeNegation();
  }

  /** Call once the trail is back at `level`. */
  popTo(level: number): void {
    this.told = Math.min(this.told, this.trail.size);
    this.hook?.popTo(level);
  }

  private storeNegation(): number {
    const { explanation } = this;
    for (let i = 0; i < explanation.length; i++) explanation.items[i] ^= 1;
    this.statistics.ticks += TICKS_PER_CALL + explanation.length;
    return this.store.add(explanation, GARBAGE);
  }
}
