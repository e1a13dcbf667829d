const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/**
 * Has `cleanUp` run when the process exits or is told to stop, or else when the returned function is called.
 *
 * A handler runs only on a turn of the event loop, whereas a process without one dies at once however busy it is.
 * So hold this only while there is something to clean up, and give the event loop turns meanwhile.
 */
export function ensureCleanUp(cleanUp: () => void): () => void {
  let isDone = false;

  function finish(): void {
    if (isDone) return;
    isDone = true;
    try {
      cleanUp();
    } finally {
      process.off('exit', finish);
      for (const signal of SIGNALS) process.off(signal, stop);
    }
  }

  function stop(signal: NodeJS.Signals): void {
    finish();
    // Dying by the signal itself tells a calling shell script to stop too. A host with its own handler decides itself.
    if (process.listenerCount(signal) === 0) process.kill(process.pid, signal);
  }

  process.on('exit', finish);
  // In front, so that a host's `once` handler is still there to be counted.
  for (const signal of SIGNALS) process.prependListener(signal, stop);
  return finish;
}

/** Settles once pending signals have been handled. That takes two turns: the first may be past its polling phase. */
export function pendingSignals(): Promise<void> {
  return new Promise((resolve) => setImmediate(() => setImmediate(resolve)));
}
