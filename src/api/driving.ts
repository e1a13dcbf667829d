import type { Task } from '../support/task.js';

export interface Progress {
  readonly elapsedMs: number;
  readonly conflicts: number;
}

export interface AsyncOptions {
  /** Aborting stops the work, and the promise rejects with the signal's reason. */
  readonly signal?: AbortSignal;
  /** Called about ten times a second. */
  readonly onProgress?: (progress: Progress) => void;
}

export interface Budget {
  readonly timeoutMs?: number;
  /** Looked at every few milliseconds, so a search can pass it by some hundred conflicts. */
  readonly maxConflicts?: number;
}

/** Why there is no answer. Later releases may add reasons. */
export interface Unknown {
  readonly status: 'unknown';
  /** `timeout`, `conflicts`, `memout` (a size limit, or memory) or `incomplete`. */
  readonly reason: string;
  /** The same for a person, with a remedy where there is one. */
  readonly message: string;
}

export const ASYNC_KEYS = ['signal', 'onProgress'];
export const BUDGET_KEYS = ['timeoutMs', 'maxConflicts'];

const SLICE_MS = 20;
const PROGRESS_MS = 100;

/** Runs a task in slices, with a turn of the event loop between them. */
export async function drive<T>(
  task: Task<T>,
  conflicts: () => number,
  { signal, onProgress }: AsyncOptions,
): Promise<T> {
  const start = Date.now();
  let rested = start;
  let reported = start;
  try {
    for (;;) {
      signal?.throwIfAborted();
      const step = task.next();
      if (step.done) return step.value;
      const now = Date.now();
      if (onProgress && now - reported >= PROGRESS_MS) {
        reported = now;
        onProgress({ elapsedMs: now - start, conflicts: conflicts() });
      }
      if (!step.value && now - rested < SLICE_MS) continue;
      await (step.value ?? new Promise((resolve) => setTimeout(resolve)));
      rested = Date.now();
    }
  } finally {
    task.return(undefined as T);
  }
}
