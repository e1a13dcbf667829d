// Maps whose rows are still JSON, but wrong: damage to the text seldom gets that far.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createSatSolver, decodeDimacs, encodeScript, ParseError, parseDimacs } from '../../src/index.js';
import { parameters } from '../solver/agreement.js';

const cnf = encodeScript(`
  (declare-sort U 0)
  (declare-datatype Colour ((red) (green)))
  (declare-datatype List (par (T) ((nil) (cons (car T) (cdr (List T))))))
  (declare-datatype Cell ((cell (tag U) (rows (Array Colour Real)))))
  (declare-const c Colour)(declare-const l (List Int))(declare-const k Cell)(declare-const other Cell)
  (declare-const i Int)(declare-const j Int)(declare-const x Real)(declare-const y Real)(declare-const w (_ BitVec 3))
  (declare-const a (Array (_ BitVec 3) Colour))(declare-const u U)(declare-fun f (Colour) U)(declare-const t U)
  (assert (= l (cons (div i 2) (as nil (List Int)))))
  (assert (= k (cell (f c) ((as const (Array Colour Real)) (/ x 3)))))
  (assert (= t (tag other)))
  (assert (or (< i j) (< (+ x 0.5) y)))
  (assert (distinct c (select a w)))
  (assert (= (= (f red) u) (= ((_ extract 1 0) w) #b01)))`);

function solved() {
  const { variables, clauses } = parseDimacs(cnf);
  const solver = createSatSolver({ variables });
  for (const clause of clauses) solver.addClause(clause);
  return `s SATISFIABLE\nv ${solver.solve().assignment.join(' ')} 0\n`;
}

const output = solved();
const PREFIX = 'c map ';
const lines = cnf.split('\n');
const rows = lines.filter((line) => line.startsWith(PREFIX)).map((line) => JSON.parse(line.slice(PREFIX.length)));
const withRows = (changed) =>
  [lines[0], ...changed.map((row) => PREFIX + JSON.stringify(row)), ...lines.slice(1 + rows.length)].join('\n');

const fields = fc.oneof(
  { weight: 5, arbitrary: fc.nat(14) },
  fc.constantFrom(...new Set(rows.flat(3))),
  fc.constantFrom(-1, 0.5, 2 ** 31, 2 ** 53, null, '', '0', '1/0', [], [[]], {}, 'div', '/', 'mod', 'distinct'),
);
const wildEdits = fc.record({
  row: fc.nat(rows.length - 1),
  path: fc.array(fc.nat(), { minLength: 4, maxLength: 4 }),
  field: fc.option(fields, { nil: undefined }),
});
// Nearly all of those are refused at once. A reference to the row before is more often read, and then evaluated.
const references = rows.flatMap((fieldsOfRow, row) =>
  fieldsOfRow.flatMap((field, at) =>
    typeof field === 'number' && field > 0 ? [{ row, path: [at], field: field - 1 }] : [],
  ),
);
const edits = fc.oneof(wildEdits, fc.constantFrom(...references));

/** Replaces one field at any depth, or without a new one drops it. */
function edit(changed, { row, path, field }) {
  let list = changed[row];
  for (const step of path) {
    const at = step % Math.max(list.length, 1);
    if (Array.isArray(list[at]) && step !== path.at(-1)) list = list[at];
    else return list.splice(at, 1, ...(field === undefined ? [] : [structuredClone(field)]));
  }
}

test('the map has every newer kind of row', () => {
  expect(withRows(rows)).toBe(cnf);
  expect(rows.flat(2)).toEqual(
    expect.arrayContaining(['datatype', 'constructors', 'construct', 'field', 'const', 'literal', 'Array', 'BitVec']),
  );
});

test('a map with wrong fields gives a model or an error that names its line', () => {
  const seen = { answered: 0, refused: 0 };
  const property = fc.property(fc.array(edits, { minLength: 1, maxLength: 2 }), (list) => {
    const changed = structuredClone(rows);
    for (const each of list) edit(changed, each);
    try {
      expect(decodeDimacs(withRows(changed), output)).toMatch(/^sat\n\((?!.*(undefined|NaN|object)).*\)$/s);
      seen.answered++;
    } catch (error) {
      if (!(error instanceof ParseError || /is cut short/.test(error.message))) throw error;
      seen.refused++;
    }
  });
  fc.assert(property, { ...parameters(1500), unbiased: true });
  expect(Math.min(seen.answered, seen.refused)).toBeGreaterThan(100);
});

const DATATYPE = [
  ['head', 'D', 0, 'datatype'],
  ['sort', 0],
  ['sort', 'Int'],
  ['sort', 'Array', 1, 0],
];
const decoded = (...more) =>
  decodeDimacs(
    `${lines[0]}\n${[...more, ['end', 0, 0]].map((row) => `${PREFIX}${JSON.stringify(row)}\n`).join('')}p cnf 0 0\n`,
    's SATISFIABLE\nv 0\n',
  );

test.each([
  [[['constructors', 0, [['c', ['f', 2]]]]], 'line 7 column 1: .* recurs through an array'],
  [[['constructors', 0, [['c', ['f', 0]]]]], 'line 7 column 1: .* has no finite value'],
  [[], 'line 6 column 1: .* has no finite value'],
  [
    [
      ['constructors', 0, [['c']]],
      ['constructors', 0, [['d']]],
    ],
    'line 7 column 1: .* only a new datatype',
  ],
])('a datatype with the rows %j is refused', (more, message) => {
  expect(() => decoded(...DATATYPE, ...more, ['fun', 'd', [], 0], ['declared', 1])).toThrow(new RegExp(message));
});
