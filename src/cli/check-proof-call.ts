// Built as a bundle of its own, so that only check-proof pays for loading the checker.
import { readFileSync } from 'node:fs';
import { inputName, readInput } from '../node/input.js';
import { writeStdout } from '../node/output.js';
import { attempt } from '../node/system-error.js';
import { checkDrat } from '../proof-check/check.js';
import type { Call } from './command.js';
import { EXIT_FAILURE, printStatistics, refuseCall, reportFailure } from './report.js';

/** As bytes, since a proof may be binary, or too long for a string. */
function readProof(path: string): Uint8Array {
  return attempt(`read ${inputName(path)}`, () => {
    const bytes = readFileSync(path === '-' ? 0 : path);
    return bytes[0] === 0x1f && bytes[1] === 0x8b ? process.getBuiltinModule('node:zlib').gunzipSync(bytes) : bytes;
  });
}

export function runCheckProof(call: Call): number {
  try {
    const [cnf, proof] = call.operands;
    if (cnf === '-' && proof === '-') return refuseCall('the CNF and the proof cannot both be standard input');
    const verdict = checkDrat(Buffer.from(readInput(cnf)), readProof(proof));
    if (!verdict.isVerified) {
      writeStdout(`c ${verdict.cause}\ns NOT VERIFIED\n`);
      return EXIT_FAILURE;
    }
    const { lemmas, checkedLemmas, ratLemmas } = verdict;
    if (call.values.stats) printStatistics({ lemmas, 'checked-lemmas': checkedLemmas, 'rat-lemmas': ratLemmas });
    writeStdout('s VERIFIED\n');
    return 0;
  } catch (error) {
    // This bundle has its own error classes, which the main one would not know.
    return reportFailure(error);
  }
}
