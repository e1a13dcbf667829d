import { addTo, sum } from '../support/collections.js';
import { plural } from '../support/wording.js';
import { VIRTUAL_BEST } from './configurations.js';
import type { Answer, Batch, Configuration, Limits, Run, Setup } from './records.js';

/** `wrong` contradicts `:status`; `disputed` contradicts another run where there is no `:status`. */
export type Result = Exclude<Run['outcome'], 'answered'> | 'solved' | 'wrong' | 'disputed';

export interface Row extends Run {
  readonly family: string;
  /** The path below the folder that all families share. */
  readonly shortName: string;
  readonly result: Result;
}

export interface Score {
  readonly solved: number;
  /** In seconds: the sum of the times, an unsolved file counting as twice the time limit. */
  readonly par2: number;
}

export interface Group {
  readonly name: string;
  readonly files: number;
  /** In the order of `Summary.contestants`. */
  readonly scores: readonly Score[];
}

export interface Summary {
  readonly limits: Limits;
  readonly setups: readonly Setup[];
  readonly configurations: readonly Configuration[];
  /** The configurations' names, then the virtual best. */
  readonly contestants: readonly string[];
  readonly rows: readonly Row[];
  /** For each file that every configuration has run, its rows in the order of `configurations`. Only these score. */
  readonly complete: readonly (readonly Row[])[];
  /** Each family, then all files if there are several families. */
  readonly groups: readonly Group[];
  /** One line for each file. */
  readonly disagreements: readonly string[];
  readonly caveats: readonly string[];
}

/** An order that is the same in every locale, and puts a2 before a10. */
export function byName(a: string, b: string): number {
  const [first, second] = [a, b].map(
    (name) => `${name.replace(/\d+/g, (digits) => digits.padStart(12, '0'))}\0${name}`,
  );
  return first < second ? -1 : Number(first > second);
}

/** How many leading folders all files share, short of any file's own. */
function sharedDepth(files: readonly string[]): number {
  const paths = files.map((file) => file.split('/'));
  let depth = 0;
  while (paths.length > 0 && paths.every((path) => depth < path.length - 2 && path[depth] === paths[0][depth])) depth++;
  return depth;
}

function findDisagreement(runs: readonly Run[]): { text?: string; blamed: Map<Run, Result> } {
  const { file, expected } = runs[0];
  const blamed = new Map<Run, Result>();
  const texts: string[] = [];
  for (const [check, status] of expected.entries()) {
    const sides = (['sat', 'unsat'] as Answer[]).map((answer) => {
      const givers = runs.filter(({ answers }) => answers[check] === answer);
      const names = [...(status === answer ? [':status'] : []), ...givers.map((run) => run.configuration)];
      return { answer, givers, names };
    });
    if (sides.some(({ names }) => names.length === 0)) continue;
    for (const run of sides.flatMap(({ answer, givers }) => (answer === status ? [] : givers))) {
      if (blamed.get(run) !== 'wrong') blamed.set(run, status === 'unknown' ? 'disputed' : 'wrong');
    }
    const place = expected.length > 1 ? `check ${check + 1}: ` : '';
    texts.push(`${file}: ${place}${sides.map(({ answer, names }) => `${answer} by ${names.join(', ')}`).join('; ')}`);
  }
  const more = texts.length > 1 ? ` (and ${plural(texts.length - 1, 'later check')})` : '';
  return { text: texts[0]?.concat(more), blamed };
}

/** The time of the fastest of these runs that solved its file; Infinity if none did. */
export const bestSeconds = (rows: readonly Row[]): number =>
  Math.min(...rows.map(({ result, wallMs }) => (result === 'solved' ? wallMs / 1000 : Infinity)));

/** The times on one complete file, in the order of `Summary.contestants`. */
export const contestantSeconds = (rows: readonly Row[]): number[] => [
  ...rows.map((row) => bestSeconds([row])),
  bestSeconds(rows),
];

export function byFamily(files: Summary['complete']): Map<string, Summary['complete']> {
  const families = new Map<string, (readonly Row[])[]>();
  for (const rows of files) addTo(families, rows[0].family, rows);
  return families;
}

function scoreGroup(name: string, files: readonly (readonly Row[])[], { timeoutSeconds }: Limits): Group {
  const times = files.map(contestantSeconds);
  const scores = times[0].map((_, index) => ({
    solved: times.filter((seconds) => seconds[index] < Infinity).length,
    par2: sum(times, (seconds) => Math.min(seconds[index], 2 * timeoutSeconds)),
  }));
  return { name, files: files.length, scores };
}

/** The batches are comparable, at least one, and without repeats. */
export function summarise(batches: readonly Batch[], remarks: readonly string[]): Summary {
  const setups = batches.map(({ setup }) => setup);
  const configurations = [...new Map(setups.flatMap((setup) => setup.configurations).map((c) => [c.name, c])).values()];
  const names = configurations.map(({ name }) => name);
  const byFile = new Map<string, Run[]>();
  for (const run of batches.flatMap(({ runs }) => runs)) addTo(byFile, run.file, run);
  const files = [...byFile.keys()].sort(byName);
  const depth = sharedDepth(files);

  const disagreements: string[] = [];
  const table = files.map((file): Row[] => {
    const runs = (byFile.get(file) as Run[]).sort(
      (a, b) => names.indexOf(a.configuration) - names.indexOf(b.configuration),
    );
    const { text, blamed } = findDisagreement(runs);
    if (text) disagreements.push(text);
    const path = file.split('/').slice(depth);
    const place = { family: path.slice(0, -1).join('/') || '.', shortName: path.join('/') };
    return runs.map((run) => {
      const result = blamed.get(run) ?? (run.outcome === 'answered' ? 'solved' : run.outcome);
      return { ...run, ...place, result };
    });
  });

  const complete = table.filter((rows) => rows.length === names.length);
  const [limits] = setups;
  const groups = [...byFamily(complete)].map(([name, members]) => scoreGroup(name, members, limits));
  if (groups.length > 1) groups.push(scoreGroup('all files', complete, limits));

  const rows = table.flat();
  const caveats = [...remarks];
  if (complete.length < files.length) {
    caveats.push(
      `the scores leave out ${plural(files.length - complete.length, 'file')} that some configuration has not run`,
    );
  }
  for (const name of names) {
    const failed = rows.filter(({ configuration, result }) => configuration === name && result === 'error');
    if (failed.length === 0) continue;
    caveats.push(`'${name}' failed on ${plural(failed.length, 'file')}, such as ${failed[0].file}: ${failed[0].note}`);
  }
  const contestants = [...names, VIRTUAL_BEST];
  return { limits, setups, configurations, contestants, rows, complete, groups, disagreements, caveats };
}
