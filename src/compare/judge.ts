// From what a process printed and used to the record of its run.
import { CommandFramer } from '../smtlib/framing.js';
import { plural } from '../support/wording.js';
import {
  type Answer,
  type Benchmark,
  type Configuration,
  type Limits,
  type Run,
  SOLVER_FIGURES,
  type SolverFigures,
  type Usage,
} from './records.js';

export interface Execution {
  readonly usage: Usage;
  readonly stdout: string;
  readonly stderr: string;
  /** How the process failed, unless it exited with 0. */
  readonly failure?: string;
  readonly hasCrashed: boolean;
}

const NOTE_LENGTH = 300;
const ANSWER_LINE = /^[ \t]*(sat|unsat|unknown)[ \t]*$/gm;
const OUT_OF_MEMORY = /out of memory|bad_alloc/i;

/** Answers after an error response do not count: the solver may have dropped an assertion. */
function readResponses(stdout: string): { answers: Answer[]; error?: string } {
  const answers: Answer[] = [];
  const framer = new CommandFramer();
  // A list or string that starts a line is a response, and what looks like an answer inside it is none.
  const opening = /^[ \t]*(?:\(|"[^"]*")/gm;
  for (;;) {
    const from = opening.lastIndex;
    const match = opening.exec(stdout);
    for (const [, answer] of stdout.slice(from, match?.index).matchAll(ANSWER_LINE)) answers.push(answer as Answer);
    if (!match) return { answers };
    if (!match[0].endsWith('(')) continue;
    const end = framer.nextEnd(stdout, match.index);
    const response = stdout.slice(match.index, end < 0 ? undefined : end).trim();
    if (/^\(\s*error\b/.test(response)) return { answers, error: response };
    if (end < 0) return { answers };
    opening.lastIndex = end;
  }
}

/** Over a script's checks, times and conflicts add up; the size is that of the largest CNF. */
function readFigures(stderr: string): SolverFigures {
  const figures: SolverFigures = {};
  for (const key of Object.keys(SOLVER_FIGURES) as (keyof SolverFigures)[]) {
    for (const [, digits] of stderr.matchAll(new RegExp(`^${SOLVER_FIGURES[key]}: (\\d+(?:\\.\\d+)?)$`, 'gm'))) {
      const before = figures[key] ?? 0;
      figures[key] = key === 'variables' || key === 'clauses' ? Math.max(before, +digits) : before + +digits;
    }
  }
  return figures;
}

export function judge(benchmark: Benchmark, configuration: Configuration, execution: Execution, limits: Limits): Run {
  const { usage, stderr, failure, hasCrashed } = execution;
  const checks = benchmark.expected.length;
  const { answers, error } = readResponses(execution.stdout);
  const isOwn = configuration.kind === 'smtblast';
  const run = (outcome: Run['outcome'], note?: string): Run => ({
    file: benchmark.file,
    configuration: configuration.name,
    outcome,
    // With too many, there is no telling which answer belongs to which check.
    answers: answers.length > checks ? [] : answers,
    expected: benchmark.expected,
    ...usage,
    ...(isOwn ? readFigures(stderr) : {}),
    ...(note ? { note: note.slice(0, NOTE_LENGTH) } : {}),
    sha256: benchmark.sha256,
  });

  if ((usage.peakMib ?? 0) > limits.memoryMib) return run('memout');
  if (usage.wallMs > 1000 * limits.timeoutSeconds) return run('timeout');
  const isComplete = answers.length === checks && !hasCrashed;
  if (isComplete && !answers.includes('unknown')) return run('answered');
  if (OUT_OF_MEMORY.test(stderr) || OUT_OF_MEMORY.test(error ?? '')) return run('memout');
  if (isComplete) return run('unknown', isOwn ? /warning: unknown: (.*)/.exec(stderr)?.[1] : undefined);
  const cause = failure ?? `${plural(answers.length, 'answer')} for ${plural(checks, 'check')}`;
  const lastWords = stderr.trim().split('\n').at(-1);
  return run('error', error ?? (failure && lastWords ? `${cause}: ${lastWords}` : cause));
}
