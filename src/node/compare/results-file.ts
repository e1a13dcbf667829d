import { appendFileSync, existsSync, readFileSync, rmSync, statSync, truncateSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { parseResults, runLine, setupLine } from '../../compare/format.js';
import type { Batch, Run, Setup } from '../../compare/records.js';
import { SmtblastError } from '../../support/errors.js';
import { ensureCleanUp } from '../clean-up.js';
import { attempt, errorCode } from '../system-error.js';
import { livingProcesses, readIfThere } from './processes.js';

/** Two writers would make the same runs twice. A lock whose process has died on this machine is taken over. */
function lock(path: string): () => void {
  const lockPath = `${path}.lock`;
  const owners = livingProcesses().map(({ pid, identity }) => ({ pid, text: `${hostname()}\n${identity}\n` }));
  const holder = readIfThere(lockPath);
  const isStale = holder.startsWith(`${hostname()}\n`) && !owners.some(({ text }) => text === holder);
  attempt(`write ${path}`, () => {
    if (isStale) rmSync(lockPath, { force: true });
    try {
      writeFileSync(lockPath, owners.find(({ pid }) => pid === process.pid)?.text ?? '', { flag: 'wx' });
    } catch (error) {
      if (errorCode(error) !== 'EEXIST') throw error;
      throw new SmtblastError(`another comparison is writing ${path}; if it has ended, remove ${lockPath}`);
    }
  });
  return ensureCleanUp(() => rmSync(lockPath, { force: true }));
}

/** A results file, locked until `close`. Nothing in it changes before the first `append`. */
export class ResultsFile {
  readonly batches: Batch[];
  readonly close: () => void;
  /** Where a torn last line starts. */
  private cutAt: number | undefined;
  private lacksNewline: boolean;

  constructor(private readonly path: string) {
    if (existsSync(path) && !statSync(path).isFile()) {
      throw new SmtblastError(`cannot keep results in ${path}: it is not a regular file`);
    }
    this.close = lock(path);
    try {
      const bytes = existsSync(path) ? attempt(`read ${path}`, () => readFileSync(path)) : Buffer.alloc(0);
      const { batches, isTorn } = parseResults(bytes.toString(), path);
      const wholeLines = bytes.lastIndexOf('\n') + 1;
      this.batches = batches;
      this.cutAt = isTorn ? wholeLines : undefined;
      this.lacksNewline = !isTorn && wholeLines < bytes.length;
    } catch (error) {
      this.close();
      throw error;
    }
  }

  /** Adds runs made under `setup`. They are in the file when this returns. */
  append(setup: Setup, runs: readonly Run[]): void {
    const isNew = this.batches.at(-1)?.setup !== setup;
    const text = (this.lacksNewline ? '\n' : '') + (isNew ? setupLine(setup) : '') + runs.map(runLine).join('');
    attempt(`write ${this.path}`, () => {
      if (this.cutAt !== undefined) truncateSync(this.path, this.cutAt);
      this.cutAt = undefined;
      appendFileSync(this.path, text);
    });
    this.lacksNewline = false;
    if (isNew) this.batches.push({ setup, runs: [] });
    for (const run of runs) this.batches[this.batches.length - 1].runs.push(run);
  }
}
