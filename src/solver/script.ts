import { eliminateQuantifiers } from '../quantifiers/eliminate.js';
import { type Command, CommandParser, type WrittenTerm } from '../smtlib/commands.js';
import { CommandBuffer } from '../smtlib/framing.js';
import { printObjectives } from '../smtlib/objectives.js';
import { printModel, printShared, printString, tidied } from '../smtlib/printer.js';
import { printValue } from '../smtlib/values.js';
import { expectedError, SmtblastError } from '../support/errors.js';
import { type Figures, Statistics } from '../support/statistics.js';
import type { Task } from '../support/task.js';
import type { Model } from '../terms/model.js';
import { quoteName } from '../terms/names.js';
import { Rewriter } from '../terms/rewriter.js';
import type { Term } from '../terms/store.js';
import { type Check, Checker } from './checker.js';
import { valuesIn } from './evaluate.js';
import { type LabelledObjective, objectivesOf } from './goals.js';
import { orLimitError } from './guard.js';
import type { SolveOptions } from './options.js';
import { type Flag, ScriptState } from './script-state.js';
import type { Verdict } from './verdict.js';
import { VERSION } from './version.js';

export interface ScriptOutput {
  /** One response, without a final newline. */
  respond(text: string): void;
  /** A remark that is no part of the SMT-LIB dialogue. */
  warn(text: string): void;
  /** Called after each check. */
  statistics?(figures: Figures): void;
}

/** The latest check, for as long as no command has changed what it was about. */
interface Answer {
  readonly check: Omit<Check, 'objectives'> & { readonly objectives: readonly LabelledObjective[] };
  readonly assumptions: readonly WrittenTerm[];
  readonly verdict: Verdict;
  core?: readonly Term[];
}

const OUTDATES_ANSWER: ReadonlySet<Command['kind']> = new Set([
  'assert',
  'assert-soft',
  'minimize',
  'maximize',
  'push',
  'pop',
  'reset',
  'reset-assertions',
]);
const COMMANDS_PER_PAUSE = 4096;
const REFUSED: Verdict = {
  status: 'unknown',
  cause: 'incomplete',
  reason: 'the accepted assertions are satisfiable, but a command that may have held another was refused',
};

/** Runs an SMT-LIB script, answering each command as soon as it is complete. */
export class ScriptRunner {
  /** Whether an error response was given. */
  failed = false;
  exited = false;
  /** Those of the running check, or of the latest. */
  statistics = new Statistics();
  private readonly state = new ScriptState();
  private readonly parser = new CommandParser(this.state.signature);
  private readonly buffer = new CommandBuffer();
  private checker = new Checker(this.state.store);
  private answer: Answer | undefined;
  private hasAllInput = false;
  /** The time spent reading since the last check: before this chunk, and since `parseStart`. */
  private parseStart = 0;
  private parseTime = 0;

  constructor(
    private readonly options: SolveOptions,
    private readonly output: ScriptOutput,
  ) {}

  *feed(chunk: string, isLast: boolean): Task<void> {
    const { parser } = this;
    this.parseStart = Date.now();
    this.hasAllInput = isLast;
    parser.load(this.buffer.take(chunk, isLast));
    while (!this.exited) {
      const query = this.runUntilQuery();
      if (query === 'end') break;
      if (query === 'pause') {
        this.stopIfHeapIsFull();
        yield;
      } else {
        try {
          this.output.respond(yield* this.respondTo(query));
        } catch (error) {
          this.reportFailure(error);
        }
      }
    }
    this.parseTime += Date.now() - this.parseStart;
  }

  /** Most commands are declarations and assertions, which run here without the cost of a generator. */
  private runUntilQuery(): Command | 'pause' | 'end' {
    const { state, output } = this;
    for (let count = 0; count < COMMANDS_PER_PAUSE && !this.exited; count++) {
      const command = this.parser.next();
      if (!command) return 'end';
      const { kind } = command;
      if (kind === 'error') {
        if (command.mayAssert) state.refuse();
        this.reportError(command.error);
      } else if (kind === 'check-sat' || kind === 'echo' || kind.startsWith('get-')) return command;
      else {
        const wasPrinting = state.flags[':print-success'];
        try {
          if (!state.apply(command)) output.respond('unsupported');
          else if (state.flags[':print-success'] || (wasPrinting && kind === 'reset')) output.respond('success');
          this.noteChange(kind);
        } catch (error) {
          this.reportFailure(error);
        }
      }
    }
    return 'pause';
  }

  /** What the script has declared and asserted cannot be given up as a check can. */
  private stopIfHeapIsFull(): void {
    const shortage = this.options.heapWatch?.();
    if (shortage === undefined) return;
    this.reportError(this.parser.errorHere(`${shortage}; the rest of the script is not read`));
    this.exited = true;
  }

  private noteChange(kind: Command['kind']): void {
    if (this.answer && OUTDATES_ANSWER.has(kind)) this.answer = undefined;
    if (kind === 'exit') this.exited = true;
    else if (kind === 'reset' || kind === 'reset-assertions') this.checker = new Checker(this.state.store);
  }

  private reportFailure(error: unknown): void {
    this.reportError(this.parser.errorHere(expectedError(error).message));
  }

  private reportError(error: Error): void {
    this.failed = true;
    this.output.respond(`(error ${printString(error.message.replace(/\s*[\n\r]\s*/g, ' '))})`);
  }

