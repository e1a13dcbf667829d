import { parseRational, type Rational } from '../support/rational.js';
import { abridged } from '../support/wording.js';
import { operatorNamed } from '../terms/operators.js';
import type { Term } from '../terms/store.js';
import { whyUnknown } from './diagnosis.js';
import { type Lexer, Token } from './lexer.js';
import type { Applicable, Signature } from './signature.js';

/** The current token, which is a number. */
export function parseLiteral(lexer: Lexer, { store, areNumeralsReal }: Signature): Term {
  const text = lexer.spelling();
  if (text[0] !== '#') {
    const isReal = areNumeralsReal || text.includes('.');
    const value = text.length < 16 && !text.includes('.') ? Number(text) : (parseRational(text) as Rational);
    return store.makeLiteral(isReal ? store.sorts.real : store.sorts.int, value);
  }
  return store.bitVector(BigInt(`0${text.slice(1)}`), (text.length - 2) * (text[1] === 'x' ? 4 : 1));
}

/** After `(_` in the place of a term: `(_ bv5 8)`. */
export function parseIndexedLiteral(lexer: Lexer, { store, names }: Signature): Term {
  const name = names.text(lexer.expectName('an indexed symbol'));
  if (operatorNamed(name)?.indexed) throw lexer.error(`'${abridged(name)}' is a function and needs arguments`);
  if (!/^bv\d+$/.test(name)) throw lexer.error(whyUnknown('symbol', name, []));
  const literal = store.bitVector(BigInt(name.slice(2)), lexer.expectNumeral('a width'));
  lexer.expect(Token.Close, "')' after the width");
  return literal;
}

/** After `((_`. */
export function parseIndexedOperator(lexer: Lexer, signature: Signature): Applicable {
  const { names, terms } = signature;
  const name = names.text(lexer.expectName('an indexed symbol'));
  if (name === 'is') {
    const tester = signature.tester(lexer.expectName('a constructor'));
    if (!tester) throw lexer.unexpected('a constructor');
    lexer.expect(Token.Close, "')' after the constructor");
    return tester;
  }
  const operator = operatorNamed(name);
  if (!operator)
    throw lexer.error(
      whyUnknown(
        'symbol',
        name,
        terms.names().map((id) => names.text(id)),
      ),
    );
  const indices = [lexer.expectNumeral('an index')];
  while (lexer.peek() !== Token.Close) indices.push(lexer.expectNumeral("an index or ')'"));
  lexer.next();
  return { kind: 'operator', operator, indices };
}
