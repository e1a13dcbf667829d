// Compiling the bundle takes longer than solving a small file, so the build keeps V8's bytecode beside it.
import { existsSync, readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { Script } from 'node:vm';

export const cachePathOf = (bundlePath: string): string => `${bundlePath}.cache`;

/**
 * Runs a CommonJS bundle from its cache if that fits, and from its source otherwise. The bundle must be ASCII and
 * start with a line that holds its digest.
 * The result makes the contents of a cache file, with every function that has run by then.
 */
export function runBundle(path: string, require: NodeJS.Require): () => Buffer {
  const source = readFileSync(path, 'latin1');
  // Of the source V8 checks only the length, so a cache starts with the engine's name and the source's digest.
  const key = Buffer.from(
    `${process.version} ${process.platform} ${process.arch} ${source.slice(0, source.indexOf('\n'))}\n`,
  );
  const cache = existsSync(cachePathOf(path)) ? readFileSync(cachePathOf(path)) : undefined;
  const script = new Script(`(function (require, __filename, __dirname) {${source}\n})`, {
    filename: path,
    cachedData: cache?.subarray(0, key.length).equals(key) ? cache.subarray(key.length) : undefined,
  });
  script.runInThisContext()(require, path, dirname(path));
  return () => Buffer.concat([key, script.createCachedData()]);
}
