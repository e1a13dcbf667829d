import { writeStdout } from '../node/output.js';
import { COMMANDS } from './commands/index.js';
import { readQuickCall } from './quick-call.js';
import { refuseCall, reportFailure } from './report.js';

async function main(args: readonly string[]): Promise<number> {
  const call = readQuickCall(args, COMMANDS) ?? (await (await import('./yargs-call.js')).readCall(args, COMMANDS));
  if ('mistake' in call) return refuseCall(call.mistake);
  if ('command' in call) return call.command.run(call);
  writeStdout(`${call.text}\n`);
  return 0;
}

// All output is written by now, so there is no reason to wait for the event loop or the optimising compiler.
main(process.argv.slice(2))
  .catch(reportFailure)
  .then((code) => process.exit(code));
