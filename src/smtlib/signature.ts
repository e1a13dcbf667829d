import { grown, IntList } from '../support/int-list.js';
import { Op } from '../terms/op.js';
import type { Operator } from '../terms/operator.js';
import { CORE_OPERATORS, THEORY_OPERATORS } from '../terms/operators.js';
import { ARRAY_HEAD, INT_HEAD, REAL_HEAD, type Sort, type SortHead } from '../terms/sort.js';
import { FALSE, type FunctionSymbol, type Term, type TermStore, TRUE } from '../terms/store.js';
import type { Macro } from './macro.js';
import { NameTable } from './name-table.js';

export type Applicable =
  | { readonly kind: 'operator'; readonly operator: Operator; readonly indices?: readonly number[] }
  | { readonly kind: 'constructor'; readonly head: SortHead; readonly index: number }
  | { readonly kind: 'inspector'; readonly op: Op; readonly head: SortHead; readonly payload: number }
  | { readonly kind: 'const'; readonly sort: Sort }
  | { readonly kind: 'function'; readonly symbolIndex: number }
  | Macro;

/** What a name in a term stands for. */
export type Binding = Term | Applicable;

export type SortBinding =
  | { readonly kind: 'head'; readonly head: SortHead }
  | { readonly kind: 'alias'; readonly parameters: readonly Sort[]; readonly body: Sort };

export interface NamedTerm {
  readonly name: string;
  readonly term: Term;
}

/** Bindings by name id, where a later binding hides an earlier one until it is undone. */
export class Namespace<T> {
  /** For each name, the index of its current binding plus one. */
  private current = new Int32Array(256);
  private readonly bindings: T[] = [];
  private readonly boundNames = new IntList();
  private readonly hidden = new IntList();

  get depth(): number {
    return this.boundNames.length;
  }

  get(name: number): T | undefined {
    return this.isBoundSince(name, 0) ? this.bindings[this.current[name] - 1] : undefined;
  }

  isBoundSince(name: number, depth: number): boolean {
    return name < this.current.length && this.current[name] > depth;
  }

  bind(name: number, binding: T): void {
    if (name >= this.current.length) this.current = grown(this.current, name + 1);
    this.bindings[this.boundNames.length] = binding;
    this.boundNames.push(name);
    this.hidden.push(this.current[name]);
    this.current[name] = this.boundNames.length;
  }

  undoTo(depth: number): void {
    while (this.boundNames.length > depth) this.current[this.boundNames.pop()] = this.hidden.pop();
  }

  names(): number[] {
    return [...this.boundNames.view()];
  }
}

export interface SignatureMark {
  readonly terms: number;
  readonly sorts: number;
  readonly declared: number;
  readonly named: number;
}

/** All that a script has declared and defined. */
export class Signature {
  readonly terms = new Namespace<Binding>();
  readonly sorts = new Namespace<SortBinding>();
  /** The symbols that a model defines, in order of declaration. */
  readonly declared: FunctionSymbol[] = [];
  readonly named: NamedTerm[] = [];
  /** As in the logics that have reals and no integers. */
  areNumeralsReal = false;
  /** The state with only the built-in names. */
  readonly initial: SignatureMark;
  /** The names of theories lie below this mark. A script in another logic may declare them for itself. */
  private readonly theoryNames: SignatureMark;

  constructor(
    readonly store: TermStore,
    readonly names: NameTable = new NameTable(),
  ) {
    for (const operator of THEORY_OPERATORS) this.terms.bind(names.idOf(operator.name), { kind: 'operator', operator });
    this.sorts.bind(names.idOf('Array'), { kind: 'head', head: ARRAY_HEAD });
    for (const head of [INT_HEAD, REAL_HEAD]) this.sorts.bind(names.idOf(head.name), { kind: 'head', head });
    this.theoryNames = this.mark();
    this.terms.bind(names.idOf('true'), TRUE);
    this.terms.bind(names.idOf('false'), FALSE);
    for (const operator of CORE_OPERATORS) this.terms.bind(names.idOf(operator.name), { kind: 'operator', operator });
    this.sorts.bind(names.idOf('Bool'), { kind: 'alias', parameters: [], body: store.sorts.bool });
    this.initial = this.mark();
  }

  isTaken(name: number): boolean {
    return this.terms.isBoundSince(name, this.theoryNames.terms);
  }

  /** `is-cons`, the tester's name before SMT-LIB 2.6. It is not bound, so a script may declare it for itself. */
  oldTester(name: number): Applicable | undefined {
    const text = this.names.text(name);
    return text.startsWith('is-') ? this.tester(this.names.idOf(text.slice('is-'.length))) : undefined;
  }

  /** Undefined unless the name is that of a constructor. */
  tester(name: number): (Applicable & { kind: 'inspector' }) | undefined {
    const tested = this.terms.get(name);
    if (typeof tested !== 'object' || tested.kind !== 'constructor') return undefined;
    return { kind: 'inspector', op: Op.Is, head: tested.head, payload: tested.index };
  }

  isSortTaken(name: number): boolean {
    return this.sorts.isBoundSince(name, this.theoryNames.sorts);
  }

  declare(name: number, domain: readonly Sort[], range: Sort): void {
    const { store } = this;
    const symbol: FunctionSymbol = { name: this.names.text(name), domain, range };
    this.declared.push(symbol);
    if (domain.length === 0) this.terms.bind(name, store.addConstant(symbol));
    else this.terms.bind(name, { kind: 'function', symbolIndex: store.addSymbol(symbol) });
  }

  mark(): SignatureMark {
    return {
      terms: this.terms.depth,
      sorts: this.sorts.depth,
      declared: this.declared.length,
      named: this.named.length,
    };
  }

  undoTo(mark: SignatureMark): void {
    this.terms.undoTo(mark.terms);
    this.sorts.undoTo(mark.sorts);
    this.declared.length = mark.declared;
    this.named.length = mark.named;
  }
}
