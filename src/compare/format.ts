// The results format: JSON Lines, in which a setup line is followed by the runs made under it.
import { SmtblastError } from '../support/errors.js';
import { type Batch, MEASURES, OUTCOMES, type Run, type Setup } from './records.js';

const FORMAT = 'smtblast-results';
const VERSION = 1;
const SETUP_START = `{"format":"${FORMAT}"`;

type Test = (value: unknown) => boolean;
type Shape = Record<string, Test>;

const isText: Test = (value) => typeof value === 'string';
const isAmount: Test = (value) => Number.isFinite(value) && (value as number) >= 0;
const isCount: Test = (value) => Number.isSafeInteger(value) && (value as number) > 0;
const oneOf = (allowed: readonly unknown[]): Test => allowed.includes.bind(allowed);
const optional =
  (test: Test): Test =>
  (value) =>
    value === undefined || test(value);
const listOf =
  (test: Test): Test =>
  (value) =>
    Array.isArray(value) && value.every((item) => test(item));
const wrongField = (shape: Shape, value: unknown): string | undefined =>
  Object.keys(shape).find((key) => !shape[key]((value as Record<string, unknown> | null)?.[key]));
const shaped =
  (shape: Shape): Test =>
  (value) =>
    wrongField(shape, value) === undefined;
const isAnswers = listOf(oneOf(['sat', 'unsat', 'unknown']));

const SETUP: Shape = {
  started: isText,
  smtblast: isText,
  timeoutSeconds: isAmount,
  memoryMib: isAmount,
  jobs: isCount,
  shard: (value) => listOf(isCount)(value) && (value as number[]).length === 2,
  machine: shaped({ processor: isText, cores: isAmount, memoryMib: isAmount, system: isText, node: isText }),
  configurations: listOf(shaped({ name: isText, kind: oneOf(['smtblast', 'outside']), command: isText })),
};

const RUN: Shape = {
  file: isText,
  sha256: isText,
  configuration: isText,
  outcome: oneOf(OUTCOMES),
  expected: isAnswers,
  answers: isAnswers,
  note: optional(isText),
  ...Object.fromEntries(MEASURES.map((name) => [name, name === 'wallMs' ? isAmount : optional(isAmount)])),
};

export const setupLine = (setup: Setup): string =>
  `${JSON.stringify({ format: FORMAT, version: VERSION, ...setup })}\n`;
export const runLine = (run: Run): string => `${JSON.stringify(run)}\n`;

function parseLine(line: string): Record<string, unknown> | undefined {
  try {
    return JSON.parse(line) ?? undefined;
  } catch {
    return undefined;
  }
}

/** `isTorn` says that the last line was cut short, as by a kill or a full disk. That line is left out. */
export function parseResults(text: string, name: string): { batches: Batch[]; isTorn: boolean } {
  const batches: Batch[] = [];
  const lines = text.split('\n');
  for (const [index, line] of lines.entries()) {
    if (line.trim() === '') continue;
    const fault = (reason: string): SmtblastError => new SmtblastError(`${name}: line ${index + 1}: ${reason}`);
    const record = parseLine(line);
    const batch = batches.at(-1);
    if (!record && index === lines.length - 1) {
      if (batch || line.startsWith(SETUP_START) || SETUP_START.startsWith(line)) return { batches, isTorn: true };
    }
    if (record?.format === FORMAT) {
      const { format: _, version, ...setup } = record;
      if (version !== VERSION) throw fault(`these results have version ${version}; this smtblast reads ${VERSION}`);
      const field = wrongField(SETUP, setup);
      if (field) throw fault(`the setup's '${field}' is missing or wrong`);
      batches.push({ setup: setup as unknown as Setup, runs: [] });
      continue;
    }
    if (!batch) throw fault("this is not a results file of 'smtblast compare'");
    if (!record) throw fault('this line is not JSON; delete it, and its run is made again');
    const field = wrongField(RUN, record);
    if (field) throw fault(`the run's '${field}' is missing or wrong`);
    if (!batch.setup.configurations.some((known) => known.name === record.configuration)) {
      throw fault(`the setup above has no configuration '${record.configuration}'`);
    }
    batch.runs.push(record as unknown as Run);
  }
  return { batches, isTorn: false };
}
