import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Cnf } from '../../src/dimacs/cnf.js';
import { readDimacs } from '../../src/dimacs/reader.js';
import { DimacsWriter } from '../../src/dimacs/writer.js';
import { fromDimacs } from '../../src/sat/literal.js';
import { clausesOf, cnfOf } from './clauses.js';

function written(use: (writer: DimacsWriter) => void) {
  const chunks: Uint8Array[] = [];
  const writer = new DimacsWriter((chunk) => chunks.push(chunk));
  use(writer);
  writer.flush();
  return { text: Buffer.concat(chunks).toString(), chunks: chunks.length };
}

test('writes comments, header and clauses', () => {
  const { text } = written((writer) => {
    writer.comment('é\np cnf 0 0');
    writer.header(1e9, 2);
    for (const literal of [1, -10, 999, -1e9]) writer.addLiteral(fromDimacs(literal));
    writer.endClause();
    writer.endClause();
  });
  expect(text).toBe('c é\\u000ap cnf 0 0\np cnf 1000000000 2\n1 -10 999 -1000000000 0\n0\n');
});

test('a large CNF and a long comment come back the same from many chunks', () => {
  const literal = fc.integer({ min: -5000, max: 5000 }).filter((value) => value !== 0);
  const clauses = fc.sample(fc.array(literal), { seed: 1, numRuns: 10_000 });
  const long = 'é😀'.repeat(30_000);
  const { text, chunks } = written((writer) => {
    writer.comment(long);
    writer.header(5000, clauses.length);
    cnfOf(5000, clauses).writeTo(writer);
  });
  const [cnf, comments] = [new Cnf(), [] as string[]];
  readDimacs(text, cnf, { comment: (comment) => comments.push(comment) });
  expect(chunks).toBeGreaterThan(4);
  expect(comments).toEqual([long]);
  expect(clausesOf(cnf)).toEqual(clauses);
});

test('any comment stays on its line, and JSON in it keeps its meaning', () => {
  const texts = fc.string({ unit: fc.constantFrom(...'a\\"\n\r\0\v\f\x7f\x85\u2028é') });
  const property = fc.property(texts, (text) => {
    expect(written((writer) => writer.comment(text)).text).toMatch(/^c [^\p{Cc}\u2028]*\n$/u);
    expect(JSON.parse(written((writer) => writer.comment(JSON.stringify(text))).text.slice(2))).toBe(text);
  });
  fc.assert(property, { seed: 2 });
});
