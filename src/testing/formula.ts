// The oracle's own picture of a QF_UF formula. Nothing in this folder imports from src, so that it can judge src.

/** 'Bool', or the name of an uninterpreted sort. */
export type Sort = string;

export type Operator = 'true' | 'false' | 'not' | 'and' | 'or' | 'xor' | '=>' | '=' | 'distinct' | 'ite';

/** A constant has no parameters. */
export interface Declaration {
  readonly name: string;
  readonly parameters: readonly Sort[];
  readonly sort: Sort;
}

export interface Term {
  readonly head: Operator | Declaration;
  readonly args: readonly Term[];
  readonly sort: Sort;
}

export interface Formula {
  readonly assertions: readonly Term[];
}

export const declare = (name: string, parameters: Sort[], sort: Sort): Declaration => ({ name, parameters, sort });

export function term(head: Operator | Declaration, ...args: Term[]): Term {
  if (typeof head !== 'string') return { head, args, sort: head.sort };
  return { head, args, sort: head === 'ite' ? args[1].sort : 'Bool' };
}

export const subterms = (root: Term): Term[] => [root, ...root.args.flatMap(subterms)];

/** The symbols that occur in the formula, each once. */
export function declarationsOf(formula: Formula): Declaration[] {
  const heads = formula.assertions.flatMap(subterms).map(({ head }) => head);
  return [...new Map(heads.filter((head) => typeof head !== 'string').map((head) => [head.name, head])).values()];
}

export function printTerm({ head, args }: Term): string {
  const name = typeof head === 'string' ? head : head.name;
  return args.length === 0 ? name : `(${name} ${args.map(printTerm).join(' ')})`;
}

export function printDeclarations(formula: Formula): string {
  const declarations = declarationsOf(formula);
  const sorts = new Set(declarations.flatMap(({ parameters, sort }) => [...parameters, sort]));
  sorts.delete('Bool');
  return [
    ...[...sorts].map((sort) => `(declare-sort ${sort} 0)\n`),
    ...declarations.map(({ name, parameters, sort }) => `(declare-fun ${name} (${parameters.join(' ')}) ${sort})\n`),
  ].join('');
}

/** A whole script that ends in `(check-sat)`. */
export function printScript(formula: Formula): string {
  const assertions = formula.assertions.map((assertion) => `(assert ${printTerm(assertion)})\n`).join('');
  return `(set-logic QF_UF)\n${printDeclarations(formula)}${assertions}(check-sat)\n`;
}
