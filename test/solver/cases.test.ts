import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { COMBINATIONS, PLAIN, responses } from './run.js';

const read = (path) => readFileSync(new URL(`../cases/${path}`, import.meta.url), 'utf8');
const cases = read('expected.tsv')
  .trim()
  .split('\n')
  .map((row) => row.split('\t'));
const SETTINGS = [{}, { mode: 'lazy' }, { mode: 'lemmas' }, ...COMBINATIONS];

test.each(cases)('%s is %s', (path, expected) => {
  for (const options of SETTINGS) {
    for (const techniques of [{}, PLAIN]) {
      expect(responses(read(path), { ...techniques, ...options, checkModel: true }).join()).toBe(expected);
    }
  }
});
