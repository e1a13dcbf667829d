/** What a term node is. Stored formats use the names in `operators.ts`, never these numbers. */
export enum Op {
  False,
  True,
  /** The payload indexes the store's symbols. */
  Constant,
  /** An element of an uninterpreted sort, numbered by the payload; different numbers are different elements. */
  Element,
  /** The payload indexes the store's symbols. */
  Apply,
  Not,
  And,
  Or,
  /** Only in input: the rewriter removes it. */
  Implies,
  /** Only in input. */
  Xor,
  /** Chained in input, binary once rewritten. */
  Equal,
  Distinct,
  Ite,
}
