import { abridged } from '../support/wording.js';
import { quoteName } from '../terms/names.js';
import { type Sort, SortKind } from '../terms/sort.js';
import type { Term } from '../terms/store.js';
import { coerced } from './coercion.js';
import { type Lexer, Token } from './lexer.js';
import { Macro } from './macro.js';
import type { Signature } from './signature.js';
import { parseSort } from './sort-parser.js';
import type { TermParser } from './term-parser.js';

const NO_SORTS: readonly Sort[] = [];

/** Reads what follows the name of a declaring command, up to its closing parenthesis, into the signature. */
export class DeclarationParser {
  constructor(
    private readonly lexer: Lexer,
    private readonly signature: Signature,
    private readonly terms: TermParser,
  ) {}

  declareSort(): void {
    const { lexer, signature } = this;
    const id = this.newSortName();
    const arity = lexer.peek() === Token.Close ? 0 : lexer.expectNumeral('the number of sort arguments');
    const name = signature.names.text(id);
    if (arity === 0)
      signature.sorts.bind(id, { kind: 'alias', parameters: [], body: signature.store.sorts.declare(name) });
    else signature.sorts.bind(id, { kind: 'head', head: { kind: SortKind.Uninterpreted, name, arity } });
  }

  defineSort(): void {
    const { lexer, signature } = this;
    const name = this.newSortName();
    const { depth } = signature.sorts;
    const parameters = this.sortParameters();
    const body = parseSort(lexer, signature);
    signature.sorts.undoTo(depth);
    signature.sorts.bind(name, { kind: 'alias', parameters, body });
  }

  /** Reads and binds them; the caller undoes the bindings. */
  sortParameters(): Sort[] {
    const { lexer, signature } = this;
    const { depth } = signature.sorts;
    const parameters: Sort[] = [];
    lexer.expect(Token.Open, "'(' before the sort parameters");
    for (let token = lexer.next(); token !== Token.Close; token = lexer.next()) {
      if (token !== Token.Symbol) throw lexer.unexpected("a sort parameter or ')'");
      if (signature.sorts.isBoundSince(lexer.name, depth)) throw lexer.error(`${this.shown()} is a parameter twice`);
      const parameter = signature.store.sorts.declare(signature.names.text(lexer.name));
      parameters.push(parameter);
      signature.sorts.bind(lexer.name, { kind: 'alias', parameters: [], body: parameter });
    }
    return parameters;
  }

  declareConstant(): void {
    const name = this.newName();
    this.signature.declare(name, NO_SORTS, parseSort(this.lexer, this.signature));
  }

  declareFunction(): void {
    const { lexer, signature } = this;
    const name = this.newName();
    lexer.expect(Token.Open, "'(' before the argument sorts");
    let domain: Sort[] | undefined;
    for (let token = lexer.next(); token !== Token.Close; token = lexer.next()) {
      domain ??= [];
      domain.push(parseSort(lexer, signature, token));
    }
    signature.declare(name, domain ?? NO_SORTS, parseSort(lexer, signature));
  }

  defineConstant(): void {
    this.define(this.newName(), [], []);
  }

  defineFunction(): void {
    const { lexer, signature } = this;
    const name = this.newName();
    const names = new Set<number>();
    const parameters: Term[] = [];
    lexer.expect(Token.Open, "'(' before the parameters");
    for (let token = lexer.next(); token !== Token.Close; token = lexer.next()) {
      if (token !== Token.Open) throw lexer.unexpected("a parameter with its sort, or ')'");
      const parameter = lexer.expectName('the name of a parameter');
      if (names.has(parameter)) throw lexer.error(`${this.shown()} is a parameter twice`);
      names.add(parameter);
      parameters.push(signature.store.freshConstant(signature.names.text(parameter), parseSort(lexer, signature)));
      lexer.expect(Token.Close, "')' after the parameter's sort");
    }
    this.define(name, [...names], parameters);
  }

  private define(name: number, parameterNames: readonly number[], parameters: readonly Term[]): void {
    const { lexer, signature } = this;
    const range = parseSort(lexer, signature);
    lexer.peek();
    const offset = lexer.start;
    const body = coerced(signature.store, this.terms.parseBody(parameterNames, parameters), range);
    const found = signature.store.sort(body);
    if (found !== range) {
      throw lexer.error(`the body has sort ${abridged(found.text)}, expected ${abridged(range.text)}`, offset);
    }
    if (signature.isTaken(name)) throw lexer.error('the body gives a term the name that is being defined', offset);
    const text = signature.names.text(name);
    signature.terms.bind(name, parameters.length === 0 ? body : new Macro(text, parameters, body));
  }

  newName(): number {
    const name = this.lexer.expectName('a name');
    if (this.signature.isTaken(name)) throw this.lexer.error(`${this.shown()} is already declared`);
    return name;
  }

  newSortName(): number {
    const name = this.lexer.expectName('the name of a sort');
    if (this.signature.isSortTaken(name)) throw this.lexer.error(`the sort ${this.shown()} is already declared`);
    return name;
  }

  private shown(): string {
    return `'${abridged(quoteName(this.signature.names.text(this.lexer.name)))}'`;
  }
}
