import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished, vi } from 'vitest';

/** A new folder with these files, removed when the test ends. */
export function folderWith(files: Record<string, string | Uint8Array> = {}): string {
  const folder = mkdtempSync(join(tmpdir(), 'smtblast-test-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  return folder;
}

export const eventually = <T>(check: () => T) => vi.waitFor(check, { timeout: 20_000, interval: 10 });

/** Waits for a process to write its id, and a newline, to a file. */
export const processIdIn = (path: string) =>
  eventually(() => {
    if (!readFileSync(path, 'utf8').endsWith('\n')) throw new Error(`${path} is not complete`);
    return Number(readFileSync(path, 'utf8'));
  });

/** A zombie has ended: in a container there may be nobody to reap it. */
export function isRunning(pid: number): boolean {
  if (!existsSync('/proc/self')) return /^\s*[^Z\s]/.test(`${spawnSync('ps', ['-o', 'stat=', '-p', `${pid}`]).stdout}`);
  try {
    return !/\) [ZX] /.test(readFileSync(`/proc/${pid}/stat`, 'utf8'));
  } catch {
    return false;
  }
}
