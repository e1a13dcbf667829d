import { isEager, VIRTUAL_BEST } from '../configurations.js';
import { bestSeconds, contestantSeconds, type Summary } from '../summary.js';

export interface Series {
  readonly name: string;
  /** For each file; null where it was not solved. */
  readonly seconds: readonly (number | null)[];
}

/** What the report's script draws from. */
export interface PlotData {
  readonly timeout: number;
  readonly files: readonly { readonly name: string; readonly family: string }[];
  /** The configurations, then the virtual best. */
  readonly cactus: readonly Series[];
  /** What the scatter plot can have on an axis, and the two that it starts with. */
  readonly axes: readonly Series[];
  readonly x: number;
  readonly y: number;
  readonly sizes: readonly { readonly name: string; readonly clauses: readonly (number | null)[] }[];
}

export function plotData({ complete, configurations, contestants, limits }: Summary): PlotData {
  const series = (name: string, times: number[]): Series => ({
    name,
    seconds: times.map((seconds) => (seconds < Infinity ? seconds : null)),
  });
  const times = complete.map(contestantSeconds);
  const cactus = contestants.map((name, index) =>
    series(
      name,
      times.map((seconds) => seconds[index]),
    ),
  );
  const axes = [...cactus];
  if (configurations.filter(isEager).length > 1) {
    const best = complete.map((rows) => bestSeconds(rows.filter((_, index) => isEager(configurations[index]))));
    axes.push(series(`${VIRTUAL_BEST} eager`, best));
  }
  const eager = [contestants.indexOf('eager'), configurations.findIndex(isEager)];
  const lazy = contestants.indexOf('lazy');
  const y = [...eager, 0, 1].find((index) => index >= 0 && index !== lazy) as number;
  const x = [lazy, 0, 1].find((index) => index >= 0 && index !== y) as number;
  const sizes = configurations
    .map(({ name }, index) => ({ name, clauses: complete.map((rows) => rows[index].clauses ?? null) }))
    .filter(({ clauses }) => clauses.some((count) => count !== null));
  const files = complete.map(([{ shortName, family }]) => ({ name: shortName, family }));
  return { timeout: limits.timeoutSeconds, files, cactus, axes, x, y, sizes };
}
