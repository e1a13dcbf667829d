/** A smaller script ends before anything is optimised, and would only pay for loading `node:v8`. */
const MIN_SCRIPT_LENGTH = 20_000;

const FLAGS = '--max-inlined-bytecode-size-cumulative=100 --semi-space-growth-factor=16';

/**
 * Most checks take under a second, much of which V8 spends compiling heavily inlined functions that then run briefly.
 * A smaller inlining budget gets optimised code sooner, and a young generation that grows faster is collected less
 * often. Only the command does this: a library leaves its host's engine alone.
 */
export function favourQuickCompilation(scriptLength: number): void {
  if (scriptLength < MIN_SCRIPT_LENGTH) return;
  process.getBuiltinModule('node:v8').setFlagsFromString(FLAGS);
}
