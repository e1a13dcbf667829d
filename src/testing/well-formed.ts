import { type Formula, printTerm, subterms, type Term } from './formula.js';
import { meaningOf } from './theories/index.js';

function isWellSorted({ head, args, sort }: Term): boolean {
  const sorts = args.map((argument) => argument.sort);
  if (typeof head === 'string') return sort !== undefined && sort === meaningOf(head)?.sort(sorts);
  return sort === head.sort && `${sorts}` === `${head.parameters}`;
}

/** Throws unless `formula` is well sorted, and each name in it has one signature. */
export function expectWellFormed(formula: Formula): void {
  const isTerm = (node: Term): boolean => Boolean(node?.head) && Array.isArray(node.args);
  if (!Array.isArray(formula?.assertions)) throw new Error('expected a formula, which is { assertions }');
  const seen = new Set(formula.assertions);
  for (const node of seen) {
    if (!isTerm(node)) throw new Error(`expected a term, but found ${JSON.stringify(node)}`);
    for (const argument of node.args) seen.add(argument);
  }
  const signatures = new Map<string, string>();
  for (const node of subterms(formula)) {
    const { head, args, sort } = node;
    const name = typeof head === 'string' ? head : head.name;
    const signature = `(${args.map((argument) => argument.sort).join(' ')}) ${sort}`;
    if (!isWellSorted(node)) throw new Error(`'${name}' cannot have the sorts ${signature}`);
    if (typeof head === 'string') continue;
    const known = signatures.get(name) ?? signature;
    if (known !== signature) throw new Error(`'${name}' is declared both as ${known} and as ${signature}`);
    signatures.set(name, signature);
  }
  const stray = formula.assertions.find(({ sort }) => sort !== 'Bool');
  if (stray) throw new Error(`the assertion ${printTerm(stray)} has sort ${stray.sort}`);
}
