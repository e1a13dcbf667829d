/// <reference lib="dom" />
// Every plot is one SVG with its legend inside, so that it can be saved as it is.
import * as Plot from '@observablehq/plot';
import type { PlotData, Series } from '../report/plot-data.js';

/** Okabe and Ito's colours for colour-blind readers, without the yellow. Shape and dashes say the same in grey. */
const COLOURS = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9', '#666666'];
const SYMBOLS = ['circle', 'square', 'triangle', 'diamond', 'plus', 'times', 'star', 'wye', 'asterisk'] as const;
const DASHES = ['none', '6 3', '2 2'];
const LEGEND_ROW = 20;
const MOST_MARKERS = 30;
const STYLE = { fontFamily: 'Helvetica, Arial, sans-serif', fontSize: '13px', background: 'white', color: 'black' };
const AXIS = { labelAnchor: 'center', labelArrow: 'none' } as const;
const GRID = { stroke: '#e2e2e2', strokeOpacity: 1 };

interface Look {
  readonly stroke: string;
  readonly symbol: (typeof SYMBOLS)[number];
}

const lookOf = (index: number): Look => ({
  stroke: COLOURS[index % COLOURS.length],
  symbol: SYMBOLS[index % SYMBOLS.length],
});
const widthOf = (names: readonly string[]): number => 7.5 * Math.max(...names.map(({ length }) => length));
const familiesOf = ({ files }: PlotData): string[] => [...new Set(files.map(({ family }) => family))];
const plain = (value: number): string => value.toLocaleString('en', { maximumSignificantDigits: 6 });

function legendEntry(name: string, row: number, look: Look, line?: Plot.MarkOptions): Plot.Markish[] {
  const dy = 8 + LEGEND_ROW * row;
  // A vector without a head serves as a sample of the line.
  const sample = { frameAnchor: 'top-right', anchor: 'start', rotate: 90, length: 32, r: 0, dx: 14, dy } as const;
  const stroke = {
    draw: (path: CanvasPath, length: number): void => {
      path.moveTo(0, 0);
      path.lineTo(0, -length);
    },
  };
  return [
    line && Plot.vector([0], { ...sample, shape: stroke, ...look, ...line }),
    Plot.dot([0], { frameAnchor: 'top-right', dx: 30, dy, r: 3.5, ...look }),
    Plot.text([name], { frameAnchor: 'top-right', textAnchor: 'start', lineAnchor: 'middle', dx: 52, dy }),
  ];
}

/** A logarithmic scale from just below the fastest run. It is the same in all plots. */
function timeScale({ cactus, timeout }: PlotData): { low: number; ticks: number[] } {
  const fastest = cactus
    .flatMap(({ seconds }) => seconds)
    .reduce<number>((least, time) => Math.min(least, time || timeout), timeout / 2);
  const power = Math.floor(Math.log10(fastest));
  const decades = Math.ceil(Math.log10(timeout)) - power + 1;
  const steps = Array.from({ length: decades }, (_, index) =>
    (decades > 5 ? [1] : [1, 2, 5]).map((digit) => Number(`${digit}e${power + index}`)),
  ).flat();
  const low = steps.findLast((step) => step <= fastest) ?? steps[0];
  return { low, ticks: [...steps.filter((step) => step >= low && step < timeout / 1.4), timeout] };
}

export function cactusPlot(data: PlotData): Element {
  const { low, ticks } = timeScale(data);
  const count = data.files.length;
  const curves = data.cactus.map(({ name, seconds }, index) => {
    const times = seconds.filter((time) => time !== null).sort((a, b) => a - b);
    const points = times.map((time, rank) => [rank + 1, time]);
    const isBest = index === data.cactus.length - 1;
    const look: Look = isBest ? { stroke: 'black', symbol: 'asterisk' } : lookOf(index);
    const line = { strokeDasharray: isBest ? 'none' : DASHES[index % DASHES.length], strokeWidth: isBest ? 2 : 1.3 };
    return { label: `${name} (${times.length})`, points, look, line };
  });
  const stride = Math.ceil(count / MOST_MARKERS);
  const marginRight = 60 + widthOf(curves.map(({ label }) => label));
  return Plot.plot({
    ariaLabel: 'Cactus plot',
    style: STYLE,
    width: 600 + marginRight,
    height: Math.max(420, 70 + LEGEND_ROW * curves.length),
    marginLeft: 64,
    marginBottom: 46,
    marginRight,
    x: { ...AXIS, label: 'Files solved', domain: [0, count + 0.5], ticks: Math.min(count, 8), tickFormat: 'd' },
    y: { ...AXIS, label: 'Time for each file (s)', type: 'log', domain: [low, data.timeout], ticks, tickFormat: plain },
    marks: [
      Plot.gridY(ticks, GRID),
      Plot.frame(),
      curves.map(({ label, points, look, line }, row) => [
        Plot.line(points, { stroke: look.stroke, ...line }),
        Plot.dot(
          points.filter(([rank]) => (points.length - rank) % stride === 0),
          { r: 3, strokeWidth: 1.1, ...look },
        ),
        legendEntry(label, row, look, line),
      ]),
    ],
  });
}

