/** A smaller script ends before anything is optimised, and would only pay for loading `node:v8`. */
const MIN_SCRIPT_LENGTH = 4000;

/**
 * Most checks take under a second, much of which V8 spends compiling heavily inlined functions that then run briefly.
 * A smaller inlining budget gets optimised code sooner. Only the command does this: a library leaves its host's engine
 * alone. A V8 without the flag ignores it.
 */
export function favourQuickCompilation(scriptLength: number): void {
  if (scriptLength < MIN_SCRIPT_LENGTH) return;
  process.getBuiltinModule('node:v8').setFlagsFromString('--max-inlined-bytecode-size-cumulative=100');
}
