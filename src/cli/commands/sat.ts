import { solveDimacs } from '../../dimacs/solve.js';
import { EXIT_CODES, writeSolverOutput } from '../../dimacs/solver-output.js';
import { readInput } from '../../node/input.js';
import { writeStdout } from '../../node/output.js';
import { finishAsync } from '../../support/task.js';
import type { Call, Command } from '../command.js';
import { optionFlags, STATS_FLAG, solveOptions } from '../flags.js';
import { namingInput, printStatistics, warn } from '../report.js';

export const sat: Command = {
  name: 'sat',
  summary: 'solve a DIMACS CNF; exit with 10 for sat, 20 for unsat, 0 for unknown',
  operands: [{ name: 'FILE', help: 'a DIMACS CNF, or - for standard input' }],
  flags: [...optionFlags(({ key }) => key === 'timeout' || key === 'seed'), STATS_FLAG],

  async run(call: Call): Promise<number> {
    const [path] = call.operands;
    const task = solveDimacs(readInput(path), solveOptions(call), { warning: warn });
    const { answer, reason, statistics } = await finishAsync(namingInput(path, task));
    if (call.values.stats) printStatistics(statistics);
    if (reason) writeStdout(`c ${reason}\n`);
    writeSolverOutput(answer, writeStdout);
    return EXIT_CODES[answer.status];
  },
};
