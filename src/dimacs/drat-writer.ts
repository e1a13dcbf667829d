import { toDimacs } from '../sat/literal.js';
import type { ProofSink } from '../sat/proof-sink.js';

const CHUNK_CHARACTERS = 1 << 16;

/** Streams a proof as DRAT text: DIMACS clauses, with `d` before those that are deleted. Call `flush` at the end. */
export class DratWriter implements ProofSink {
  private readonly encoder = new TextEncoder();
  private text = '';

  /** @param write may keep the chunks it is given */
  constructor(private readonly write: (chunk: Uint8Array) => void) {}

  add(literals: Int32Array, start: number, end: number): void {
    for (let i = start; i < end; i++) this.text += `${toDimacs(literals[i])} `;
    this.text += '0\n';
    if (this.text.length >= CHUNK_CHARACTERS) this.flush();
  }

  remove(literals: Int32Array, start: number, end: number): void {
    this.text += 'd ';
    this.add(literals, start, end);
  }

  flush(): void {
    if (this.text !== '') this.write(this.encoder.encode(this.text));
    this.text = '';
  }
}
