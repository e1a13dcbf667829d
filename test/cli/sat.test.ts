import { once } from 'node:events';
import { expect, test } from 'vitest';
import { pigeonholeText } from '../dimacs/clauses.js';
import { eventually, folderWith } from '../node/sandbox.js';
import { shell, start } from './run.js';

const SAT = 'p cnf 2 2\n1 2 0\n-1 0\n';
const ANSWER = { status: 10, stdout: 's SATISFIABLE\nv -1 2 0\n', stderr: '' };

test.each([
  'smtblast sat f',
  'smtblast sat - <f',
  'cat f | smtblast sat -',
  'gzip <f | smtblast sat -',
  'cat f | smtblast sat /dev/stdin',
  'smtblast --seed 5 sat -- f',
])('%s gives competition output', (line) => {
  expect(shell(folderWith({ f: SAT }), line)).toEqual(ANSWER);
});

test('unsat exits with 20, and statistics go to standard error', () => {
  expect(shell(folderWith({ f: pigeonholeText(4) }), 'smtblast sat f --stats')).toEqual({
    status: 20,
    stdout: 's UNSATISFIABLE\n',
    stderr: expect.stringMatching(/^conflicts: [1-9]/m),
  });
});

test('a timeout is unknown, with its reason', () => {
  const result = shell(folderWith({ f: pigeonholeText(16) }), 'smtblast sat f --timeout 0.1');
  expect(result).toEqual({ status: 0, stdout: 'c timeout\ns UNKNOWN\n', stderr: '' });
});

test('bad input names the file and the place', () => {
  expect(shell(folderWith({ f: 'p cnf 1 1\n1 x 0\n' }), 'smtblast sat f')).toEqual({
    status: 1,
    stdout: '',
    stderr: "smtblast: f: line 2 column 3: expected a literal or 0, found 'x'\n",
  });
});

test('Ctrl-C ends a busy search', async () => {
  const { child, seen, ended } = start(folderWith({ f: `${pigeonholeText(16)}1 2 3 0\n` }), 'sat', 'f');
  await eventually(() => expect(seen.stderr).toContain('warning: the header declares'));
  child.kill('SIGINT');
  expect(await ended).toBe('SIGINT');
});

test('a closed pipe is quiet', async () => {
  const { child, seen, ended } = start(folderWith({ f: 'p cnf 200000 0\n' }), 'sat', 'f');
  await once(child.stdout, 'data');
  child.stdout.destroy();
  expect([await ended, seen.stderr]).toEqual([141, '']);
});

test('slow pipes in non-blocking mode lose nothing', () => {
  // Node makes a pipe non-blocking when its stream is first touched.
  const folder = folderWith({ f: 'p cnf 50000 0\n', 'touch.cjs': 'process.stdin; process.stdout;' });
  const line = '(sleep 0.3; cat f) | NODE_OPTIONS="-r ./touch.cjs" smtblast sat - | (sleep 0.8; wc -w)';
  const { stdout, stderr } = shell(folder, line);
  expect({ stdout, stderr }).toEqual({ stdout: shell(folder, 'smtblast sat f | wc -w').stdout, stderr: '' });
  expect(Number(stdout)).toBeGreaterThan(50_000);
});
