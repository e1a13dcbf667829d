// Which results may stand in one table.
import { entryOf } from '../support/collections.js';
import { SmtblastError } from '../support/errors.js';
import { plural } from '../support/wording.js';
import { commandLine } from './configurations.js';
import { type Batch, type Benchmark, runKey, type Setup } from './records.js';

export interface Source {
  readonly name: string;
  readonly batches: readonly Batch[];
  /** Files that are yet to be run. */
  readonly planned?: readonly Benchmark[];
}

/** Throws unless all sources have the same limits, and mean the same by each configuration and file. */
export function checkComparable(sources: readonly Source[], advice: string): void {
  const facts = new Map<string, { value: string; source: string }>();
  for (const { name, batches, planned = [] } of sources) {
    const note = (what: string, value: string): void => {
      const first = entryOf(facts, what, () => ({ value, source: name }));
      if (first.value === value) return;
      throw new SmtblastError(`${what} is ${first.value} in ${first.source}, but ${value} in ${name}; ${advice}`);
    };
    for (const { setup } of batches) {
      note('the time limit', `${setup.timeoutSeconds} s`);
      note('the memory limit', `${setup.memoryMib} MiB`);
      for (const each of setup.configurations) note(`the command of '${each.name}'`, `'${commandLine(each)}'`);
    }
    for (const { file, sha256 } of [...batches.flatMap(({ runs }) => runs), ...planned]) {
      note(`the digest of ${file}`, sha256.slice(0, 16));
    }
  }
}

/** Keeps the first run of each configuration on each file. Throws if a repeat contradicts it, lest that be hidden. */
export function withoutRepeats(batches: readonly Batch[]): Batch[] {
  const firsts = new Map<string, Batch['runs'][number]>();
  const kept = batches.map(({ setup, runs }) => ({
    setup,
    runs: runs.filter((run) => {
      const key = runKey(run.file, run.configuration);
      const first = firsts.get(key);
      if (!first) firsts.set(key, run);
      else if (run.answers.some((answer, check) => answer !== 'unknown' && first.answers[check] === OPPOSITE[answer])) {
        throw new SmtblastError(`${run.file}: two runs of '${run.configuration}' contradict each other`);
      }
      return !first;
    }),
  }));
  return kept.filter(({ runs }) => runs.length > 0);
}

const OPPOSITE = { sat: 'unsat', unsat: 'sat' } as const;

export const describeMachine = ({ machine }: Setup): string =>
  `${machine.processor}, ${plural(machine.cores, 'logical core')}, ${(machine.memoryMib / 1024).toFixed(1)} GiB of ` +
  `memory, ${machine.system}, Node ${machine.node}`;

/** Differences that leave results comparable, but that a reader should know of. */
export function differences(setups: readonly Setup[]): string[] {
  const aspects: Record<string, (setup: Setup) => string> = {
    'builds of smtblast': ({ smtblast }) => smtblast,
    machines: describeMachine,
    'numbers of jobs': ({ jobs }) => String(jobs),
  };
  return Object.entries(aspects).flatMap(([what, describe]) => {
    const values = [...new Set(setups.map(describe))];
    return values.length > 1 ? [`the results involve different ${what}: ${values.join('; ')}`] : [];
  });
}

export function missingShards(setups: readonly Setup[]): string[] {
  return [...new Set(setups.map(({ shard }) => shard[1]))].flatMap((count) => {
    const present = new Set(setups.filter(({ shard }) => shard[1] === count).map(({ shard }) => shard[0]));
    const list = [...present].sort((a, b) => a - b).join(', ');
    return present.size < count ? [`only ${present.size} of ${count} shards are here: ${list}`] : [];
  });
}
