import type { ChildProcess } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import type { Task } from '../support/task.js';

const POLL_MILLISECONDS = 15;
const KEPT_STDERR_CHARACTERS = 2000;

// Descriptor 3 closes when this process dies, even by SIGKILL; the watchdog then does the cleaning up.
const WITH_WATCHDOG = '(read -r _ <&3; rm -rf -- "$2"; kill -s KILL 0) >/dev/null 2>&1 & exec /bin/sh -c "$1" 3<&-';

export interface JobResult {
  /** Null if a signal ended the command. */
  code: number | null;
  signal: string | null;
  /** Why the job never started, or was stopped. */
  failure?: string;
  stdout: string;
  /** Only its end. */
  stderr: string;
}

function killGroup(group: number): void {
  try {
    process.kill(-group, 'SIGKILL');
  } catch {
    // It has ended already.
  }
}

/** Wrappers such as timeout(1) start a process group of their own. Where /proc exists, the session finds them. */
function groupsInSession(session: number): number[] {
  const readOr = <T>(fallback: T, read: () => T): T => {
    try {
      return read();
    } catch {
      return fallback;
    }
  };
  return readOr([], () => readdirSync('/proc'))
    .filter((entry) => /^\d+$/.test(entry))
    .flatMap((pid) => {
      const status = readOr('', () => readFileSync(`/proc/${pid}/stat`, 'latin1'));
      const [, , group, itsSession] = status.slice(status.lastIndexOf(')') + 2).split(' ');
      return Number(itsSession) === session ? [Number(group)] : [];
    });
}

/** A shell command in a session of its own, so that it can be stopped together with everything it starts. */
export class ShellJob {
  private readonly child: ChildProcess;
  private readonly stdout: Buffer[] = [];
  private stderr = '';
  private failure: string | undefined = undefined;
  private isKilled = false;
  private isClosed = false;
  private wake: (() => void) | undefined = undefined;

  /** @param scratchFolder is removed if this process is killed while the job runs */
  constructor(command: string, scratchFolder: string, maxOutputBytes: number) {
    const { spawn } = process.getBuiltinModule('node:child_process');
    this.child = spawn('/bin/sh', ['-c', WITH_WATCHDOG, 'sh', command, scratchFolder], {
      detached: true,
      stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
    });
    let outputBytes = 0;
    this.child.stdout?.on('data', (chunk: Buffer) => {
      outputBytes += chunk.length;
      if (outputBytes <= maxOutputBytes) this.stdout.push(chunk);
      else this.fail(`printed more than ${Math.floor(maxOutputBytes / 1e6)} MB`);
    });
    this.child.stderr?.on('data', (chunk: Buffer) => {
      this.stderr = (this.stderr + chunk.toString()).slice(-KEPT_STDERR_CHARACTERS);
    });
    this.child.on('error', (error) => this.fail(`could not be started (${error.message})`));
    // What the command left running would hold the pipes open.
    this.child.on('exit', () => this.kill());
    this.child.on('close', () => {
      this.isClosed = true;
      this.wake?.();
    });
  }

  /** Pauses often enough for its driver to keep a deadline. */
  *result(): Task<JobResult> {
    while (!this.isClosed && !this.failure) {
      yield new Promise((resolve) => {
        const timer = setTimeout(resolve, POLL_MILLISECONDS);
        this.wake = () => {
          clearTimeout(timer);
          resolve();
        };
      });
    }
    const { child, failure, stderr } = this;
    const stdout = failure ? '' : Buffer.concat(this.stdout).toString();
    return { code: child.exitCode, signal: child.signalCode, failure, stdout, stderr };
  }

  /** Kills whatever still runs, and lets go of the pipes. */
  stop(): void {
    this.kill();
    for (const stream of this.child.stdio ?? []) stream?.destroy();
  }

  private fail(failure: string): void {
    this.failure ??= failure;
    this.stop();
  }

  private kill(): void {
    const { pid } = this.child;
    // Only once: afterwards the number may belong to another process.
    if (pid === undefined || this.isKilled) return;
    this.isKilled = true;
    killGroup(pid);
    for (const group of groupsInSession(pid)) killGroup(group);
  }
}
