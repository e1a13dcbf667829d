import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Circuit, Gate, HIGH, LOW } from '../../src/encoders/boolean/circuit.js';
import { parameters } from '../solver/agreement.js';
import { simulate } from './meanings.js';

/** On truth tables of four inputs, as 16 bits. */
const TABLES = {
  and: (a, b) => a & b,
  or: (a, b) => a | b,
  xor: (a, b) => a ^ b,
  ite: (a, b, c) => (a & b) | (~a & c),
  majority: (a, b, c) => (a & b) | (a & c) | (b & c),
};

const index = fc.noBias(fc.nat(9999));
const steps = fc.array(fc.tuple(fc.constantFrom('and', 'and', 'or', ...Object.keys(TABLES)), index, index, index), {
  minLength: 12,
  maxLength: 24,
});

test('every wire has the truth table that was asked for', () => {
  const property = fc.property(steps, fc.integer({ min: 2, max: 4 }), (program, count) => {
    const circuit = new Circuit();
    const inputs = [0xaaaa, 0xcccc, 0xf0f0, 0xff00].slice(0, count).map((table) => [circuit.input(), table]);
    const known = [[LOW, 0], ...inputs];
    for (const [gate, ...picks] of program) {
      const operands = picks.map((pick) => {
        const [wire, table] = known[(pick >> 2) % (pick & 2 ? known.length : Math.min(known.length, count + 4))];
        return pick & 1 ? [wire ^ HIGH, table ^ 0xffff] : [wire, table];
      });
      known.push([
        circuit[gate](...operands.map(([wire]) => wire)),
        TABLES[gate](...operands.map(([, table]) => table)),
      ]);
    }
    const tables = known.map(() => 0);
    for (let row = 0; row < 16; row++) {
      const read = simulate(circuit, new Map(inputs.map(([wire, table]) => [wire, (table >> row) & 1])));
      for (const [i, [wire]] of known.entries()) tables[i] |= read(wire) << row;
    }
    expect(tables).toEqual(known.map(([, table]) => table));
  });
  fc.assert(property, parameters(4000));
});

test('a carry spelt with and, or and xor is one majority gate, whatever the signs', () => {
  for (let signs = 0; signs < 8; signs++) {
    for (const either of ['or', 'xor']) {
      const circuit = new Circuit();
      const [x, y, z] = [0, 1, 2].map((bit) => circuit.input() ^ ((signs >> bit) & 1));
      const carry = circuit.or(circuit.and(x, y), circuit.and(z, circuit[either](x, y)));
      expect(circuit.gate(carry)).toBe(Gate.Majority);
      expect(carry).toBe(circuit.majority(x, y, z));
    }
  }
});
