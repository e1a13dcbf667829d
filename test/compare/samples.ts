import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseResults } from '../../src/compare/format.js';

export const SAT = '(set-info :status sat)(declare-const p Bool)(assert p)(check-sat)';
export const UNSAT =
  '(set-info :status unsat)(declare-sort U 0)(declare-fun f (U) U)(declare-const a U)' +
  '(assert (= (f a) a))(assert (distinct (f (f a)) a))(check-sat)';

export const FIXTURE = readFileSync('test/fixtures/results-1.jsonl', 'utf8');
export const fixtureBatches = () => parseResults(FIXTURE, 'fixture').batches;

/** Read without the product's reader. */
export const runsIn = (folder: string, name = 'smtblast-results.jsonl') =>
  readFileSync(join(folder, name), 'utf8')
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line))
    .filter((record) => !record.format);

export const satFiles = (count: number) =>
  Object.fromEntries(Array.from({ length: count }, (_, index) => [`f${index}.smt2`, `${SAT} ; ${index}`]));
