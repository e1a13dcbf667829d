import { SmtblastError } from '../support/errors.js';

const CAUSES: Record<string, string> = {
  EACCES: 'permission denied',
  EBADF: 'it is not open',
  EISDIR: 'it is a folder',
  ELOOP: 'too many symbolic links',
  ENAMETOOLONG: 'the name is too long',
  ENOENT: 'no such file or folder',
  ENOSPC: 'the disk is full',
  ENOTDIR: 'a part of the path is not a folder',
  EPERM: 'permission denied',
  EROFS: 'the file system is read-only',
};

export const errorCode = (error: unknown): string | undefined => (error as NodeJS.ErrnoException | undefined)?.code;

/** Runs `action`, and reports a refusal by the operating system as "cannot `what`: cause". */
export function attempt<T>(what: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    const code = errorCode(error);
    if (code === undefined) throw error;
    throw new SmtblastError(`cannot ${what}: ${CAUSES[code] ?? (error as Error).message}`, { cause: error });
  }
}

/** Repeats a read or write until it goes through: an inherited descriptor may be in non-blocking mode. */
export function whenReady(transfer: () => number): number {
  for (let milliseconds = 0.05; ; milliseconds = Math.min(milliseconds * 2, 10)) {
    try {
      return transfer();
    } catch (error) {
      if (errorCode(error) !== 'EAGAIN' && errorCode(error) !== 'EINTR') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
    }
  }
}
