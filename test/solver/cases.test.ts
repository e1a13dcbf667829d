import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { COMBINATIONS, PLAIN, responses } from './run.js';

const read = (path) => readFileSync(new URL(`../cases/${path}`, import.meta.url), 'utf8');
const cases = read('expected.tsv')
  .trim()
  .split('\n')
  .map((row) => row.split('\t'));
const LAZY = [{}, { mode: 'lazy' }, { mode: 'lemmas' }];
const ALWAYS_EAGER = /^(uf|scripts|bv|array)\//;

test.each(cases)('%s is %s', (path, expected) => {
  for (const options of [...LAZY, ...COMBINATIONS]) {
    for (const techniques of [{}, PLAIN]) {
      const answers = responses(read(path), { ...techniques, ...options, checkModel: true }).join();
      const mayRefuse = options.mode === 'eager' && !ALWAYS_EAGER.test(path);
      if (!mayRefuse || !answers.includes('has no eager encoding')) expect(answers).toBe(expected);
    }
  }
});
