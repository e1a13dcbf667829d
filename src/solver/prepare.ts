import { importAssertions } from '../simplify/import.js';
import { type Simplified, type SimplifyOptions, simplify } from '../simplify/simplify.js';
import type { Statistics } from '../support/statistics.js';
import type { Task } from '../support/task.js';
import { Rewriter } from '../terms/rewriter.js';
import { type Term, TermStore } from '../terms/store.js';

/** One satisfiability question about terms as the user wrote them. */
export interface Query {
  readonly store: TermStore;
  readonly assertions: readonly Term[];
  /** Asserted too, but so that an unsatisfiable core can be told among them. */
  readonly tracked: readonly Term[];
}

export interface Prepared extends Simplified {
  /** The query's tracked terms, and for each the constant that switches it on. */
  readonly tracked: readonly Term[];
  readonly selectors: readonly Term[];
}

/** Copies the query into a store of its own and simplifies it. Nothing done here outlives the check. */
export function* prepare(query: Query, options: SimplifyOptions, statistics: Statistics): Task<Prepared> {
  const { sorts } = query.store;
  const rewriter = new Rewriter(new TermStore(sorts));
  const roots = query.tracked.concat(query.assertions);
  const imported = importAssertions(
    query.store,
    roots,
    rewriter,
    options.definitions ? query.tracked.length : roots.length,
  );
  if (imported.changes > 0) statistics.add('definitions', imported.changes);
  const assertions = [...imported.assertions];
  const selectors = query.tracked.map((_, i) => rewriter.store.freshConstant(`tracked!${i}`, sorts.bool));
  for (const [i, selector] of selectors.entries()) assertions[i] = rewriter.or([rewriter.not(selector), assertions[i]]);
  const simplified = yield* simplify(rewriter, assertions, new Set(selectors), options, statistics);
  return { ...simplified, wayBack: simplified.wayBack.concat(imported.wayBack), tracked: query.tracked, selectors };
}
