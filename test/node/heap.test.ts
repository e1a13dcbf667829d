import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { BIN } from '../cli/run.js';

// Each record is two of the one before, and the solver spells a finite record out.
const records = Array.from(
  { length: 40 },
  (_, i) => `(declare-datatype D${i + 1} ((c${i} (f${i} D${i}) (g${i} D${i}))))`,
);
const script = `(define-sort D0 () Bool)${records.join('')}
  (push)
  (declare-const a D40)
  (declare-const b D40)
  (declare-fun p (D40) Bool)
  (assert (xor (p a) (p b)))
  (check-sat)
  (get-info :reason-unknown)
  (pop)
  (check-sat)`;

test('a check that would fill the heap is unknown, and the script goes on', () => {
  const { status, stdout, stderr } = spawnSync(process.execPath, ['--max-old-space-size=64', BIN, '-'], {
    input: script,
    encoding: 'utf8',
  });
  expect({ status, stdout }).toEqual({ status: 0, stdout: 'unknown\n(:reason-unknown memout)\nsat\n' });
  expect(stderr).toContain('the heap of 64 MB is nearly full');
});
