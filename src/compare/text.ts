// The summary for a terminal, and every run as CSV.
import { plural } from '../support/wording.js';
import { MEASURES } from './records.js';
import type { Summary } from './summary.js';

/** A name must not move the cursor or start a line of its own. */
export const printable = (text: string): string =>
  text.replace(/\p{Cc}/gu, (character) => `\\x${character.charCodeAt(0).toString(16).padStart(2, '0')}`);

export function summaryTable({ groups, contestants }: Summary): string {
  const blocks = groups.map(({ name, files, scores }) => [
    [`${printable(name)} (${plural(files, 'file')})`, 'solved', 'PAR-2 (s)'],
    ...scores.map(({ solved, par2 }, index) => [`  ${printable(contestants[index])}`, `${solved}`, par2.toFixed(2)]),
  ]);
  const width = blocks.flat().reduce((widest, [label]) => Math.max(widest, label.length), 0);
  const line = ([label, solved, par2]: string[]): string =>
    `${label.padEnd(width)}  ${solved.padStart(6)}  ${par2.padStart(10)}\n`;
  return blocks.map((block) => block.map(line).join('')).join('\n');
}

function csvField(value: string | number | undefined): string {
  if (typeof value !== 'string') return String(value ?? '');
  // A spreadsheet would run such a cell as a formula, quoted or not.
  const text = /^(\s*[=+\-@]|[\t\r\n])/.test(value) ? `'${value}` : value;
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

export function toCsv({ rows }: Summary): string {
  const columns = ['file', 'family', 'configuration', 'result', 'answers', 'expected', ...MEASURES, 'note'] as const;
  const lines = rows.map((row) =>
    columns.map((column) =>
      csvField(column === 'answers' || column === 'expected' ? row[column].join(' ') : row[column]),
    ),
  );
  return [columns, ...lines].map((fields) => `${fields.join(',')}\r\n`).join('');
}
