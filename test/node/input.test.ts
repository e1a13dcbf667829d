import { truncateSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readInput } from '../../src/node/input.js';
import { TolerantDecoder } from '../../src/node/text-decoder.js';
import { folderWith } from './sandbox.js';

const TEXT = '; café\n(echo "∀😀")\n';
const utf16 = (text: string) => Buffer.from(text, 'utf16le');
const FORMS: [string, Buffer][] = [
  ['UTF-8', Buffer.from(TEXT)],
  ['UTF-8 with a mark', Buffer.from(`\ufeff${TEXT}`)],
  ['UTF-16LE', utf16(TEXT)],
  ['UTF-16LE with a mark', utf16(`\ufeff${TEXT}`)],
  ['UTF-16BE', utf16(TEXT).swap16()],
  ['UTF-16BE with a mark', utf16(`\ufeff${TEXT}`).swap16()],
  [
    'UTF-8 with a Latin-1 comment',
    Buffer.concat([Buffer.from(TEXT.slice(0, 7), 'latin1'), Buffer.from(TEXT.slice(7))]),
  ],
];
const read = (bytes: Uint8Array | string) => readInput(join(folderWith({ input: bytes }), 'input'));

test.each(FORMS)('reads %s, plain and gzipped', (_, bytes) => {
  expect(read(bytes)).toBe(TEXT);
  expect(read(gzipSync(bytes))).toBe(TEXT);
});

test.each(FORMS)('decodes %s wherever it is cut', (_, bytes) => {
  const property = fc.property(fc.array(fc.integer({ min: 2, max: bytes.length }), { size: 'medium' }), (cuts) => {
    const ends = [...cuts.sort((a, b) => a - b), bytes.length];
    const decoder = new TolerantDecoder();
    const parts = ends.map((end, index) => decoder.decode(bytes.subarray(ends[index - 1], end), index === cuts.length));
    expect(parts.join('')).toBe(TEXT);
  });
  fc.assert(property, { seed: 1 });
});

test('reads the shortest files', () => {
  expect([read(''), read('x'), read(Uint8Array.of(0xe9))]).toEqual(['', 'x', 'é']);
});

test('says why a file cannot be read', () => {
  const folder = folderWith({ huge: '' });
  truncateSync(join(folder, 'huge'), 500_000_001);
  expect(() => readInput(join(folder, 'huge'))).toThrow('larger than the limit of 500 MB');
  expect(() => readInput(join(folder, 'absent'))).toThrow(/cannot read .*absent: no such file/);
  expect(() => readInput(folder)).toThrow('it is a folder');
  expect(() => read(gzipSync(TEXT).subarray(0, 20))).toThrow('its gzip data is damaged');
  expect(() => read(Buffer.from('\xfd7zXZ\0', 'latin1'))).toThrow('packed with xz');
});
