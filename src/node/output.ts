import { writeSync } from 'node:fs';
import { attempt, errorCode, whenReady } from './system-error.js';

/** What a shell reports for a program that SIGPIPE ended. */
const CLOSED_PIPE_EXIT_CODE = 141;

// Writes are synchronous because a solve never gives the event loop the turn that a stream needs to drain.
function writeFully(descriptor: number, data: string | Uint8Array): void {
  const bytes = typeof data === 'string' ? Buffer.from(data) : data;
  for (let done = 0; done < bytes.length; ) done += whenReady(() => writeSync(descriptor, bytes, done));
}

/** Ends the process quietly if the reader of a pipe has gone, as Unix tools do. `name` is for error messages. */
export function writeTo(descriptor: number, name: string, data: string | Uint8Array): void {
  attempt(`write ${name}`, () => {
    try {
      writeFully(descriptor, data);
    } catch (error) {
      // A parent process may have given us a socket in place of a pipe.
      if (errorCode(error) === 'EPIPE' || errorCode(error) === 'ECONNRESET') process.exit(CLOSED_PIPE_EXIT_CODE);
      throw error;
    }
  });
}

export function writeStdout(data: string | Uint8Array): void {
  writeTo(1, 'standard output', data);
}

export function writeStderr(text: string): void {
  try {
    writeFully(2, text);
  } catch {
    // There is nowhere left to report it, and the answer on standard output is still worth giving.
  }
}
