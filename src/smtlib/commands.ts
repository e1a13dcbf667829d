import { expectedError, ParseError } from '../support/errors.js';
import { parseRational, type Rational } from '../support/rational.js';
import { abridged } from '../support/wording.js';
import { hasUnknown } from '../terms/arithmetic/operators.js';
import { Evaluator } from '../terms/evaluator.js';
import { Model } from '../terms/model.js';
import { quoteName } from '../terms/names.js';
import type { Term } from '../terms/store.js';
import { DatatypeParser } from './datatypes.js';
import { DeclarationParser } from './declarations.js';
import { otherFormat, suggestion } from './diagnosis.js';
import { CommandFramer } from './framing.js';
import { Lexer, Token } from './lexer.js';
import { tidied } from './printer.js';
import type { Signature } from './signature.js';
import { TermParser } from './term-parser.js';

/** A term with its text, which responses echo. */
export interface WrittenTerm {
  readonly term: Term;
  readonly text: string;
}

const PLAIN_COMMANDS = [
  'exit',
  'get-assertions',
  'get-assignment',
  'get-model',
  'get-objectives',
  'get-unsat-assumptions',
  'get-unsat-core',
  'reset',
  'reset-assertions',
] as const;
const UNSUPPORTED_COMMANDS = ['get-proof', 'define-fun-rec', 'define-funs-rec'];

export type Command =
  /** `declared` has already changed the signature. */
  | { readonly kind: (typeof PLAIN_COMMANDS)[number] | 'declared' | 'unsupported' }
  | { readonly kind: 'assert'; readonly term: Term; readonly text: string; readonly names: readonly string[] }
  | { readonly kind: 'check-sat' | 'get-value'; readonly terms: readonly WrittenTerm[] }
  | ({ readonly kind: 'get-qe' } & WrittenTerm)
  | {
      readonly kind: 'minimize' | 'maximize' | 'assert-soft';
      readonly term: Term;
      readonly label: string;
      readonly weight: Rational;
    }
  | { readonly kind: 'push' | 'pop'; readonly levels: number }
  | { readonly kind: 'set-logic' | 'echo' | 'get-info' | 'get-option'; readonly word: string }
  | { readonly kind: 'set-option' | 'set-info'; readonly word: string; readonly value: string }
  /** `mayAssert`: what could not be read may have held an assertion. */
  | { readonly kind: 'error'; readonly error: ParseError; readonly mayAssert: boolean };

const DECLARED: Command = { kind: 'declared' };

/** Reads a script command by command. A command that fails leaves the signature as it was. */
export class CommandParser {
  private readonly lexer: Lexer;
  private readonly terms: TermParser;
  private readonly readers = new Map<number, () => Command>();
  private commandStart = 0;
  private mayAssert = true;
  private isFirst = true;

  constructor(
    private readonly signature: Signature,
    onProgress: () => void = () => {},
  ) {
    const lexer = new Lexer(signature.names);
    this.lexer = lexer;
    this.terms = new TermParser(lexer, signature, onProgress);
    const declarations = new DeclarationParser(lexer, signature, this.terms);
    const on = (name: string, reader: () => Command): unknown => this.readers.set(signature.names.idOf(name), reader);
    const datatypes = new DatatypeParser(lexer, signature, declarations);
    const declaring = (name: string, read: () => void): unknown =>
      on(name, () => {
        read();
        return DECLARED;
      });
    declaring('declare-sort', () => declarations.declareSort());
    declaring('define-sort', () => declarations.defineSort());
    declaring('declare-const', () => declarations.declareConstant());
    declaring('declare-fun', () => declarations.declareFunction());
    declaring('define-const', () => declarations.defineConstant());
    declaring('define-fun', () => declarations.defineFunction());
    declaring('declare-datatype', () => datatypes.declareOne());
    declaring('declare-datatypes', () => datatypes.declareSeveral());
    on('get-qe', () => ({ kind: 'get-qe', ...this.formula() }));
    for (const kind of ['minimize', 'maximize', 'assert-soft'] as const) on(kind, () => this.goal(kind));
    on('assert', () => this.assertion());
    on('check-sat', () => ({ kind: 'check-sat', terms: [] }));
    on('check-sat-assuming', () => ({ kind: 'check-sat', terms: this.termList(() => this.formula()) }));
    on('get-value', () => ({ kind: 'get-value', terms: this.termList(() => this.written()) }));
    on('set-logic', () => ({ kind: 'set-logic', word: this.word(Token.Symbol, 'the name of a logic') }));
    on('echo', () => ({ kind: 'echo', word: this.word(Token.String, 'a string') }));
    for (const kind of PLAIN_COMMANDS) on(kind, () => ({ kind }));
    for (const name of UNSUPPORTED_COMMANDS) on(name, () => this.unsupported());
    for (const kind of ['push', 'pop'] as const) {
      on(kind, () => ({ kind, levels: lexer.peek() === Token.Close ? 1 : lexer.expectNumeral('a number of levels') }));
    }
    for (const kind of ['get-info', 'get-option'] as const) {
      on(kind, () => ({ kind, word: this.word(Token.Keyword, 'a keyword') }));
    }
    for (const kind of ['set-info', 'set-option'] as const) {
      on(kind, () => {
        const word = this.word(Token.Keyword, 'a keyword');
        return { kind, word, value: lexer.peek() === Token.Close ? '' : lexer.skipExpression() };
      });
    }
  }

