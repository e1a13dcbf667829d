import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { checkModel } from '../../src/testing/model-checker.js';
import { pigeonholeText } from '../dimacs/clauses.js';
import { eventually, folderWith, isRunning, processIdIn } from '../node/sandbox.js';
import { SAT_FORMULA, SAT_SCRIPT, scriptOf, UNSAT_SCRIPT } from './problems.js';
import { shell, start } from './run.js';

const HARD = scriptOf(pigeonholeText(16));

test.each(['smtblast f', 'smtblast solve f', 'smtblast <f', 'cat f | smtblast solve -', 'smtblast packed'])(
  '%s',
  (line) => {
    const packed = gzipSync(Buffer.from(`\ufeff${UNSAT_SCRIPT.replaceAll('\n', '\r\n')}`, 'utf16le'));
    expect(shell(folderWith({ f: UNSAT_SCRIPT, packed }), line)).toEqual({ status: 0, stdout: 'unsat\n', stderr: '' });
  },
);

test('prints a model, and statistics on standard error', () => {
  const { stdout, stderr } = shell(folderWith({ f: `${SAT_SCRIPT}(get-model)` }), 'smtblast f --stats --check-model');
  expect(stdout).toMatch(/^sat\n/);
  checkModel(SAT_FORMULA, stdout.slice(4));
  expect(stderr).toMatch(/^(.+: .+\n)+$/);
});

test('exits with 1 after an error response, or when the file is missing', () => {
  const folder = folderWith({ f: '(assert nothing)' });
  expect(shell(folder, 'smtblast f')).toMatchObject({ status: 1, stdout: expect.stringMatching(/^\(error "line 1/) });
  const stderr = 'smtblast: cannot read g: no such file or folder\n';
  expect(shell(folder, 'smtblast g')).toEqual({ status: 1, stdout: '', stderr });
});

test('answers each command as it arrives, and leaves at (exit)', async () => {
  const { child, seen, ended } = start(folderWith());
  child.stdin.write('(declare-const p Bool)(assert p)(check-sat)(assert (no');
  await eventually(() => expect(seen.stdout).toBe('sat\n'));
  child.stdin.write('t p))\n(check-sat)');
  await eventually(() => expect(seen.stdout).toBe('sat\nunsat\n'));
  child.stdin.write('(exit)');
  expect(await ended).toBe(0);
});

test('a timeout is unknown', () => {
  expect(shell(folderWith({ f: HARD }), 'smtblast f --timeout 0.2')).toMatchObject({ status: 0, stdout: 'unknown\n' });
});

describe('--sat-solver', () => {
  const STUCK = 'sleep 100 & echo $! >pid; wait # {}';

  test('can be smtblast itself', () => {
    const folder = folderWith({ f: `${SAT_SCRIPT}(get-model)` });
    const { stdout } = shell(folder, `smtblast f --sat-solver "touch called; '$node' '$bin' sat"`);
    checkModel(SAT_FORMULA, stdout.replace(/^sat\n/, ''));
    expect(readdirSync(folder)).toContain('called');
  });

  test('that is missing gives an error', () => {
    const { status, stdout } = shell(folderWith({ f: HARD }), 'smtblast f --sat-solver no-such-solver');
    expect([status, stdout]).toEqual([1, expect.stringMatching(/^\(error ".*'no-such-solver' was not found/)]);
  });

  test('is stopped by the timeout', async () => {
    const folder = folderWith({ f: scriptOf(pigeonholeText(5)) });
    const { seen, ended } = start(folder, 'f', '--timeout', '1.5', '--sat-solver', STUCK);
    const pid = await processIdIn(join(folder, 'pid'));
    expect([await ended, seen.stdout, readdirSync(folder)]).toEqual([0, 'unknown\n', ['f', 'pid']]);
    await eventually(() => expect(isRunning(pid)).toBe(false));
  });

  test.each(['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGKILL'] as const)('leaves nothing behind after %s', async (signal) => {
    const folder = folderWith({ f: HARD });
    const { child, ended } = start(folder, 'f', '--sat-solver', STUCK);
    const pid = await processIdIn(join(folder, 'pid'));
    expect(readdirSync(folder)).toHaveLength(3);
    child.kill(signal);
    expect(await ended).toBe(signal);
    if (signal !== 'SIGKILL') expect(readdirSync(folder)).toEqual(['f', 'pid']);
    await eventually(() => expect([isRunning(pid), readdirSync(folder)]).toEqual([false, ['f', 'pid']]));
  });
});
