/** A smaller script ends before anything is optimised, and would only pay for loading `node:v8`. */
const MIN_SCRIPT_LENGTH = 20_000;

const FLAGS = [
  '--max-inlined-bytecode-size-cumulative=100',
  '--no-turbo-loop-peeling',
  '--no-baseline-batch-compilation',
  '--no-parallel-scavenge',
];
/** Later engines have a tier in between, and no such flags. */
const NODE_20_FLAGS = ['--interrupt-budget=200000', '--interrupt-budget-factor-for-feedback-allocation=2'];
/** V8 prints an error for a flag that it does not know. */
const LAST_CHECKED_NODE = 24;

/**
 * Most checks take under a second, much of which V8 spends optimising functions that then run briefly. These flags get
 * baseline code sooner, optimise less and more cheaply, and keep small collections on one thread. Only the command
 * does this: a library leaves its host's engine alone.
 */
export function favourQuickCompilation(scriptLength: number): void {
  const major = Number.parseInt(process.versions.node, 10);
  if (scriptLength < MIN_SCRIPT_LENGTH || major > LAST_CHECKED_NODE) return;
  const flags = major === 20 ? [...FLAGS, ...NODE_20_FLAGS] : FLAGS;
  process.getBuiltinModule('node:v8').setFlagsFromString(flags.join(' '));
}
