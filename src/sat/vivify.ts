// Vivification (Piette, Hamadi and Saïs; for learned clauses, Luo et al.): assume the literals of a clause false, one
// by one. If propagation objects before the last, the assumptions that it needed make a shorter clause.
import { IntList } from '../support/int-list.js';
import { collectGarbage } from './collect.js';
import type { ImplicationGraph } from './implication-graph.js';
import {
  FIRST_CLAUSE,
  FLAGS,
  GARBAGE,
  GLUE_SHIFT,
  IN_CLAUSE,
  LEARNED,
  LITERALS,
  NO_CLAUSE,
  NO_LITERAL,
  VIVIFIED,
} from './layout.js';
import { propagate } from './propagate.js';
import { learnedFlags } from './reduce.js';
import type { Context } from './simplify/context.js';
import type { VariableOrder } from './variable-order.js';

/** Tries each learned clause of low glue once. The theory is not told: every step ends back at the root. */
export class Vivifier {
  /** While this holds, clauses must not move, and garbage is still watched. */
  private isRunning = false;
  private readonly candidates = new IntList();
  private readonly literals = new IntList();
  private deadline = 0;
  private ticksAtLastRun = 0;
  private conflictsAtLastRun = 0;

  constructor(
    private readonly context: Context,
    private readonly graph: ImplicationGraph,
    private readonly order: VariableOrder,
  ) {}

  isDue(): boolean {
    const { options, statistics } = this.context;
    return options.vivification && statistics.conflicts - this.conflictsAtLastRun >= options.vivifyInterval;
  }

  /** Needs the root, fully propagated. */
  step(): void {
    const { trail, store, statistics } = this.context;
    if (!this.isRunning) {
      this.begin();
    } else if (this.candidates.length > 0 && statistics.ticks < this.deadline) {
      this.vivify(this.candidates.pop());
    } else {
      collectGarbage(trail, store);
      statistics.ticks += store.end >> 1;
      this.isRunning = false;
      this.ticksAtLastRun = statistics.ticks;
      this.conflictsAtLastRun = statistics.conflicts;
    }
  }

  private begin(): void {
    const { store, options, statistics } = this.context;
    const { arena, end } = store;
    this.isRunning = true;
    this.deadline = statistics.ticks + options.vivifyEffort * (statistics.ticks - this.ticksAtLastRun);
    this.candidates.clear();
    for (let clause = FIRST_CLAUSE; clause < end; clause += LITERALS + arena[clause]) {
      const flags = arena[clause + FLAGS];
      if ((flags & (LEARNED | VIVIFIED)) !== LEARNED || flags >> GLUE_SHIFT > options.vivifyGlue) continue;
      this.candidates.push(clause);
    }
  }

  private vivify(clause: number): void {
    const { literals } = this;
    const { store, root, options, statistics } = this.context;
    const size = store.arena[clause];
    store.arena[clause + FLAGS] |= VIVIFIED;
    statistics.ticks += 20 * size;
    if (!this.sortLiterals(clause)) return;
    this.shorten();
    if (literals.length === size) return;
    statistics.vivifiedClauses++;
    const glue = Math.min(store.arena[clause + FLAGS] >> GLUE_SHIFT, literals.length - 1);
    root.prove(literals.items, 0, literals.length);
    root.add(literals, learnedFlags(glue, options) | VIVIFIED);
    root.forget(store.arena, clause + LITERALS, clause + LITERALS + size);
    store.arena[clause + FLAGS] |= GARBAGE;
  }

  /** Puts the clause in `literals`, the most active first. False if it is satisfied. */
  private sortLiterals(clause: number): boolean {
    const { literals, order } = this;
    const { arena } = this.context.store;
    literals.clear();
    for (let i = 0; i < arena[clause]; i++) {
      const literal = arena[clause + LITERALS + i];
      if (this.context.trail.values[literal] > 0) return false;
      literals.push(literal);
      const { items } = literals;
      let at = i;
      for (; at > 0 && order.precedes(literal >> 1, items[at - 1] >> 1); at--) items[at] = items[at - 1];
      items[at] = literal;
    }
    return true;
  }

  /** Assumes `literals` false until propagation objects, and leaves in it those that the objection rests on. */
  private shorten(): void {
    const { graph, literals } = this;
    const { trail, store, statistics } = this.context;
    let implied = NO_LITERAL;
    let conflict = NO_CLAUSE;
    // The clause is watched, so it objects itself if nothing else does.
    for (let i = 0; conflict === NO_CLAUSE && implied === NO_LITERAL; i++) {
      const literal = literals.items[i];
      if (trail.values[literal] > 0) {
        implied = literal;
      } else if (trail.values[literal] === 0) {
        trail.openLevel();
        trail.assign(literal ^ 1, NO_CLAUSE);
        conflict = propagate(trail, store, statistics);
      }
    }
    literals.clear();
    if (implied === NO_LITERAL) {
      for (let i = 0; i < store.arena[conflict]; i++) graph.mark(store.arena[conflict + LITERALS + i] >> 1, IN_CLAUSE);
    } else {
      graph.mark(implied >> 1, IN_CLAUSE);
      literals.push(implied ^ 1);
    }
    statistics.ticks += 2 * (trail.size - trail.rootSize);
    graph.traceDecisions(literals);
    for (let i = 0; i < literals.length; i++) literals.items[i] ^= 1;
    trail.popTo(0);
  }
}
