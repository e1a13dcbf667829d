import { readInput } from '../../node/input.js';
import { isSameFile, writeOutput } from '../../node/output-file.js';
import { encodeScript } from '../../solver/export.js';
import { finishAsync } from '../../support/task.js';
import type { Call, Command } from '../command.js';
import { optionFlags, STATS_FLAG, solveOptions } from '../flags.js';
import { namingInput, printStatistics, refuseCall } from '../report.js';

export const encode: Command = {
  name: 'encode',
  summary: "compile the formula at an SMT-LIB script's one check to DIMACS CNF",
  operands: [{ name: 'FILE', help: 'an SMT-LIB script, or - for standard input' }],
  flags: [
    { key: 'output', flag: 'output', letter: 'o', type: 'string', help: 'write to this file, not standard output' },
    ...optionFlags(({ encodes }) => encodes),
    STATS_FLAG,
  ],

  async run(call: Call): Promise<number> {
    const [path] = call.operands;
    const output = String(call.values.output ?? '-');
    if (isSameFile(path, output)) return refuseCall(`the CNF would replace its own input, ${path}`);
    const task = writeOutput(output, (write) => encodeScript(readInput(path), solveOptions(call), write));
    const statistics = await finishAsync(namingInput(path, task));
    if (call.values.stats) printStatistics(statistics);
    return 0;
  },
};
