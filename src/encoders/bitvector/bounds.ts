// A counter that starts at zero and goes up by one in each of n steps needs log n bits, but its adders alone would
// let a carry reach bit n. An upper bound on each word shows which bits are always zero.
import { literalOf, onesOf } from '../../terms/bitvector/slices.js';
import { log2 } from '../../terms/bitvector/sums.js';
import { Op } from '../../terms/op.js';
import type { Term, TermStore } from '../../terms/store.js';

const greater = (a: bigint, b: bigint): bigint => (a > b ? a : b);
const lesser = (a: bigint, b: bigint): bigint => (a < b ? a : b);

export const bitsFor = (value: bigint): number => (value === 0n ? 0 : log2(value) + 1);

/** An unsigned value that a term in normal form never exceeds, given one for each argument of a bit-vector sort. */
export function upperBound(store: TermStore, term: Term, boundOf: (arg: Term) => bigint): bigint {
  const ones = onesOf(store.width(term));
  const args = store.args(term);
  switch (store.op(term)) {
    case Op.Literal:
      return store.literal(term) as bigint;
    case Op.Ite:
      return greater(boundOf(args[1]), boundOf(args[2]));
    case Op.Concat:
      return args.reduce((high, arg) => (high << BigInt(store.width(arg))) | boundOf(arg), 0n);
    case Op.Extract:
      return lesser(ones, boundOf(args[0]) >> BigInt(store.payload(term)));
    case Op.BvAnd:
      return args.map(boundOf).reduce(lesser);
    case Op.BvOr:
    case Op.BvXor:
      return onesOf(bitsFor(args.map(boundOf).reduce(greater)));
    case Op.BvAdd:
      return args.map(boundOf).reduce((a, b) => lesser(ones, a + b));
    case Op.BvMul:
      return args.map(boundOf).reduce((a, b) => lesser(ones, a * b));
    case Op.BvUdiv: {
      const divisor = literalOf(store, args[1]);
      return divisor ? boundOf(args[0]) / divisor : ones;
    }
    case Op.BvUrem: {
      const divisor = literalOf(store, args[1]);
      return divisor ? lesser(boundOf(args[0]), divisor - 1n) : boundOf(args[0]);
    }
    case Op.BvLshr:
      return boundOf(args[0]);
    default:
      return ones;
  }
}
