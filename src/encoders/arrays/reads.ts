import { entryOf } from '../../support/collections.js';
import { PairMap } from '../../support/pair-map.js';
import { Op } from '../../terms/op.js';
import type { Rewriter } from '../../terms/rewriter.js';
import { FALSE, NO_TERM, type Term, TRUE } from '../../terms/store.js';

/** Stands in the place of an index for all those that no term names. */
export const ELSEWHERE = 2 ** 30;

/** The functions that stand for the arrays of one constant or one function. */
interface Stem {
  readonly read: number;
  readonly elsewhere: (args: Term[]) => Term;
  /** Where any of its arrays has been read. */
  readonly indices: Set<Term>;
}

/** Builds the value of an array term at an index, without arrays of its sort. */
export class Reads {
  private readonly known = new PairMap();
  private readonly stems = new Map<number, Stem>();

  constructor(
    private readonly rewriter: Rewriter,
    /** The images of the terms of other sorts, and of arrays as arguments. */
    private readonly imageOf: (term: Term) => Term,
  ) {}

  get size(): number {
    return this.known.size;
  }

  at(array: Term, index: Term): Term {
    const { known } = this;
    const pending = [array];
    while (pending.length > 0) {
      const top = pending[pending.length - 1];
      const value = known.get(top, index) >= 0 ? known.get(top, index) : this.step(top, index, pending);
      if (value === NO_TERM) continue;
      known.set(top, index, value);
      pending.pop();
    }
    return known.get(array, index);
  }

  /** A constant or application of the array sort, spelt out from what was read of it. */
  spelt(base: Term, otherwise: Term): Term {
    const { store } = this.rewriter;
    const sort = store.sort(base);
    let array = store.make(Op.ConstArray, sort, [otherwise]);
    for (const index of this.stemOf(base).indices)
      array = store.make(Op.Store, sort, [array, index, this.ofBase(base, index)]);
    return array;
  }

  /** The value, or NO_TERM after pushing the arrays that it waits for. */
  private step(array: Term, index: Term, pending: Term[]): Term {
    const { rewriter, imageOf } = this;
    const { store } = rewriter;
    const below = (part: Term): Term => {
      const value = this.known.get(part, index);
      if (value < 0) pending.push(part);
      return value;
    };
    const op = store.op(array);
    if (op === Op.ConstArray) return imageOf(store.arg(array, 0));
    if (op !== Op.Store && op !== Op.Ite) return this.ofBase(array, index);
    const [first, second, third] = store.args(array);
    let condition = op === Op.Ite ? imageOf(first) : FALSE;
    if (op === Op.Store && index !== ELSEWHERE) condition = rewriter.equal(imageOf(second), index);
    const yes = condition === FALSE ? FALSE : op === Op.Ite ? below(second) : imageOf(third);
    const no = condition === TRUE ? FALSE : below(op === Op.Ite ? third : first);
    return yes === NO_TERM || no === NO_TERM ? NO_TERM : rewriter.ite(condition, yes, no);
  }

  private ofBase(base: Term, index: Term): Term {
    const { store } = this.rewriter;
    const stem = this.stemOf(base);
    const args = store.args(base).map(this.imageOf);
    if (index === ELSEWHERE) return stem.elsewhere(args);
    stem.indices.add(index);
    return store.make(Op.Apply, store.sort(base).args[1], [...args, index], stem.read);
  }

  private stemOf(base: Term): Stem {
    const { store } = this.rewriter;
    return entryOf(this.stems, store.payload(base), () => {
      const { name } = store.symbol(base);
      const [indexSort, range] = store.sort(base).args;
      const domain = store.args(base).map((arg) => store.sort(this.imageOf(arg)));
      const read = store.addSymbol({ name: `${name}!read`, domain: [...domain, indexSort], range });
      const symbol = { name: `${name}!elsewhere`, domain, range };
      const rest = domain.length === 0 ? store.addConstant(symbol) : store.addSymbol(symbol);
      return {
        read,
        indices: new Set(),
        elsewhere: (args) => (args.length === 0 ? rest : store.make(Op.Apply, range, args, rest)),
      };
    });
  }
}
