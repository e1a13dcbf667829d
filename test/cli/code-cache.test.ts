import { writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { cachePathOf, runBundle } from '../../src/cli/code-cache.js';
import { folderWith } from '../node/sandbox.js';

test('a cache that is stale or is no cache is passed over', () => {
  const path = join(folderWith(), 'bundle.cjs');
  const seen: string[] = [];
  const spy = Object.assign((name: string) => seen.push(name), createRequire(import.meta.url));
  const run = (word: string) => {
    writeFileSync(path, `// digest of ${word}\nrequire('${word}')`);
    return runBundle(path, spy);
  };
  writeFileSync(cachePathOf(path), run('one')());
  run('one');
  // Of the same length, which is all that V8 would look at.
  run('two');
  writeFileSync(cachePathOf(path), 'rubbish');
  run('six');
  expect(seen).toEqual(['one', 'one', 'two', 'six']);
});
