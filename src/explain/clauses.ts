import type { Blaster } from '../encoders/bitvector/blaster.js';
import { HIGH } from '../encoders/boolean/circuit.js';
import type { Clausifier } from '../encoders/boolean/clausifier.js';
import type { BooleanStructure } from '../encoders/boolean/structure.js';
import type { ClauseSink } from '../sat/clause-sink.js';
import { isNegative, type Literal, variableOf } from '../sat/literal.js';
import { Op } from '../terms/op.js';
import type { TermStore } from '../terms/store.js';
import { listed, MAX_LINES, type TermNames } from './explanation.js';

/** Gives the variables of a CNF the names of what they stand for. A helper variable is called t and its number. */
export class VariableNames {
  private readonly names = new Map<number, string>();
  private readonly legends = new Map<number, string>();

  /** `otherwise` may know a variable that has not been named here. */
  constructor(private readonly otherwise: (variable: number) => string | undefined = () => undefined) {}

  /** The first name given stays. */
  name(literal: Literal, text: string): void {
    if (!isNegative(literal) && !this.names.has(variableOf(literal))) this.names.set(variableOf(literal), text);
  }

  /** Names the variables of atoms, and notes the subformulas that helper variables stand for. */
  nameTerms(store: TermStore, structure: BooleanStructure, out: Clausifier, terms: TermNames): void {
    for (let term = 0; term < store.size; term++) {
      const wire = store.isBool(term) && store.op(term) !== Op.Not ? structure.knownWire(term) : undefined;
      if (wire === undefined || wire <= HIGH || !out.hasLiteral(wire)) continue;
      const literal = out.literal(wire);
      if (out.circuit.isInput(wire)) this.name(literal, terms.show(term));
      else if (this.legends.size < MAX_LINES && !this.legends.has(variableOf(literal))) {
        this.legends.set(variableOf(literal), `${this.literal(literal)} stands for ${terms.show(term)}`);
      }
    }
  }

  nameBits(blaster: Blaster, out: Clausifier, terms: TermNames): void {
    for (const constant of blaster.constants) {
      for (const [bit, wire] of blaster.word(constant).entries())
        this.name(out.literal(wire), `${terms.show(constant)}[${bit}]`);
    }
  }

  legend(): string[] {
    return [...this.legends.values()];
  }

  readonly literal = (literal: Literal): string => {
    const variable = variableOf(literal);
    return `${isNegative(literal) ? '¬' : ''}${this.names.get(variable) ?? this.otherwise(variable) ?? `t${variable + 1}`}`;
  };

  readonly clause = (literals: readonly Literal[]): string => literals.map(this.literal).join(' ∨ ') || 'false';
}

/** Keeps the first clauses that pass through to a sink, to show them. */
export class ClauseSample implements ClauseSink {
  total = 0;
  private readonly clauses: Literal[][] = [[]];

  constructor(private readonly sink: ClauseSink) {}

  newVariable(): number {
    return this.sink.newVariable();
  }

  addLiteral(literal: Literal): void {
    this.clauses[this.total]?.push(literal);
    this.sink.addLiteral(literal);
  }

  endClause(): void {
    if (++this.total < MAX_LINES) this.clauses.push([]);
    this.sink.endClause();
  }

  lines(names: VariableNames): string[] {
    return [...names.legend(), ...listed(this.clauses.slice(0, this.total), names.clause, this.total)];
  }
}
