// The evaluator's part for bit-vectors: each operator on unsigned integers, as the standard defines it.
import { Op } from '../op.js';
import type { Term, TermStore } from '../store.js';

export function bitVectorMeaning(store: TermStore, term: Term, args: readonly bigint[]): bigint | boolean {
  const width = store.width(store.arg(term, 0));
  if (store.isBool(term)) return holds(store.op(term), args[0], args[1] ?? 0n, width);
  return BigInt.asUintN(store.width(term), unwrapped(store, term, args, width));
}

function holds(op: Op, a: bigint, b: bigint, width: number): boolean {
  const [x, y] = [BigInt.asIntN(width, a), BigInt.asIntN(width, b)];
  const passesSigned = (exact: bigint): boolean => BigInt.asIntN(width, exact) !== exact;
  const passesUnsigned = (exact: bigint): boolean => BigInt.asUintN(width, exact) !== exact;
  switch (op) {
    case Op.BvUlt:
      return a < b;
    case Op.BvUle:
      return a <= b;
    case Op.BvUgt:
      return a > b;
    case Op.BvUge:
      return a >= b;
    case Op.BvSlt:
      return x < y;
    case Op.BvSle:
      return x <= y;
    case Op.BvSgt:
      return x > y;
    case Op.BvSge:
      return x >= y;
    case Op.BvNego:
      return passesSigned(-x);
    case Op.BvUaddo:
      return passesUnsigned(a + b);
    case Op.BvSaddo:
      return passesSigned(x + y);
    case Op.BvUsubo:
      return passesUnsigned(a - b);
    case Op.BvSsubo:
      return passesSigned(x - y);
    case Op.BvUmulo:
      return passesUnsigned(a * b);
    case Op.BvSmulo:
      return passesSigned(x * y);
    default:
      return y !== 0n && passesSigned(x / y);
  }
}

/** The result before it is reduced to the term's width. */
function unwrapped(store: TermStore, term: Term, args: readonly bigint[], width: number): bigint {
  const [a, b = 0n] = args;
  const [x, y] = [BigInt.asIntN(width, a), BigInt.asIntN(width, b)];
  const size = BigInt(width);
  const distance = b < size ? b : size;
  const payload = BigInt(store.payload(term));
  switch (store.op(term)) {
    case Op.Concat:
      return args.reduce((high, low, i) => (high << BigInt(store.width(store.arg(term, i)))) | low);
    case Op.Extract:
      return a >> payload;
    case Op.ZeroExtend:
      return a;
    case Op.SignExtend:
      return x;
    case Op.Repeat:
      return BigInt(
        `0b${a
          .toString(2)
          .padStart(width, '0')
          .repeat(store.width(term) / width)}`,
      );
    case Op.RotateLeft:
      return (a << payload) | (a >> (size - payload));
    case Op.RotateRight:
      return (a >> payload) | (a << (size - payload));
    case Op.BvNot:
      return ~a;
    case Op.BvNeg:
      return -a;
    case Op.BvAnd:
      return args.reduce((left, right) => left & right);
    case Op.BvOr:
      return args.reduce((left, right) => left | right);
    case Op.BvXor:
      return args.reduce((left, right) => left ^ right);
    case Op.BvNand:
      return ~(a & b);
    case Op.BvNor:
      return ~(a | b);
    case Op.BvXnor:
      return ~(a ^ b);
    case Op.BvComp:
      return a === b ? 1n : 0n;
    case Op.BvAdd:
      return args.reduce((left, right) => left + right);
    case Op.BvSub:
      return args.reduce((left, right) => left - right);
    case Op.BvMul:
      return args.reduce((left, right) => BigInt.asUintN(width, left * right));
    case Op.BvUdiv:
      return b === 0n ? -1n : a / b;
    case Op.BvUrem:
      return b === 0n ? a : a % b;
    case Op.BvSdiv:
      if (y === 0n) return x < 0n ? 1n : -1n;
      return x / y;
    case Op.BvSrem:
      return y === 0n ? x : x % y;
    case Op.BvSmod:
      return y === 0n ? x : ((x % y) + y) % y;
    case Op.BvShl:
      return a << distance;
    case Op.BvLshr:
      return a >> distance;
    default:
      return x >> distance;
  }
}
