import {
  accessSync,
  closeSync,
  constants,
  existsSync,
  fchmodSync,
  lstatSync,
  openSync,
  readlinkSync,
  realpathSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
} from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { SmtblastError } from '../support/errors.js';
import type { Task } from '../support/task.js';
import { ensureCleanUp, pendingSignals } from './clean-up.js';
import { writeStdout, writeTo } from './output.js';
import { attempt } from './system-error.js';

type Producer<T> = (write: (chunk: Uint8Array) => void) => Task<T>;

/** The descriptor that a name stands for. Opening it afresh would truncate a file that the shell is appending to. */
function descriptorNamed(path: string): number | undefined {
  if (path === '/dev/stdout') return 1;
  if (path === '/dev/stderr') return 2;
  const match = /^\/(?:dev|proc\/self)\/fd\/(\d+)$/.exec(path);
  return match ? Number(match[1]) : undefined;
}

/** Unlike realpath, this also follows a link to a file that does not exist yet. The links must not form a loop. */
function followLinks(path: string): string {
  let target = path;
  while (lstatSync(target, { throwIfNoEntry: false })?.isSymbolicLink()) {
    target = resolve(realpathSync.native(dirname(target)), readlinkSync(target));
  }
  return target;
}

function* replaceFile<T>(path: string, existing: Stats | undefined, produce: Producer<T>): Task<T> {
  const what = `write ${path}`;
  const target = attempt(what, () => followLinks(path));
  const folder = attempt(what, () => realpathSync.native(dirname(target)));
  // Refuse now, not after a long encoding.
  for (const place of existing ? [folder, target] : [folder]) {
    attempt(what, () => accessSync(place, constants.W_OK));
  }

  const temporary = join(folder, `.smtblast-${process.pid}-${process.hrtime.bigint()}.tmp`);
  let descriptor: number | undefined;
  let cleanUp: (() => void) | undefined;
  // Put off until the first write: up to then, Ctrl-C needs no handler and even SIGKILL leaves nothing.
  const open = (): number => {
    if (descriptor !== undefined) return descriptor;
    cleanUp ??= ensureCleanUp(() => {
      if (descriptor === undefined) return;
      closeSync(descriptor);
      rmSync(temporary, { force: true });
    });
    const opened = attempt(what, () => openSync(temporary, 'wx'));
    descriptor = opened;
    if (existing) attempt(what, () => fchmodSync(opened, existing.mode & 0o777));
    return opened;
  };

  const task = produce((chunk) => writeTo(open(), path, chunk));
  try {
    let step = task.next();
    for (; !step.done; step = task.next()) yield step.value ?? (cleanUp && pendingSignals());
    open();
    yield pendingSignals();
    attempt(what, () => renameSync(temporary, target));
    return step.value;
  } finally {
    cleanUp?.();
    task.return(undefined as T);
  }
}

/**
 * Sends what `produce` writes to `path`, or to standard output for "-". A regular file is replaced only once the new
 * one is complete, and keeps its permissions and any symbolic link to it. Devices and pipes are written in place.
 */
export function* writeOutput<T>(path: string, produce: Producer<T>): Task<T> {
  if (path === '-') return yield* produce(writeStdout);
  const inherited = descriptorNamed(path);
  if (inherited !== undefined) return yield* produce((chunk) => writeTo(inherited, path, chunk));

  const existing = attempt(`write ${path}`, () => statSync(path, { throwIfNoEntry: false }));
  if (!existing && path.endsWith('/')) throw new SmtblastError(`cannot write ${path}: it names a folder`);
  if (!existing || existing.isFile()) return yield* replaceFile(path, existing, produce);

  const device = attempt(`write ${path}`, () => openSync(path, 'w'));
  try {
    return yield* produce((chunk) => writeTo(device, path, chunk));
  } finally {
    closeSync(device);
  }
}

/** Whether two paths lead to one regular file. */
export function isSameFile(first: string, second: string): boolean {
  if (!existsSync(first) || !existsSync(second)) return false;
  const [one, other] = [first, second].map((path) => statSync(path, { bigint: true }));
  return one.isFile() && one.dev === other.dev && one.ino === other.ino;
}
