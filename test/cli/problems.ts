import { declare, type Formula, printScript, term } from '../../src/testing/formula.js';

const [a, b, c] = ['a', 'b', 'c'].map((name) => term(declare(name, [], 'U')));
const f = declare('f', ['U'], 'U');
// Tangled enough that simplification leaves work for the SAT solver.
const facts = [
  term('or', term('=', a, b), term('=', a, c)),
  term('distinct', term(f, a), term(f, b)),
  term('xor', term('=', term(f, c), b), term('=', term(f, b), c), term('=', term(f, term(f, a)), a)),
];

export const SAT_FORMULA: Formula = { assertions: facts };
export const SAT_SCRIPT = printScript(SAT_FORMULA);
export const UNSAT_SCRIPT = printScript({ assertions: [...facts, term('distinct', term(f, a), term(f, c))] });

/** A DIMACS text as a script over Boolean constants. */
export function scriptOf(dimacs: string): string {
  const [header, ...clauses] = dimacs.trim().split('\n');
  const declarations = Array.from({ length: Number(header.split(' ')[2]) }, (_, i) => `(declare-const p${i + 1} Bool)`);
  const literals = (clause: string) =>
    clause
      .slice(0, -2)
      .replace(/\d+/g, 'p$&')
      .replace(/-(p\d+)/g, '(not $1)');
  return [...declarations, ...clauses.map((clause) => `(assert (or ${literals(clause)}))`), '(check-sat)\n'].join('\n');
}
