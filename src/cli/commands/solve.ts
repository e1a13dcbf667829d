import { readChunks } from '../../node/input.js';
import { writeStderr, writeStdout } from '../../node/output.js';
import { StatusLine } from '../../node/status-line.js';
import { jobsOnWorkers } from '../../node/threads.js';
import { ScriptRunner } from '../../solver/script.js';
import { finishAsync } from '../../support/task.js';
import { withCommas } from '../../support/wording.js';
import type { Call, Command } from '../command.js';
import { optionFlags, SAT_SOLVER_FLAG, STATS_FLAG, solveOptions } from '../flags.js';
import { EXIT_FAILURE, printStatistics, warn } from '../report.js';

export const solve: Command = {
  name: 'solve',
  summary: 'run an SMT-LIB script and print its responses',
  operands: [{ name: 'FILE', help: 'an SMT-LIB script; standard input if absent or -', isOptional: true }],
  flags: [...optionFlags(({ key }) => key !== 'countable'), SAT_SOLVER_FLAG, STATS_FLAG],

  async run(call: Call): Promise<number> {
    if (call.operands.length === 0 && process.getBuiltinModule('node:tty').isatty(0)) {
      writeStderr("Reading SMT-LIB from the terminal; Ctrl-D ends it. 'smtblast --help' shows the commands.\n");
    }
    const options = { ...solveOptions(call), startJob: jobsOnWorkers(`${__dirname}/worker.cjs`) };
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
      await finishAsync(status.during(runner.feed(content, isLast), activity));
      if (runner.exited) break;
    }
    return runner.failed ? EXIT_FAILURE : 0;
  },
};
