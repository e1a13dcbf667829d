import { realpathSync, rmSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { DratWriter } from '../../dimacs/drat-writer.js';
import { type DimacsResult, solveDimacs } from '../../dimacs/solve.js';
import { EXIT_CODES, writeSolverOutput } from '../../dimacs/solver-output.js';
import { readInput } from '../../node/input.js';
import { writeStdout } from '../../node/output.js';
import { isSameFile, writeOutput } from '../../node/output-file.js';
import { StatusLine } from '../../node/status-line.js';
import { attempt } from '../../node/system-error.js';
import { DEFAULT_SAT_OPTIONS, SAT_TECHNIQUES } from '../../sat/options.js';
import type { ProofSink } from '../../sat/proof-sink.js';
import { flagOf } from '../../solver/options.js';
import { finishAsync, type Task } from '../../support/task.js';
import type { Call, Command, Flag } from '../command.js';
import { optionFlags, STATS_FLAG, solveOptions } from '../flags.js';
import { namingInput, printStatistics, refuseCall, warn } from '../report.js';

const TECHNIQUE_FLAGS = SAT_TECHNIQUES.map(
  ({ key, help }): Flag => ({
    key,
    flag: flagOf(key),
    type: 'boolean',
    help,
    shownDefault: `${DEFAULT_SAT_OPTIONS[key]}`,
  }),
);

/** Makes `writeOutput` drop what it has written. */
class NothingProved {
  constructor(readonly result: DimacsResult) {}
}

/** A file behind a name such as /dev/stdout belongs to whoever opened it. */
function removeOldProof(path: string): void {
  if (/^\/(?:dev\/std(?:out|err)$|dev\/fd\/|proc\/)/.test(resolve(path))) return;
  attempt(`remove the old ${path}`, () => {
    if (statSync(path, { throwIfNoEntry: false })?.isFile()) rmSync(realpathSync(path));
  });
}

/** After unsat, `path` is the whole proof. After any other answer there is no such file. */
function* solveWithProof(path: string, solve: (proof: ProofSink) => Task<DimacsResult>): Task<DimacsResult> {
  try {
    return yield* writeOutput(path, function* (write): Task<DimacsResult> {
      const proof = new DratWriter(write);
      const result = yield* solve(proof);
      if (result.answer.status !== 'unsat') throw new NothingProved(result);
      proof.flush();
      return result;
    });
  } catch (error) {
    if (!(error instanceof NothingProved)) throw error;
    removeOldProof(path);
    return error.result;
  }
}

export const sat: Command = {
  name: 'sat',
  summary: 'solve a DIMACS CNF; exit with 10 for sat, 20 for unsat, 0 for unknown',
  operands: [{ name: 'FILE', help: 'a DIMACS CNF, or - for standard input' }],
  flags: [
    ...optionFlags(({ key }) => key === 'timeout' || key === 'seed'),
    {
      key: 'proof',
      flag: 'proof',
      type: 'string',
      help: 'write a DRAT proof of unsat to this file; other answers remove it',
    },
    ...TECHNIQUE_FLAGS,
    STATS_FLAG,
  ],

  async run(call: Call): Promise<number> {
    const [path] = call.operands;
    const { values } = call;
    const proofPath = values.proof === undefined ? undefined : String(values.proof);
    if (proofPath === '-') return refuseCall('--proof needs a file, since the answer goes to standard output');
    if (proofPath && isSameFile(path === '-' ? '/dev/stdin' : path, proofPath)) {
      return refuseCall(`the proof would replace its own input, ${proofPath}`);
    }
    const { timeout, seed } = solveOptions(call);
    const switches = Object.fromEntries(SAT_TECHNIQUES.map(({ key }) => [key, values[key]]));
    const solve = (proof?: ProofSink): Task<DimacsResult> =>
      solveDimacs(readInput(path), { ...switches, timeout, seed, proof }, { warning: warn });
    const task = proofPath ? solveWithProof(proofPath, solve) : solve();
    const { answer, reason, statistics } = await finishAsync(
      new StatusLine().during(namingInput(path, task), () => 'solving'),
    );
    if (values.stats)
      printStatistics(Object.fromEntries(Object.entries(statistics).map(([key, n]) => [flagOf(key), n])));
    if (reason) writeStdout(`c ${reason}\n`);
    writeSolverOutput(answer, writeStdout);
    return EXIT_CODES[answer.status];
  },
};
