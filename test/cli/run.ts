import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';

export const BIN = fileURLToPath(new URL('../../dist/smtblast.cjs', import.meta.url));

/** Runs a shell command line in `folder`. In it, `smtblast` is the built command. */
export function shell(folder: string, line: string) {
  const script = `node=$0 bin=$1; smtblast() { "$node" "$bin" "$@"; }; ${line}`;
  const options = { cwd: folder, encoding: 'utf8', timeout: 50_000 } as const;
  const { status, stdout, stderr } = spawnSync('/bin/sh', ['-c', script, process.execPath, BIN], options);
  return { status, stdout, stderr };
}

/** Starts the built command in `folder`, which is also where its temporary files go. */
export function start(folder: string, ...args: string[]) {
  const child = spawn(process.execPath, [BIN, ...args], { cwd: folder, env: { ...process.env, TMPDIR: folder } });
  onTestFinished(() => void child.kill('SIGKILL'));
  const seen = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr'] as const) {
    child[name].on('data', (chunk) => {
      seen[name] += chunk;
    });
  }
  return { child, seen, ended: once(child, 'close').then(([code, signal]) => signal ?? code) };
}
