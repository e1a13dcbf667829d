import { compile, writeClauses } from '../encoders/compile.js';
import type { Emission } from '../encoders/emission.js';
import { readModel } from '../encoders/readout.js';
import type { SatBackend } from '../sat/backend.js';
import type { ClauseSink } from '../sat/clause-sink.js';
import { fromDimacs } from '../sat/literal.js';
import type { Statistics } from '../support/statistics.js';
import type { Task } from '../support/task.js';
import { followWayBack, type Step } from '../terms/way-back.js';
import { createBackend, searching } from './backends.js';
import type { SolveOptions } from './options.js';
import { type Prepared, prepare, type Query } from './prepare.js';
import { reduceTheories } from './reduce.js';
import { once, type Verdict } from './verdict.js';

export interface Encoding {
  readonly prepared: Prepared;
  readonly emission: Emission;
}

export function* encode(query: Query, sink: ClauseSink, options: SolveOptions, statistics: Statistics): Task<Encoding> {
  return yield* encodePrepared(yield* prepare(query, options, statistics), sink, options, statistics);
}

export function* encodePrepared(
  input: Prepared,
  sink: ClauseSink,
  options: SolveOptions,
  statistics: Statistics,
): Task<Encoding> {
  const prepared = yield* reduceTheories(input, options, statistics);
  const compilation = yield* compile(prepared.rewriter, prepared.facts, [...prepared.frozen], options, statistics);
  const emission = yield* writeClauses(compilation, sink);
  statistics.set('variables', emission.size.variables);
  statistics.set('clauses', emission.size.clauses);
  return { prepared, emission };
}

/** From the values that the readouts give to a model of the query. */
export function wayBackOf({ prepared, emission }: Encoding): Step[] {
  return emission.compilation.formula.wayBack.concat(prepared.wayBack);
}

export function* solveEagerly(prepared: Prepared, options: SolveOptions, statistics: Statistics): Task<Verdict> {
  statistics.set('mode', 'eager');
  const sat = createBackend(options);
  const encoding = yield* statistics.timed('encode-ms', encodePrepared(prepared, sat, options, statistics));
  return yield* solveEncoding(encoding, sat, statistics);
}

/** `sat` holds the encoding's clauses. */
export function* solveEncoding(encoding: Encoding, sat: SatBackend, statistics: Statistics): Task<Verdict> {
  const { prepared, emission } = encoding;
  const assumptions = prepared.selectors.map((selector) => emission.literalOf(selector));
  if ((yield* searching(sat, sat.solve(assumptions), statistics)) === 'unsat') {
    if (assumptions.length === 0) return { status: 'unsat' };
    const failed = new Set(sat.failedAssumptions());
    return { status: 'unsat', core: prepared.tracked.filter((_, i) => failed.has(assumptions[i])) };
  }
  const model = once(() => {
    const { store } = prepared.rewriter;
    const values = readModel(store, emission.readouts(), (literal) => sat.modelValue(fromDimacs(literal)));
    return followWayBack(store, wayBackOf(encoding), values);
  });
  return { status: 'sat', model };
}
