import { fstatSync } from 'node:fs';
import { type Task, until } from '../support/task.js';
import { writeStderr } from './output.js';

export const CLEAR_LINE = '\r\x1b[K';
const QUIET_MS = 1000;
const REDRAW_MS = 200;

// The module is loaded here, since a short run never asks.
export const canShowStatus = (): boolean =>
  process.env.TERM !== 'dumb' && process.getBuiltinModule('node:tty').isatty(2);

export const clock = (seconds: number): string =>
  `${Math.floor(seconds / 60)}:${`${Math.floor(seconds % 60)}`.padStart(2, '0')}`;

/** Cut to fit, since a line that wraps cannot be cleared. */
export function showStatus(line: string): void {
  writeStderr(CLEAR_LINE + line.slice(0, (process.stderr.columns || 80) - 1));
}

/** Says on standard error, if that is a terminal, what is going on once there has been no output for a second. */
export class StatusLine {
  private due = 0;
  private isShown = false;
  private isOff = false;

  *during<T>(task: Task<T>, activity: () => string): Task<T> {
    const start = Date.now();
    this.due = start + QUIET_MS;
    const redraw = (): false => {
      const now = Date.now();
      if (this.isOff || now < this.due) return false;
      this.due = now + REDRAW_MS;
      this.isShown = canShowStatus();
      this.isOff = !this.isShown;
      if (this.isShown) showStatus(`${clock((now - start) / 1000)} ${activity()}`);
      return false;
    };
    try {
      return (yield* until(task, redraw)) as T;
    } finally {
      this.clear();
    }
  }

  /** Makes `print` take the line away first. */
  clearing<T>(print: (output: T) => void): (output: T) => void {
    return (output) => {
      this.clear();
      print(output);
    };
  }

  /** Takes the line away for good, if what is written to `path` may show on the terminal. */
  yieldTerminalTo(path: string): void {
    if (path === '-' ? fstatSync(1).isFile() : !path.startsWith('/dev/')) return;
    this.clear();
    this.isOff = true;
  }

  private clear(): void {
    if (this.isShown) writeStderr(CLEAR_LINE);
    this.isShown = false;
    this.due = Date.now() + QUIET_MS;
  }
}
