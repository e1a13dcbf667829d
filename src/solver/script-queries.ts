import { eliminateQuantifiers } from '../quantifiers/eliminate.js';
import type { Command, WrittenTerm } from '../smtlib/commands.js';
import { printObjectives } from '../smtlib/objectives.js';
import { printModel, printShared, printString, tidied } from '../smtlib/printer.js';
import { printValue } from '../smtlib/values.js';
import { SmtblastError } from '../support/errors.js';
import { Statistics } from '../support/statistics.js';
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
import type { Flag, ScriptState } from './script-state.js';
import type { Verdict } from './verdict.js';
import { VERSION } from './version.js';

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
const REFUSED: Verdict = {
  status: 'unknown',
  cause: 'incomplete',
  reason: 'the accepted assertions are satisfiable, but a command that may have held another was refused',
};

/** Answers the commands of a script that ask something: its checks, and what may be asked about the latest. */
export class ScriptQueries {
  /** Those of the running check, or of the latest. */
  statistics = new Statistics();
  private checker: Checker;
  private answer: Answer | undefined;

  constructor(
    private readonly state: ScriptState,
    private readonly options: SolveOptions,
  ) {
    this.checker = new Checker(state.store);
  }

  /** To be told of each command that the state has carried out. */
  noteChange(kind: Command['kind']): void {
    if (this.answer && OUTDATES_ANSWER.has(kind)) this.answer = undefined;
    if (kind === 'reset' || kind === 'reset-assertions') this.checker = new Checker(this.state.store);
  }

  *check(assumptions: readonly WrittenTerm[], isLast: boolean, parseTime: number): Task<Verdict> {
    const { state } = this;
    const check = {
      assertions: state.stack.assertions,
      assumptions: assumptions.map(({ term }) => term),
      objectives: objectivesOf(state.store, state.stack.goals),
      isLast,
    };
    this.answer = undefined;
    this.statistics = new Statistics();
    this.statistics.set('parse-ms', parseTime);
    let verdict = yield* this.checker.check(check, this.currentOptions(), this.statistics);
    if (verdict.status === 'sat' && state.refusedAt < Infinity) verdict = REFUSED;
    this.answer = { check, assumptions, verdict };
    return verdict;
  }

  /** Any `get-` command, or `echo`. */
  *respondTo(command: Command): Task<string> {
    const { state } = this;
    switch (command.kind) {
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
