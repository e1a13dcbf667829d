import { CommandFramer } from '../smtlib/framing.js';
import type { Answer } from './records.js';

const COMMENT = /;[^\n\r]*/g;
const HEAD = /^\(\s*(?:(check-sat(?:-assuming)?|exit)[\s()]|set-info\s+:status\s+["|]?(sat|unsat|unknown)\b)/;

/** The `:status` of each check, which holds for the next check only. The logic need not be one that we can read. */
export function expectedAnswers(script: string): Answer[] {
  const framer = new CommandFramer();
  const expected: Answer[] = [];
  let status: Answer = 'unknown';
  for (let start = framer.nextStart(script, 0); start >= 0; ) {
    const end = framer.nextEnd(script, start);
    if (end < 0) break;
    const [, command, stated] = HEAD.exec(script.slice(start, end).replace(COMMENT, ' ')) ?? [];
    if (command === 'exit') break;
    if (command) expected.push(status);
    if (command || stated) status = (stated as Answer | undefined) ?? 'unknown';
    start = framer.nextStart(script, end);
  }
  return expected;
}
