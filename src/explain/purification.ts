import type { Abstraction } from '../lazy/abstraction.js';
import { isApplicationOp, Op } from '../terms/op.js';
import type { Term } from '../terms/store.js';
import { indented, listed, type Stage, type TermNames } from './explanation.js';

/**
 * How the formula falls into the parts of each theory; undefined if no term is shared. From here on the shared terms
 * are shown by their new names.
 */
export function purificationStage(engine: Abstraction, names: TermNames): Stage | undefined {
  const { store, theories, meanings } = engine;
  const shared = theories.euf.sharedTerms.filter((term) => store.arity(term) > 0).sort((a, b) => a - b);
  if (theories.euf.sharedTerms.length === 0) return undefined;
  const functions: string[] = [];
  const numbers: string[] = [];
  for (const [i, term] of shared.entries()) {
    const text = names.show(term);
    names.aliases.set(term, `s!${i + 1}`);
    (isApplicationOp(store.op(term)) ? functions : numbers).push(`s!${i + 1} stands for ${text}`);
  }
  for (const meaning of meanings) {
    const atom = meaning?.();
    if (atom !== undefined) (isOrder(engine, atom) ? numbers : functions).push(`atom ${names.show(atom)}`);
  }
  const lines = [
    ...indented('Functions, arrays and datatypes:', listed(functions, String)),
    ...indented('Arithmetic and bit-vectors:', listed(numbers, String)),
    ...indented('Shared:', [listed(theories.euf.sharedTerms, names.show).join(', ')]),
  ];
  return { title: 'Purification', lines };
}

const isOrder = ({ store }: Abstraction, atom: Term): boolean =>
  store.op(atom) === Op.AtMost || store.op(atom) === Op.Below;
