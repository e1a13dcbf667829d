import { withCommas } from '../../src/support/wording.js';
import { html } from './dom.js';
import type { Measurement } from './protocol.js';

const COLUMNS = ['Method', 'Answer', 'Variables', 'Clauses', 'Time, ms'];
const NOTE =
  'Eager rows name the function elimination and the equality encoding. ' +
  'For lazy and lemmas, the size is that of the Boolean abstraction, before any lemma.';

const formatTime = (milliseconds: number): string => {
  if (milliseconds < 0.1) return '<0.1';
  return milliseconds < 100 ? milliseconds.toFixed(1) : withCommas(milliseconds);
};

const figure = (value: number | undefined, format: (value: number) => string): HTMLElement =>
  html('td', { class: 'figure' }, value === undefined ? '–' : format(value));

/** A row for each method, filled in as its measurement arrives. */
export class ComparisonTable {
  readonly element: HTMLElement;
  /** A body each, since a reason takes a line of its own. */
  private readonly rows: HTMLElement[];
  private readonly bars: { cell: HTMLElement; clauses: number }[] = [];

  constructor(private readonly names: readonly string[]) {
    this.rows = names.map((_, index) =>
      html('tbody', {}, this.line(index, html('td', { colspan: COLUMNS.length - 1, class: 'pending' }, 'Waiting…'))),
    );
    const head = html('tr', {}, ...COLUMNS.map((name) => html('th', { scope: 'col' }, name)));
    this.element = html('table', {}, html('caption', {}, NOTE), html('thead', {}, head), ...this.rows);
  }

  fill(index: number, { answer, reason, variables, clauses, milliseconds }: Measurement): void {
    const row = this.rows[index];
    const cell = figure(clauses, withCommas);
    const verdict = html('td', { class: answer }, answer);
    row.replaceChildren(
      this.line(index, verdict, figure(variables, withCommas), cell, figure(milliseconds, formatTime)),
    );
    if (reason) row.append(html('tr', {}, html('td', { colspan: COLUMNS.length, class: 'reason' }, reason)));
    this.bars.push({ cell, clauses: clauses ?? 0 });
    const most = Math.max(1, ...this.bars.map((bar) => bar.clauses));
    for (const bar of this.bars) bar.cell.style.setProperty('--share', `${(100 * bar.clauses) / most}%`);
  }

  private line(index: number, ...cells: HTMLElement[]): HTMLElement {
    return html('tr', {}, html('th', { scope: 'row' }, this.names[index]), ...cells);
  }
}
