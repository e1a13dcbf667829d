import { init } from 'z3-solver';

export interface Z3Session {
  /** Runs a script from a clean state and gives its responses, trimmed. */
  run(script: string): string;
  stop(): void;
}

/** Loading the WebAssembly takes about a second: start one session per test file. */
export async function startZ3(): Promise<Z3Session> {
  const { Z3, em } = await init();
  const context = Z3.mk_context(Z3.mk_config());
  return {
    // The package's own wrapper hands a worker thread text on a stack that is reused meanwhile, so call directly.
    run: (script) =>
      em.ccall('Z3_eval_smtlib2_string', 'string', ['number', 'string'], [context, `(reset)\n${script}`]).trim(),
    stop: () => em.PThread.terminateAllThreads(),
  };
}
