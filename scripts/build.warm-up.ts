// Run by the build: solves one script, then keeps the bytecode of everything that it took.
import { renameSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { cachePathOf, runBundle } from '../src/cli/code-cache.js';

const bundle = resolve('dist/main.cjs');
const makeCache = runBundle(bundle, require);
process.on('exit', () => {
  const temporary = `${bundle}.${process.pid}.tmp`;
  writeFileSync(temporary, makeCache());
  renameSync(temporary, cachePathOf(bundle));
});
