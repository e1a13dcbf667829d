import { abridged, withCommas } from '../support/wording.js';
import {
  type Definition,
  datatypesWithin,
  fieldCode,
  groundConstructors,
  MAX_CONSTRUCTORS,
  MAX_FIELDS,
} from '../terms/datatype/definition.js';
import { Op } from '../terms/op.js';
import { type Sort, type SortHead, SortKind, sortsWithin } from '../terms/sort.js';
import type { DeclarationParser } from './declarations.js';
import { type Lexer, Token } from './lexer.js';
import type { Signature } from './signature.js';
import { parseSort } from './sort-parser.js';

interface Declared {
  readonly head: SortHead & { arity: number; readonly definition: Definition };
  readonly offset: number;
}

/** Reads `declare-datatype` and `declare-datatypes` into the signature. */
export class DatatypeParser {
  constructor(
    private readonly lexer: Lexer,
    private readonly signature: Signature,
    private readonly declarations: DeclarationParser,
  ) {}

  declareOne(): void {
    const declared = this.newHead();
    this.readDefinition(declared, true);
    this.finish([declared]);
  }

  declareSeveral(): void {
    const { lexer } = this;
    const group: Declared[] = [];
    lexer.expect(Token.Open, "'(' before the names of the datatypes");
    if (lexer.peek() !== Token.Open)
      throw lexer.error(
        'expected names with arities, as in (declare-datatypes ((List 1)) …); the form before SMT-LIB 2.6 is not read',
      );
    while (lexer.next() === Token.Open) {
      group.push(this.newHead());
      group[group.length - 1].head.arity = lexer.expectNumeral('the number of sort parameters');
      lexer.expect(Token.Close, "')' after the number of sort parameters");
    }
    if (lexer.spelling() !== ')') throw lexer.unexpected("a name with its arity, or ')'");
    lexer.expect(Token.Open, "'(' before the definitions");
    for (const declared of group) this.readDefinition(declared, false);
    lexer.expect(Token.Close, "')' after the last definition");
    this.finish(group);
  }

  private newHead(): Declared {
    const id = this.declarations.newSortName();
    const head = {
      kind: SortKind.Datatype,
      name: this.signature.names.text(id),
      arity: 0,
      definition: { parameters: [], constructors: [] },
    };
    this.signature.sorts.bind(id, { kind: 'head', head });
    return { head, offset: this.lexer.start };
  }

  private readDefinition({ head }: Declared, setsArity: boolean): void {
    const { lexer, signature } = this;
    const { depth } = signature.sorts;
    lexer.expect(Token.Open, "'(' before the constructors");
    const isParametric = lexer.peek() === Token.Symbol && lexer.text.startsWith('par', lexer.start);
    if (isParametric) {
      lexer.next();
      head.definition.parameters = this.declarations.sortParameters();
      lexer.expect(Token.Open, "'(' before the constructors");
    }
    const { length } = head.definition.parameters;
    if (setsArity) head.arity = length;
    else if (head.arity !== length)
      throw lexer.error(`${abridged(head.name)} was announced with ${head.arity} sort parameters, and has ${length}`);
    const constructors: Definition['constructors'][number][] = [];
    do {
      if (constructors.length === MAX_CONSTRUCTORS)
        throw lexer.error(`a datatype may have ${withCommas(MAX_CONSTRUCTORS)} constructors at most`);
      constructors.push(this.readConstructor(head, constructors.length));
    } while (lexer.peek() !== Token.Close);
    head.definition.constructors = constructors;
    lexer.next();
    if (isParametric) lexer.expect(Token.Close, "')' after the constructors");
    signature.sorts.undoTo(depth);
  }

  private readConstructor(head: SortHead, index: number): Definition['constructors'][number] {
    const { lexer, signature, declarations } = this;
    const { names, terms } = signature;
    lexer.expect(Token.Open, "'(' before a constructor");
    const id = declarations.newName();
    terms.bind(id, { kind: 'constructor', head, index });
    const oldTester = names.idOf(`is-${names.text(id)}`);
    if (!signature.isTaken(oldTester)) terms.bind(oldTester, { kind: 'inspector', op: Op.Is, head, payload: index });
    const fields: { name: string; range: Sort }[] = [];
    for (let token = lexer.next(); token !== Token.Close; token = lexer.next()) {
      if (token !== Token.Open) throw lexer.unexpected("a selector with its sort, or ')'");
      if (fields.length === MAX_FIELDS)
        throw lexer.error(`a constructor may have ${withCommas(MAX_FIELDS)} fields at most`);
      const selector = declarations.newName();
      terms.bind(selector, { kind: 'inspector', op: Op.Field, head, payload: fieldCode(index, fields.length) });
      fields.push({ name: names.text(selector), range: parseSort(lexer, signature) });
      lexer.expect(Token.Close, "')' after the selector's sort");
    }
    return { name: names.text(id), fields };
  }

  private finish(group: readonly Declared[]): void {
    const { sorts } = this.signature.store;
    const heads = new Set<SortHead>(group.map(({ head }) => head));
    const isOwn = (sort: Sort): boolean => heads.has(sort.head);
    const refuse = ({ head, offset }: Declared, fault: string): Error =>
      this.lexer.error(`the datatype ${abridged(head.name)} ${fault}`, offset);
    for (const declared of group) {
      const { parameters, constructors } = declared.head.definition;
      const mentioned = sortsWithin(constructors.flatMap(({ fields }) => fields.map(({ range }) => range)));
      if (
        mentioned.some(
          (sort) => isOwn(sort) && !sort.args.every((arg) => parameters.includes(arg)) && sort.args.length > 0,
        )
      ) {
        throw refuse(declared, 'recurs at other sorts than its parameters, which is not supported');
      }
    }
    for (const declared of group) {
      const sort = sorts.instance(declared.head, declared.head.definition.parameters);
      const fields = datatypesWithin(sort).flatMap(({ constructors }) => constructors.flatMap((each) => each.fields));
      if (sortsWithin(fields.map(({ range }) => range).filter(({ kind }) => kind === SortKind.Array)).some(isOwn)) {
        throw refuse(declared, 'recurs through an array, which is not supported');
      }
      // Counting now keeps a later count from recursing through a long chain of datatypes.
      if (!groundConstructors(sort).has(sort) || sort.cardinality === 0) throw refuse(declared, 'has no finite value');
    }
  }
}
