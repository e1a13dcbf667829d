import type { Term, TermStore } from '../terms/store.js';
import { walk } from '../terms/walk.js';

export const TERMS_PER_PAUSE = 256;

/** The subterms that mention the variable, arguments first. */
export function dependents(store: TermStore, root: Term, variable: Term): Set<Term> {
  const seen = new Set<Term>();
  const found = new Set<Term>();
  walk(
    store,
    root,
    (term) => term < variable || seen.has(term),
    (term) => {
      seen.add(term);
      if (term === variable || store.args(term).some((arg) => found.has(arg))) found.add(term);
    },
  );
  return found;
}
