import { grown } from '../../support/int-list.js';
import { hashPair } from '../../support/pair-map.js';

/** Twice a node of a circuit, plus one if negated. */
export type Wire = number;

export const LOW: Wire = 0;
export const HIGH: Wire = 1;

export enum Gate {
  Input,
  And,
  Xor,
  Ite,
}

const FIELDS = 4;

/** Boolean gates with structural hashing: a gate over the same wires is built once, and trivial ones not at all. */
export class Circuit {
  /** Node 0 is the constant. */
  size = 1;
  /** For each node its gate and three operands. */
  private nodes = new Int32Array(FIELDS * 256);
  /** How many gates read each node, counted up to 2. */
  private readers = new Uint8Array(256);
  private table = new Int32Array(512);
  private gates = 0;

  gate(wire: Wire): Gate {
    return this.nodes[FIELDS * (wire >> 1)];
  }

  operand(wire: Wire, index: number): Wire {
    return this.nodes[FIELDS * (wire >> 1) + 1 + index];
  }

  isInput(wire: Wire): boolean {
    return this.gate(wire) === Gate.Input;
  }

  isShared(wire: Wire): boolean {
    return this.readers[wire >> 1] > 1;
  }

  input(): Wire {
    return this.append(Gate.Input, 0, 0, 0);
  }

  and(a: Wire, b: Wire): Wire {
    if (a > b) return this.and(b, a);
    if (a === LOW || a === (b ^ 1)) return LOW;
    if (a === HIGH || a === b) return b;
    return this.find(Gate.And, a, b, 0);
  }

  or(a: Wire, b: Wire): Wire {
    return this.and(a ^ 1, b ^ 1) ^ 1;
  }

  xor(a: Wire, b: Wire): Wire {
    const sign = (a ^ b) & 1;
    const low = Math.min(a, b) & ~1;
    const high = Math.max(a, b) & ~1;
    if (low === high) return LOW ^ sign;
    return (low === LOW ? high : this.find(Gate.Xor, low, high, 0)) ^ sign;
  }

  ite(condition: Wire, yes: Wire, no: Wire): Wire {
    if (condition & 1) return this.ite(condition ^ 1, no, yes);
    if (condition === LOW || yes === no) return no;
    if (yes === HIGH || yes === condition) return this.or(condition, no);
    if (yes === LOW || yes === (condition ^ 1)) return this.and(condition ^ 1, no);
    if (no === HIGH || no === (condition ^ 1)) return this.or(condition ^ 1, yes);
    if (no === LOW || no === condition) return this.and(condition, yes);
    if (yes === (no ^ 1)) return this.xor(condition, no);
    const sign = yes & 1;
    return this.find(Gate.Ite, condition, yes ^ sign, no ^ sign) ^ sign;
  }

  private find(gate: Gate, a: Wire, b: Wire, c: Wire): Wire {
    const slot = this.slotOf(gate, a, b, c);
    if (this.table[slot] !== 0) return 2 * this.table[slot];
    const wire = this.append(gate, a, b, c);
    this.table[slot] = wire >> 1;
    this.read(a);
    this.read(b);
    this.read(c);
    if (2 * ++this.gates > this.table.length) this.growTable();
    return wire;
  }

  private slotOf(gate: Gate, a: Wire, b: Wire, c: Wire): number {
    const { table, nodes } = this;
    const mask = table.length - 1;
    let slot = hashPair(hashPair(a, b), c + gate) & mask;
    for (; table[slot] !== 0; slot = (slot + 1) & mask) {
      const at = FIELDS * table[slot];
      if (nodes[at + 1] === a && nodes[at + 2] === b && nodes[at + 3] === c && nodes[at] === gate) break;
    }
    return slot;
  }

  private read(wire: Wire): void {
    if (this.readers[wire >> 1] < 2) this.readers[wire >> 1]++;
  }

  private append(gate: Gate, a: Wire, b: Wire, c: Wire): Wire {
    const at = FIELDS * this.size;
    if (at === this.nodes.length) {
      this.nodes = grown(this.nodes, 0);
      this.readers = grown(this.readers, 0);
    }
    const { nodes } = this;
    nodes[at] = gate;
    nodes[at + 1] = a;
    nodes[at + 2] = b;
    nodes[at + 3] = c;
    return 2 * this.size++;
  }

  private growTable(): void {
    const { nodes } = this;
    this.table = new Int32Array(this.table.length * 4);
    for (let node = 1, at = FIELDS; node < this.size; node++, at += FIELDS) {
      if (nodes[at] !== Gate.Input)
        this.table[this.slotOf(nodes[at], nodes[at + 1], nodes[at + 2], nodes[at + 3])] = node;
    }
  }
}