  private *respondTo(command: Command): Task<string> {
    const { state } = this;
    switch (command.kind) {
      case 'check-sat':
        return yield* this.checkSat(command.terms);
      case 'get-model':
        return printModel(this.model(':produce-models'), state.signature.declared);
      case 'get-value':
        return yield* this.values(command.terms, ':produce-models');
      case 'get-assignment': {
        const named = state.signature.named.filter(({ term }) => state.store.isBool(term));
        const terms = named.map(({ name, term }) => ({ term, text: quoteName(name) }));
        return yield* this.values(terms, ':produce-assignments');
      }
      case 'get-unsat-core': {
        const core = yield* this.core(':produce-unsat-cores');
        const members = state.stack.assertions.filter(({ term, isTracked }) => isTracked && core.delete(term));
        return `(${members.map(({ names }) => quoteName(names[0])).join(' ')})`;
      }
      case 'get-unsat-assumptions': {
        const core = yield* this.core(':produce-unsat-assumptions');
        const members = (this.answer as Answer).assumptions.filter(({ term }) => core.delete(term));
        return `(${members.map(({ text }) => tidied(text)).join(' ')})`;
      }
      case 'get-objectives': {
        const { check, verdict } = this.expectAnswer('sat', 'optimum');
        const optima = (verdict.status === 'sat' && verdict.optima) || [];
        return printObjectives(check.objectives.map((objective, i) => ({ ...objective, optimum: optima[i] })));
      }
      case 'get-qe':
        return printShared(
          state.store,
          (yield* this.inTime(eliminateQuantifiers(new Rewriter(state.store), [command.term])))[0],
        );
      case 'get-assertions':
        this.require(':produce-assertions');
        return `(${state.stack.assertions.map(({ text }) => tidied(text)).join('\n ')})`;
      case 'get-option':
        return state.option(command.word) ?? 'unsupported';
      case 'get-info': {
        const info = this.info(command.word);
        if (info === undefined) return 'unsupported';
        return command.word === ':all-statistics' ? `(${info})` : `(${command.word} ${info})`;
      }
      default:
        return command.kind === 'echo' ? command.word : 'unsupported';
    }
  }

  private currentOptions(): SolveOptions {
    return { ...this.options, seed: this.state.seed ?? this.options.seed };
  }

  private *checkSat(assumptions: readonly WrittenTerm[]): Task<string> {
    const { state, output } = this;
    const check = {
      assertions: state.stack.assertions,
      assumptions: assumptions.map(({ term }) => term),
      objectives: objectivesOf(state.store, state.stack.goals),
      isLast: this.hasAllInput && !this.parser.mayCheckAgain(),
    };
    this.answer = undefined;
    this.statistics = new Statistics();
    this.statistics.set('parse-ms', this.parseTime + Date.now() - this.parseStart);
    let verdict = yield* this.checker.check(check, this.currentOptions(), this.statistics);
    if (verdict.status === 'sat' && state.refusedAt < Infinity) verdict = REFUSED;
    this.answer = { check, assumptions, verdict };
    this.parseTime = 0;
    this.parseStart = Date.now();
    if (verdict.status === 'unknown') output.warn(`unknown: ${verdict.reason}`);
    if (verdict.status === 'sat' && verdict.caveat) output.warn(verdict.caveat);
    output.statistics?.(this.statistics.figures);
    return verdict.status;
  }

  private inTime<T extends object>(task: Task<T>): Task<T> {
    return orLimitError(task, this.options, 'eliminating quantifiers');
  }

  private require(flag: Flag): void {
    if (!this.state.flags[flag]) throw new SmtblastError(`this command needs (set-option ${flag} true) first`);
  }

  private expectAnswer(status: Verdict['status'], wanted: string): Answer {
    const { answer } = this;
    if (answer?.verdict.status === status) return answer;
    const cause = answer ? `the last check was ${answer.verdict.status}` : 'the assertions have not been checked';
    throw new SmtblastError(`there is no ${wanted}: ${cause}`);
  }

  private model(flag: Flag): Model {
    this.require(flag);
    return (this.expectAnswer('sat', 'model').verdict as Verdict & { status: 'sat' }).model();
  }

  private *values(terms: readonly WrittenTerm[], flag: Flag): Task<string> {
    const { store } = this.state;
    const values = yield* this.inTime(
      valuesIn(
        store,
        this.model(flag),
        terms.map(({ term }) => term),
      ),
    );
    const pairs = terms.map(({ term, text }, i) => `(${tidied(text)} ${printValue(values[i], store.sort(term))})`);
    return `(${pairs.join(' ')})`;
  }

  private *core(flag: Flag): Task<Set<Term>> {
    this.require(flag);
    const answer = this.expectAnswer('unsat', 'core');
    answer.core ??= (answer.verdict.status === 'unsat' && answer.verdict.core) || undefined;
    answer.core ??= yield* this.checker.core(answer.check, this.currentOptions());
    return new Set(answer.core);
  }

  private info(keyword: string): string | undefined {
    switch (keyword) {
      case ':name':
        return '"smtblast"';
      case ':version':
        return printString(VERSION);
      case ':authors':
        return '"The smtblast contributors"';
      case ':error-behavior':
        return 'continued-execution';
      case ':assertion-stack-levels':
        return String(this.state.stack.depth);
      case ':reason-unknown':
        return (this.expectAnswer('unknown', 'reason to give').verdict as Verdict & { status: 'unknown' }).cause;
      case ':all-statistics':
        return Object.entries(this.statistics.figures)
          .map(([name, value]) => `:${name} ${typeof value === 'string' ? printString(value) : value}`)
          .join(' ');
      default:
        return undefined;
    }
  }
}
