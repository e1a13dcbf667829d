import { withEngineTuned } from '../../node/engine.js';
import { readChunks } from '../../node/input.js';
import { writeStderr, writeStdout } from '../../node/output.js';
import { proofFiles } from '../../node/proof-file.js';
import { StatusLine } from '../../node/status-line.js';
import { jobsOnWorkers } from '../../node/threads.js';
import { conflictIn } from '../../solver/options.js';
import { ScriptRunner } from '../../solver/script.js';
import { finishAsync } from '../../support/task.js';
import { withCommas } from '../../support/wording.js';
import type { Call, Command } from '../command.js';
import { optionFlags, PROOF_FLAG, proofMistake, SAT_SOLVER_FLAG, STATS_FLAG, solveOptions } from '../flags.js';
import { EXIT_FAILURE, printStatistics, refuseCall, warn } from '../report.js';

export const solve: Command = {
  name: 'solve',
  summary: 'run an SMT-LIB script and print its responses',
  operands: [{ name: 'FILE', help: 'an SMT-LIB script; standard input if absent or -', isOptional: true }],
  flags: [...optionFlags(({ key }) => key !== 'countable'), SAT_SOLVER_FLAG, PROOF_FLAG, STATS_FLAG],

  async run(call: Call): Promise<number> {
    const proofPath = call.values.proof as string | undefined;
    const proof = proofPath === undefined ? undefined : proofFiles(proofPath);
    const options = { ...solveOptions(call), proof, startJob: jobsOnWorkers(`${__dirname}/worker.cjs`) };
    const mistake =
      conflictIn(options) ?? (proofPath && proofMistake(call.operands[0] ?? '-', [proofPath, `${proofPath}.cnf`]));
    if (mistake) return refuseCall(mistake);
    if (call.operands.length === 0 && process.getBuiltinModule('node:tty').isatty(0)) {
      writeStderr("Reading SMT-LIB from the terminal; Ctrl-D ends it. 'smtblast --help' shows the commands.\n");
    }
    const status = new StatusLine();
    const runner = new ScriptRunner(options, {
      respond: status.clearing((text) => writeStdout(`${text}\n`)),
      warn: status.clearing(warn),
      statistics: call.values.stats ? status.clearing(printStatistics) : undefined,
    });
    const activity = (): string => {
      const conflicts = runner.statistics.conflicts();
      return conflicts > 0 ? `solving, ${withCommas(conflicts)} conflicts` : 'solving';
    };
    for (const { content, isLast } of readChunks(call.operands[0] ?? '-')) {
      await finishAsync(status.during(withEngineTuned(runner.feed(content, isLast), content.length), activity));
      if (runner.exited) break;
    }
    return runner.failed ? EXIT_FAILURE : 0;
  },
};
