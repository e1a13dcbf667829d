import type { Command } from '../command.js';
import { STATS_FLAG } from '../flags.js';

export const checkProof: Command = {
  name: 'check-proof',
  summary: 'check a DRAT proof that a CNF is unsatisfiable; exit with 0 if it holds, 1 if not',
  operands: [
    { name: 'CNF', help: 'a DIMACS CNF, or - for standard input' },
    { name: 'PROOF', help: 'a DRAT proof in text or binary, or - for standard input' },
  ],
  flags: [STATS_FLAG],
  run: async (call) => (await import('../check-proof-call.js')).runCheckProof(call),
};
