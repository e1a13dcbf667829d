import { isObjective, objectiveOf } from '../optimise/objective.js';
import type { Command } from '../smtlib/commands.js';
import { Signature, type SignatureMark } from '../smtlib/signature.js';
import { SmtblastError } from '../support/errors.js';
import { abridged, plural } from '../support/wording.js';
import { TermStore } from '../terms/store.js';
import { type Assertion, AssertionStack } from './assertion-stack.js';

export interface ScriptAssertion extends Assertion {
  readonly text: string;
  readonly names: readonly string[];
}

const DEFAULT_FLAGS = {
  ':print-success': false,
  ':global-declarations': false,
  ':produce-models': true,
  ':produce-assertions': false,
  ':produce-assignments': false,
  ':produce-unsat-cores': false,
  ':produce-unsat-assumptions': false,
};

export type Flag = keyof typeof DEFAULT_FLAGS;

/** Options whose one supported value is their default. */
const FIXED_OPTIONS = new Map([
  [':opt.priority', 'lex'],
  [':produce-proofs', 'false'],
  [':regular-output-channel', '"stdout"'],
  [':diagnostic-output-channel', '"stderr"'],
  [':reproducible-resource-limit', '0'],
  [':verbosity', '0'],
]);

function flagNamed(keyword: string): Flag | undefined {
  if (keyword === ':interactive-mode') return ':produce-assertions';
  return Object.hasOwn(DEFAULT_FLAGS, keyword) ? (keyword as Flag) : undefined;
}

/** What a script has set, declared and asserted so far. */
export class ScriptState {
  readonly store = new TermStore();
  readonly signature = new Signature(this.store);
  stack = new AssertionStack<ScriptAssertion, SignatureMark>();
  flags = { ...DEFAULT_FLAGS };
  seed: number | undefined;
  /** The outermost level on which an assertion was refused. While it stands, `sat` would be a guess. */
  refusedAt = Infinity;
  private hasLogic = false;

  /** Carries out a command that changes the state. False if it is unsupported; other commands are left alone. */
  apply(command: Command): boolean {
    const { stack } = this;
    switch (command.kind) {
      case 'assert': {
        const { term, text, names } = command;
        const isTracked = names.length > 0 && this.flags[':produce-unsat-cores'];
        stack.assertions.push({ term, isTracked, scope: stack.scope, text, names });
        break;
      }
      case 'minimize':
      case 'maximize':
        if (!isObjective(this.store, command.term)) this.refuse();
        stack.goals.push({
          label: command.label,
          objective: objectiveOf(this.store, command.term, command.kind === 'maximize'),
        });
        break;
      case 'assert-soft':
        stack.goals.push({ label: command.label, soft: command });
        break;
      case 'push':
        stack.push(command.levels, this.signature.mark());
        break;
      case 'pop':
        this.pop(command.levels);
        break;
      case 'reset':
        this.flags = { ...DEFAULT_FLAGS };
        this.seed = undefined;
        this.hasLogic = false;
        this.signature.areNumeralsReal = false;
        this.clear();
        break;
      case 'reset-assertions':
        this.clear();
        break;
      case 'set-logic':
        if (this.hasLogic) throw new SmtblastError('the logic is already set');
        this.hasLogic = true;
        this.signature.areNumeralsReal = /(LRA|NRA|RDL)$/.test(command.word);
        break;
      case 'set-option':
        return this.setOption(command.word, command.value);
      default:
    }
    return command.kind !== 'unsupported';
  }

  refuse(): void {
    this.refusedAt = Math.min(this.refusedAt, this.stack.depth);
  }

  /** Undefined if the option is unsupported. */
  option(keyword: string): string | undefined {
    const flag = flagNamed(keyword);
    if (flag) return String(this.flags[flag]);
    return keyword === ':random-seed' ? String(this.seed ?? 0) : FIXED_OPTIONS.get(keyword);
  }

  private pop(levels: number): void {
    const { stack } = this;
    if (levels > stack.depth)
      throw new SmtblastError(`cannot pop ${plural(levels, 'level')} with ${stack.depth} pushed`);
    const mark = stack.pop(levels);
    if (mark && !this.flags[':global-declarations']) this.signature.undoTo(mark);
    if (this.refusedAt > stack.depth) this.refusedAt = Infinity;
  }

  private clear(): void {
    this.stack = new AssertionStack();
    this.refusedAt = Infinity;
    if (!this.flags[':global-declarations']) this.signature.undoTo(this.signature.initial);
  }

  private setOption(keyword: string, value: string): boolean {
    const flag = flagNamed(keyword);
    if (flag) {
      if (value !== 'true' && value !== 'false')
        throw new SmtblastError(`${keyword} takes true or false, not '${abridged(value)}'`);
      this.flags[flag] = value === 'true';
    } else if (keyword === ':random-seed') {
      if (!/^\d+$/.test(value)) throw new SmtblastError(`${keyword} takes a numeral, not '${abridged(value)}'`);
      this.seed = Number(BigInt(value) % 2n ** 31n);
    } else return FIXED_OPTIONS.get(keyword) === value;
    return true;
  }
}
