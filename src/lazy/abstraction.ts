import { LOW, type Wire } from '../encoders/boolean/circuit.js';
import { Clausifier } from '../encoders/boolean/clausifier.js';
import { BooleanStructure } from '../encoders/boolean/structure.js';
import type { SatBackend } from '../sat/backend.js';
import { ClauseCounter, type ClauseSink } from '../sat/clause-sink.js';
import { type Literal, variableOf } from '../sat/literal.js';
import type { TheoryHook } from '../sat/theory-hook.js';
import type { IntList } from '../support/int-list.js';
import type { Statistics } from '../support/statistics.js';
import type { Task } from '../support/task.js';
import { Model } from '../terms/model.js';
import type { Term, TermStore } from '../terms/store.js';
import { EufTheory } from './euf/theory.js';
import type { LazyOptions } from './options.js';
import type { Theory, TheoryHost } from './theory.js';

const ASSERTIONS_PER_PAUSE = 2048;

/**
 * The Boolean abstraction of a formula in a SAT solver, with the theories that own its atoms. It speaks for all of
 * them as one hook. How the solver and the theories take turns is left to a subclass.
 */
export abstract class Abstraction<Sat extends SatBackend = SatBackend> implements TheoryHost, TheoryHook {
  readonly out: Clausifier;
  readonly size = new ClauseCounter();
  /** Leads to the SAT solver; an observer may put itself in between. */
  sink: ClauseSink;
  readonly structure: BooleanStructure;
  /** What each theory variable stands for. */
  readonly meanings: ((() => Term) | undefined)[] = [];
  protected readonly theories: readonly Theory[];
  protected readonly owners: (Theory | undefined)[] = [];
  private conflicting: Theory | undefined;

  constructor(
    readonly store: TermStore,
    readonly sat: Sat,
    readonly options: LazyOptions,
    /** An incremental user replaces it for each check. */
    public statistics: Statistics,
  ) {
    this.sink = sat;
    this.out = new Clausifier({
      newVariable: () => {
        this.owners.push(undefined);
        this.meanings.push(undefined);
        this.size.newVariable();
        return this.sink.newVariable();
      },
      addLiteral: (literal) => this.sink.addLiteral(literal),
      endClause: () => {
        this.size.endClause();
        this.sink.endClause();
      },
    });
    this.structure = new BooleanStructure(store, this.out, (term) => this.register(term));
    this.theories = [new EufTheory(this)];
  }

  abstract solve(assumptions: readonly Literal[]): Task<'sat' | 'unsat'>;
  abstract valueOf(literal: Literal): number;
  abstract imply(literal: Literal): void;
  /** Takes back all decisions, so that terms and clauses can be added. */
  abstract rewind(): void;

  /** Asserts terms in normal form; each may instead be excused by its wire in `unless`. */
  *assertAll(terms: readonly Term[], unless: readonly Wire[] = []): Task<void> {
    this.rewind();
    // Gates are built before any is written, so that the clausifier knows which are shared.
    for (const [i, term] of terms.entries()) {
      this.wire(term);
      if (i % ASSERTIONS_PER_PAUSE === ASSERTIONS_PER_PAUSE - 1) yield;
    }
    for (const [i, term] of terms.entries()) this.out.assert(this.wire(term), unless[i] ?? LOW);
  }

  /** After 'sat', until the next change. */
  model(): Model {
    const { store, out, sat } = this;
    const model = new Model(store.elementCounts);
    for (const constant of this.structure.constants) {
      model.setConstant(store.symbol(constant), sat.modelValue(out.literal(this.wire(constant))));
    }
    for (const theory of this.theories) theory.extendModel(model);
    return model;
  }

  wire(term: Term): Wire {
    return this.structure.wire(term);
  }

  newAtom(theory: Theory, meaning?: () => Term): Wire {
    const wire = this.out.input();
    const variable = variableOf(this.out.literal(wire));
    this.owners[variable] = theory;
    this.meanings[variable] = meaning;
    return wire;
  }

  count(figure: string, amount: number): void {
    if (amount > 0) this.statistics.add(figure, amount);
  }

  assign(literal: Literal): void {
    (this.owners[variableOf(literal)] as Theory).assign(literal);
  }

  check(isComplete: boolean): boolean {
    const { theories } = this;
    for (let i = 0; i < theories.length; i++) {
      this.conflicting = theories[i];
      if (!theories[i].check(isComplete)) return false;
    }
    return true;
  }

  explainConflict(reasons: IntList): void {
    (this.conflicting as Theory).explainConflict(reasons);
  }

  explain(literal: Literal, reasons: IntList): void {
    (this.owners[variableOf(literal)] as Theory).explain(literal, reasons);
  }

  push(): void {
    for (let i = 0; i < this.theories.length; i++) this.theories[i].push();
  }

  popTo(level: number): void {
    for (let i = 0; i < this.theories.length; i++) this.theories[i].popTo(level);
  }

  /** Whether any theory had lemmas to add. */
  protected addLemmas(isComplete: boolean): boolean {
    const theory = this.theories.find((candidate) => candidate.hasLemmas(isComplete));
    if (!theory) return false;
    this.rewind();
    theory.addLemmas();
    return true;
  }

  private register(term: Term): Wire {
    let wire = LOW;
    for (const theory of this.theories) wire = theory.register(term) ?? wire;
    return wire;
  }
}
