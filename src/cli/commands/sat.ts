import { type DimacsResult, solveDimacs } from '../../dimacs/solve.js';
import { EXIT_CODES, writeSolverOutput } from '../../dimacs/solver-output.js';
import { readInput } from '../../node/input.js';
import { writeStdout } from '../../node/output.js';
import { solveWithProof } from '../../node/proof-file.js';
import { StatusLine } from '../../node/status-line.js';
import { SAT_TECHNIQUES } from '../../sat/options.js';
import type { ProofSink } from '../../sat/proof-sink.js';
import { satSettings } from '../../solver/backends.js';
import { flagOf } from '../../solver/options.js';
import { finishAsync, type Task } from '../../support/task.js';
import type { Call, Command } from '../command.js';
import { optionFlags, PROOF_FLAG, proofMistake, STATS_FLAG, solveOptions } from '../flags.js';
import { namingInput, printStatistics, refuseCall, warn } from '../report.js';

export const sat: Command = {
  name: 'sat',
  summary: 'solve a DIMACS CNF; exit with 10 for sat, 20 for unsat, 0 for unknown',
  operands: [{ name: 'FILE', help: 'a DIMACS CNF, or - for standard input' }],
  flags: [
    ...optionFlags(
      ({ key }) => key === 'timeout' || key === 'seed' || SAT_TECHNIQUES.some((technique) => technique.key === key),
    ),
    PROOF_FLAG,
    STATS_FLAG,
  ],

  async run(call: Call): Promise<number> {
    const [path] = call.operands;
    const { values } = call;
    const proofPath = values.proof === undefined ? undefined : String(values.proof);
    const mistake = proofPath && proofMistake(path, [proofPath]);
    if (mistake) return refuseCall(mistake);
    const options = solveOptions(call);
    const solve = (proof?: ProofSink): Task<DimacsResult> =>
      solveDimacs(readInput(path), { ...satSettings(options), timeout: options.timeout, proof }, { warning: warn });
    const task = proofPath ? solveWithProof(proofPath, solve, ({ answer }) => answer.status === 'unsat') : solve();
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
