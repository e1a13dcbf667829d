import { realpathSync, rmSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { DratWriter } from '../dimacs/drat-writer.js';
import type { ProofSink } from '../sat/proof-sink.js';
import type { ProofKeeper } from '../solver/proof.js';
import type { Task } from '../support/task.js';
import { writeOutput } from './output-file.js';
import { attempt } from './system-error.js';

/** Makes `writeOutput` drop what it has written. */
class NothingProved<T> {
  constructor(readonly result: T) {}
}

/** A file behind a name such as /dev/stdout belongs to whoever opened it. */
function removeOldFile(path: string): void {
  if (/^\/(?:dev\/std(?:out|err)$|dev\/fd\/|proc\/)/.test(resolve(path))) return;
  attempt(`remove the old ${path}`, () => {
    if (statSync(path, { throwIfNoEntry: false })?.isFile()) rmSync(realpathSync(path));
  });
}

/** After unsat, `path` is the whole proof. After any other answer there is no such file. */
export function* solveWithProof<T>(
  path: string,
  solve: (proof: ProofSink) => Task<T>,
  isUnsat: (result: T) => boolean,
): Task<T> {
  try {
    return yield* writeOutput(path, function* (write): Task<T> {
      const proof = new DratWriter(write);
      const result = yield* solve(proof);
      if (!isUnsat(result)) throw new NothingProved(result);
      proof.flush();
      return result;
    });
  } catch (error) {
    if (!(error instanceof NothingProved)) throw error;
    removeOldFile(path);
    return error.result;
  }
}

/** Keeps the proof of the latest check at `path`, and the CNF that it refutes beside it. */
export function proofFiles(path: string): ProofKeeper {
  return {
    forget: () => {
      removeOldFile(path);
      removeOldFile(`${path}.cnf`);
    },
    record: (solve) => solveWithProof(path, solve, ({ status }) => status === 'unsat'),
    keepCnf: (produce) => writeOutput(`${path}.cnf`, produce),
  };
}