export function scatterPlot(data: PlotData, across: Series, up: Series): Element {
  const { timeout } = data;
  const { low, ticks } = timeScale(data);
  const unsolved = timeout * (timeout / low) ** 0.07;
  const high = timeout * (timeout / low) ** 0.11;
  const families = familiesOf(data);
  const points = data.files.map((file, index) => ({
    ...file,
    x: across.seconds[index] ?? unsolved,
    y: up.seconds[index] ?? unsolved,
  }));
  const describe = (time: number): string => (time === unsolved ? 'unsolved' : `${plain(time)} s`);
  const scale = { ...AXIS, type: 'log', domain: [low, high], ticks, tickFormat: plain } as const;
  const diagonal = (x: number, y: number): number[][] => [
    [low * x, low * y],
    [timeout / y, timeout / x],
  ];
  const side = Math.max(440, LEGEND_ROW * families.length);
  const marginRight = 60 + widthOf(families);
  const dashed = { stroke: '#666', strokeDasharray: '5 3' };
  return Plot.plot({
    ariaLabel: `Scatter plot of ${up.name} against ${across.name}`,
    style: STYLE,
    width: 72 + side + marginRight,
    height: 24 + side + 46,
    marginLeft: 72,
    marginTop: 24,
    marginBottom: 46,
    marginRight,
    x: { ...scale, label: `${across.name}: time (s)` },
    y: { ...scale, label: `${up.name}: time (s)` },
    marks: [
      Plot.gridX(ticks, GRID),
      Plot.gridY(ticks, GRID),
      Plot.frame(),
      Plot.line(diagonal(1, 1), { strokeWidth: 1 }),
      (timeout > 10 * low ? [diagonal(10, 1), diagonal(1, 10)] : []).map((ends) =>
        Plot.line(ends, { stroke: '#666', strokeWidth: 1, strokeDasharray: '1 4' }),
      ),
      Plot.ruleX([unsolved], dashed),
      Plot.ruleY([unsolved], dashed),
      Plot.text(['unsolved'], { x: [unsolved], frameAnchor: 'top', lineAnchor: 'bottom', dy: -6 }),
      Plot.text(['unsolved'], { y: [unsolved], frameAnchor: 'left', textAnchor: 'end', dx: -6 }),
      families.map((family, index) => [
        Plot.dot(
          points.filter((point) => point.family === family),
          {
            x: 'x',
            y: 'y',
            r: 4,
            ...lookOf(index),
            title: ({ name, x, y }) => `${name}\n${across.name}: ${describe(x)}\n${up.name}: ${describe(y)}`,
          },
        ),
        legendEntry(family, index, lookOf(index)),
      ]),
    ],
  });
}

export function sizePlot(data: PlotData): Element {
  const families = familiesOf(data);
  const names = data.sizes.map(({ name }) => name);
  const points = data.sizes.flatMap(({ name, clauses }) =>
    clauses.flatMap((count, index) => (count === null ? [] : [{ ...data.files[index], configuration: name, count }])),
  );
  const digits = String(points.reduce((most, { count }) => Math.max(most, count), 1)).length;
  const ticks = [0, ...Array.from({ length: digits }, (_, power) => 10 ** (power + 1))];
  const marginLeft = 20 + widthOf(names);
  const marginRight = 60 + widthOf(families);
  return Plot.plot({
    ariaLabel: 'CNF sizes',
    style: STYLE,
    width: marginLeft + 560 + marginRight,
    height: 66 + Math.max(38 * names.length, LEGEND_ROW * families.length),
    marginLeft,
    marginRight,
    marginBottom: 46,
    x: {
      ...AXIS,
      label: 'Clauses',
      type: 'symlog',
      domain: [0, 10 ** digits],
      inset: 12,
      ticks,
      tickFormat: (count: number) => count.toLocaleString('en', { notation: 'compact' }),
    },
    y: { label: null, type: 'point', domain: names, padding: 0.6 },
    marks: [
      Plot.gridX(ticks, GRID),
      Plot.gridY(GRID),
      Plot.frame(),
      families.map((family, index) => [
        Plot.dot(
          points.filter((point) => point.family === family),
          {
            x: 'count',
            y: 'configuration',
            dy: 24 * ((index + 0.5) / families.length - 0.5),
            r: 3.5,
            strokeWidth: 1.1,
            ...lookOf(index),
            title: ({ name, count }) => `${name}: ${count} clauses`,
          },
        ),
        legendEntry(family, index, lookOf(index)),
      ]),
    ],
  });
}
