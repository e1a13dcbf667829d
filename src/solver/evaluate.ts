import { eliminateQuantifiers } from '../quantifiers/eliminate.js';
import type { Task } from '../support/task.js';
import { Evaluator } from '../terms/evaluator.js';
import type { Model } from '../terms/model.js';
import { Rewriter } from '../terms/rewriter.js';
import type { Term, TermStore } from '../terms/store.js';
import type { Value } from '../terms/value.js';

/** The values of the user's terms. The evaluator knows no quantifiers, so those are eliminated first. */
export function* valuesIn(
  store: TermStore,
  model: Model,
  terms: readonly Term[],
  evaluator = new Evaluator(store, model),
): Task<Value[]> {
  return (yield* eliminateQuantifiers(new Rewriter(store), terms)).map((term) => evaluator.evaluate(term));
}