  /** Goes on with the next piece of the script, which must end between commands. */
  load(text: string): void {
    this.lexer.load(text);
  }

  /** Undefined at the end of the piece. */
  next(): Command | undefined {
    const mark = this.signature.mark();
    this.mayAssert = true;
    this.commandStart = -1;
    try {
      const command = this.read();
      if (command) this.isFirst = false;
      return command;
    } catch (thrown) {
      const error = thrown instanceof ParseError ? thrown : this.lexer.error(expectedError(thrown).message);
      this.signature.undoTo(mark);
      return this.recover(error);
    }
  }

  /** An error placed at the start of the current command. */
  errorHere(reason: string): ParseError {
    return this.lexer.error(reason, this.commandStart);
  }

  /** Whether the rest of the piece may hold another check. */
  mayCheckAgain(): boolean {
    return this.lexer.text.includes('check-sat', this.lexer.offset);
  }

  private read(): Command | undefined {
    const { lexer } = this;
    const token = lexer.next();
    if (token === Token.End) return undefined;
    if (token !== Token.Open) throw lexer.unexpected("'(' to start a command");
    this.commandStart = lexer.start;
    const reader = this.readers.get(lexer.expectName('a command'));
    if (!reader) {
      const known = [...this.readers.keys()].map((id) => lexer.names.text(id));
      throw lexer.error(`unknown command '${abridged(lexer.spelling())}'${suggestion(lexer.spelling(), known)}`);
    }
    this.mayAssert = false;
    const command = reader();
    lexer.expect(Token.Close, "')' to end the command");
    return command;
  }

  private recover(error: ParseError): Command {
    const { lexer, commandStart } = this;
    const start = commandStart < 0 ? lexer.start : commandStart;
    const format = this.isFirst ? otherFormat(lexer.text.slice(start)) : undefined;
    this.isFirst = false;
    if (format) {
      lexer.offset = lexer.text.length;
      return { kind: 'error', error: lexer.error(format, start), mayAssert: true };
    }
    // Stray text gets one error, up to the next opening parenthesis.
    const framer = new CommandFramer();
    const end = commandStart < 0 ? framer.nextStart(lexer.text, start) : framer.nextEnd(lexer.text, start);
    lexer.offset = end < 0 ? lexer.text.length : end;
    // A command that lacks a parenthesis swallows the ones after it.
    const mayAssert = this.mayAssert || lexer.text.slice(start, lexer.offset).includes('assert');
    return { kind: 'error', error, mayAssert };
  }

  private assertion(): Command {
    const { term, text } = this.formula();
    return { kind: 'assert', term, text, names: this.terms.outerNames };
  }

  private goal(kind: 'minimize' | 'maximize' | 'assert-soft'): Command {
    const { lexer } = this;
    // An optimum would be a wrong answer without an objective that was refused.
    this.mayAssert = true;
    const { term, text } = kind === 'assert-soft' ? this.formula() : this.written();
    let label = kind === 'assert-soft' ? '' : tidied(text);
    let weight: Rational = 1;
    while (lexer.peek() !== Token.Close) {
      const keyword = this.word(Token.Keyword, "an attribute or ')'");
      if (keyword === ':id') label = quoteName(lexer.names.text(lexer.expectName('a name')));
      else if (keyword === ':weight' && kind === 'assert-soft') weight = this.weight();
      else throw lexer.unexpected(kind === 'assert-soft' ? ':weight or :id' : ':id');
    }
    return { kind, term, label, weight };
  }

  private weight(): Rational {
    const { lexer } = this;
    const { store } = this.signature;
    // Z3 writes a negative weight as -2, which to the standard is a symbol.
    if (lexer.peek() === Token.Symbol && lexer.text[lexer.start] === '-') {
      lexer.next();
      const value = parseRational(lexer.spelling());
      if (value === undefined) throw lexer.unexpected('a weight');
      return value;
    }
    const term = this.terms.parse();
    const isFixed = store.isNumber(term) && !hasUnknown(store, term);
    if (isFixed) return new Evaluator(store, new Model(store.elementCounts)).evaluate(term) as Rational;
    throw lexer.error('a weight must be a number');
  }

  private written(): WrittenTerm {
    const { lexer } = this;
    const start = lexer.offset;
    const term = this.terms.parse();
    return { term, text: lexer.text.slice(start, lexer.offset) };
  }

  private formula(): WrittenTerm {
    const { lexer } = this;
    const start = lexer.offset;
    const written = this.written();
    const { store } = this.signature;
    if (store.isBool(written.term)) return written;
    lexer.offset = start;
    lexer.next();
    throw lexer.error(`expected a term of sort Bool, found one of sort ${abridged(store.sort(written.term).text)}`);
  }

  private termList(read: () => WrittenTerm): WrittenTerm[] {
    const terms: WrittenTerm[] = [];
    this.lexer.expect(Token.Open, "'(' before the list of terms");
    while (this.lexer.peek() !== Token.Close) terms.push(read());
    this.lexer.next();
    return terms;
  }

  private word(token: Token, what: string): string {
    this.lexer.expect(token, what);
    return this.lexer.spelling();
  }

  private unsupported(): Command {
    while (this.lexer.peek() !== Token.Close) this.lexer.skipExpression();
    return { kind: 'unsupported' };
  }
}
