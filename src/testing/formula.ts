// The kit's own picture of a formula: plain data, which shares nothing with the terms that it is used to judge.
import { isUninterpreted, partsOf, type Sort } from './sorts.js';
import { core } from './theories/core.js';
import { meaningOf } from './theories/index.js';

/** An operator or a literal as SMT-LIB writes it: 'and', '(_ extract 7 0)', '#b01', '(as const (Array U U))'. */
export type Operator = CoreOperator | (string & {});

type CoreOperator = 'true' | 'false' | 'not' | 'and' | 'or' | 'xor' | '=>' | '=' | 'distinct' | 'ite';

/** A function, or a constant if it has no parameters. Declarations with one name are one symbol. */
export interface Declaration {
  readonly name: string;
  readonly parameters: readonly Sort[];
  readonly sort: Sort;
}

/** An operator or a symbol, applied to its arguments. */
export interface Term {
  readonly head: Operator | Declaration;
  readonly args: readonly Term[];
  readonly sort: Sort;
}

/** The conjunction of its assertions. */
export interface Formula {
  readonly assertions: readonly Term[];
}

export function declare(name: string, parameters: readonly Sort[], sort: Sort): Declaration {
  return { name, parameters, sort };
}

/** Applies `head`, and works out the sort. */
export function term(head: Operator | Declaration, ...args: Term[]): Term {
  if (typeof head !== 'string') return { head, args, sort: head.sort };
  // A term that is ill sorted, or has something else for an argument, is refused later, with its formula.
  const sorts = args.map((argument) => argument?.sort ?? '');
  const sort = head === 'ite' ? sorts[1] : meaningOf(head)?.sort(sorts);
  return { head, args, sort: sort ?? 'Bool' };
}

/** Each term object in the formula once, after its arguments. */
export function subterms({ assertions }: Formula): Term[] {
  const done = new Set<Term>();
  const pending = assertions.toReversed();
  for (let next = pending.pop(); next; next = pending.pop()) {
    const missing = next.args.filter((argument) => !done.has(argument));
    if (missing.length === 0) done.add(next);
    else for (const later of [next, ...missing.reverse()]) pending.push(later);
  }
  return [...done];
}

/** Rebuilds the formula from its leaves up. `replace` gets each term with its arguments already replaced. */
export function mapTerms(formula: Formula, replace: (term: Term) => Term): Formula {
  const images = new Map<Term, Term>();
  const imageOf = (original: Term): Term => images.get(original) as Term;
  for (const original of subterms(formula)) {
    images.set(original, replace({ ...original, args: original.args.map(imageOf) }));
  }
  return { assertions: formula.assertions.map(imageOf) };
}

/** The symbols that occur in the formula, each once. */
export function declarationsOf(formula: Formula): Declaration[] {
  const heads = subterms(formula).map(({ head }) => head);
  return [...new Map(heads.filter((head) => typeof head !== 'string').map((head) => [head.name, head])).values()];
}

const printName = (name: string): string =>
  /^[a-z~!$%^&*_+=<>?/-][\w~!@$%^&*+=<>.?/-]*$/i.test(name) ? name : `|${name}|`;

/** As SMT-LIB. Equal terms give equal text, so it can be the key of a `Map`. */
export function printTerm({ head, args }: Term): string {
  const name = typeof head === 'string' ? head : printName(head.name);
  return args.length === 0 ? name : `(${name} ${args.map(printTerm).join(' ')})`;
}

export function printDeclarations(formula: Formula): string {
  const declarations = declarationsOf(formula);
  const sorts = new Set(declarations.flatMap(({ parameters, sort }) => [...parameters, sort]));
  for (const { sort } of subterms(formula)) sorts.add(sort);
  for (const sort of sorts) for (const part of partsOf(sort)) sorts.add(part);
  return [
    ...[...sorts].filter(isUninterpreted).map((sort) => `(declare-sort ${sort} 0)\n`),
    ...declarations.map(
      ({ name, parameters, sort }) => `(declare-fun ${printName(name)} (${parameters.join(' ')}) ${sort})\n`,
    ),
  ].join('');
}

/** Whether it has only Bools, uninterpreted sorts and their functions. */
export function isPureEquality(formula: Formula): boolean {
  return subterms(formula).every(({ head, sort }) =>
    typeof head === 'string' ? core(head) : sort === 'Bool' || isUninterpreted(sort),
  );
}

/** A whole script that ends in `(check-sat)`. */
export function printScript(formula: Formula): string {
  const assertions = formula.assertions.map((assertion) => `(assert ${printTerm(assertion)})\n`).join('');
  const logic = isPureEquality(formula) ? 'QF_UF' : 'ALL';
  return `(set-logic ${logic})\n${printDeclarations(formula)}${assertions}(check-sat)\n`;
}
