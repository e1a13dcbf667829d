import { DimacsWriter } from '../dimacs/writer.js';
import { writeClauses } from '../encoders/compile.js';
import type { ProofSink } from '../sat/proof-sink.js';
import type { Statistics } from '../support/statistics.js';
import type { Task } from '../support/task.js';
import { createSatSolver } from './backends.js';
import { encodePrepared, solveEncoding } from './eager.js';
import type { SolveOptions } from './options.js';
import type { Prepared } from './prepare.js';
import type { Verdict } from './verdict.js';

/** Where the DRAT proof of an eager check goes, with the CNF that it refutes. */
export interface ProofKeeper {
  /** Drops what an earlier check left. */
  forget(): void;
  /** Keeps the proof only if the verdict is unsat. */
  record(solve: (proof: ProofSink) => Task<Verdict>): Task<Verdict>;
  keepCnf(produce: (write: (chunk: Uint8Array) => void) => Task<void>): Task<void>;
}

export function solveWithProof(prepared: Prepared, options: SolveOptions, statistics: Statistics): Task<Verdict> {
  const keeper = options.proof as ProofKeeper;
  statistics.set('mode', 'eager');
  return keeper.record(function* (proof): Task<Verdict> {
    const sat = createSatSolver(options, proof);
    const encoding = yield* statistics.timed('encode-ms', encodePrepared(prepared, sat, options, statistics));
    const verdict = yield* solveEncoding(encoding, sat, statistics);
    if (verdict.status !== 'unsat') return verdict;
    const { compilation, size } = encoding.emission;
    yield* keeper.keepCnf(function* (write): Task<void> {
      const writer = new DimacsWriter(write);
      writer.header(size.variables, size.clauses);
      yield* writeClauses(compilation, writer);
      writer.flush();
    });
    return verdict;
  });
}
