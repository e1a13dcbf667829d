/**
 * Is told how the set of clauses changes. Each clause is `literals[start]` up to `literals[end - 1]`, and can be read
 * only during the call.
 */
export interface ProofSink {
  /** Unit propagation over the clauses so far refutes this one's negation. The empty clause is the last call. */
  add(literals: Int32Array, start: number, end: number): void;
  remove(literals: Int32Array, start: number, end: number): void;
}
