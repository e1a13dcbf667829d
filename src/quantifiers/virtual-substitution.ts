// Loos and Weispfenning, "Applying linear quantifier elimination", 1993. The atoms cut the line into intervals on which
// the formula is constant. If it holds anywhere, it holds at the left end of a stretch where it does: at minus infinity,
// on a weak lower bound, or just above a strict one. The right ends serve as well, so the fewer are taken.
import { UnsupportedError } from '../support/errors.js';
import { negated, over, type Rational, sign } from '../support/rational.js';
import type { Task } from '../support/task.js';
import { abridged } from '../support/wording.js';
import { atMostZero, isZero } from '../terms/arithmetic/atoms.js';
import { LinearForm } from '../terms/arithmetic/linear.js';
import { conjuncts } from '../terms/junctions.js';
import { Op } from '../terms/op.js';
import { BOTH, flipped, NEGATIVE, POSITIVE } from '../terms/polarity.js';
import type { Rewriter } from '../terms/rewriter.js';
import { FALSE, type Term, type TermStore, TRUE } from '../terms/store.js';
import { walk } from '../terms/walk.js';
import { ABOVE, AT, BELOW, ordersOf, tightConjunction, tightDisjunction } from './bounds.js';

/** An atom as `slope · (variable - root) ⋈ 0`. */
interface Constraint {
  readonly slope: Rational;
  readonly root: Term;
  readonly orders: number;
  readonly polarity: number;
}

/** `root` moved by `side` times an infinitely small amount; without a root, infinitely far against `side`. */
interface TestPoint {
  readonly root: Term | undefined;
  readonly side: number;
}

/** The subterms that mention the variable, arguments first. */
export function dependents(store: TermStore, root: Term, variable: Term): Set<Term> {
  const seen = new Set<Term>();
  const found = new Set<Term>();
  walk(
    store,
    root,
    (term) => term < variable || seen.has(term),
    (term) => {
      seen.add(term);
      if (term === variable || store.args(term).some((arg) => found.has(arg))) found.add(term);
    },
  );
  return found;
}

/** One variable in one formula, which is in normal form and has no quantifiers. */
export class Occurrences {
  readonly points: readonly TestPoint[];
  private readonly formula: Term;
  private readonly terms: readonly Term[];
  private readonly constraints = new Map<Term, Constraint>();

  constructor(
    private readonly rewriter: Rewriter,
    formula: Term,
    private readonly variable: Term,
  ) {
    const { store } = rewriter;
    this.formula = this.withoutChoices(formula);
    this.terms = [...dependents(store, this.formula, variable)].filter((term) => store.isBool(term));
    const polarities = new Map([[this.formula, POSITIVE]]);
    for (const term of this.terms.toReversed()) {
      const polarity = polarities.get(term) as number;
      const op = store.op(term);
      if (ordersOf(store, term) !== 0) this.constraints.set(term, this.constraintOf(term, polarity));
      for (const [i, arg] of store.args(term).entries()) {
        const handed =
          op === Op.Not ? flipped(polarity) : op === Op.Equal || (op === Op.Ite && i === 0) ? BOTH : polarity;
        polarities.set(arg, (polarities.get(arg) ?? 0) | handed);
      }
    }
    const equation = conjuncts(rewriter, [this.formula])
      .map((part) => this.constraints.get(part))
      .find((constraint) => constraint?.orders === AT);
    const [fromLeft, fromRight] = [1, -1].map((side) => this.pointsOn(side));
    this.points = equation
      ? [{ root: equation.root, side: 0 }]
      : fromLeft.length <= fromRight.length
        ? fromLeft
        : fromRight;
  }

  /** One formula for each test point; some value of the variable satisfies the formula exactly if one of them holds. */
  *cases(): Task<Term[]> {
    const { rewriter } = this;
    const { store } = rewriter;
    const cases: Term[] = [];
    for (const point of this.points) {
      const images = new Map<Term, Term>();
      for (const term of this.terms) {
        const constraint = this.constraints.get(term);
        const args = store.args(term).map((arg) => images.get(arg) ?? arg);
        const op = store.op(term);
        if (constraint) images.set(term, this.substituted(constraint, point));
        else
          images.set(
            term,
            op === Op.And
              ? tightConjunction(rewriter, args)
              : op === Op.Or
                ? tightDisjunction(rewriter, args)
                : rewriter.rebuild(term, args),
          );
      }
      cases.push(images.get(this.formula) ?? this.formula);
      if (cases[cases.length - 1] === TRUE) return [TRUE];
      yield;
    }
    return cases;
  }

  /** Splits on each ite of numbers that holds the variable, and refuses any other place but a sum. */
  private withoutChoices(formula: Term): Term {
    const { rewriter, variable } = this;
    const { store } = rewriter;
    for (let current = formula; ; ) {
      const terms = dependents(store, current, variable);
      const choices = [...terms].filter((term) => store.op(term) === Op.Ite && store.isNumber(term));
      const isPlain = (term: Term): boolean => {
        const op = store.op(term);
        if (op === Op.Equal || op === Op.Ite)
          return store.isBool(store.arg(term, 1)) || store.isNumber(store.arg(term, 1));
        return term === variable || PLAIN_OPS.includes(op);
      };
      if (![...terms].every(isPlain)) {
        const name = abridged(store.symbol(variable).name);
        throw new UnsupportedError(
          `the quantified variable ${name} stands under a function or outside linear real arithmetic, where smtblast cannot eliminate it`,
        );
      }
      if (choices.length === 0) return current;
      const images = new Map<Term, Term>();
      for (const term of terms) {
        if (!store.isBool(term)) continue;
        const split = ordersOf(store, term) === 0 ? undefined : this.split(term, terms);
        images.set(
          term,
          split ??
            rewriter.rebuild(
              term,
              store.args(term).map((arg) => images.get(arg) ?? arg),
            ),
        );
      }
      current = images.get(current) as Term;
    }
  }

  private split(atom: Term, dependent: ReadonlySet<Term>): Term {
    const { rewriter } = this;
    const { store } = rewriter;
    const form = LinearForm.between(store, store.arg(atom, 0), store.arg(atom, 1));
    const choice = form.bases().findLast((base) => store.op(base) === Op.Ite && dependent.has(base));
    if (choice === undefined) return atom;
    const coefficient = form.coefficients.get(choice) as Rational;
    const [yes, no] = [1, 2].map((branch) => {
      const part = new LinearForm(store)
        .addForm(form, 1)
        .add(choice, negated(coefficient))
        .add(store.arg(choice, branch), coefficient);
      return this.holdsOf(part.opened(), ordersOf(store, atom));
    });
    return rewriter.ite(store.arg(choice, 0), yes, no);
  }

  private constraintOf(atom: Term, polarity: number): Constraint {
    const { store } = this.rewriter;
    const form = LinearForm.between(store, store.arg(atom, 0), store.arg(atom, 1));
    const slope = form.coefficients.get(this.variable) as Rational;
    const root = form.scale(over(-1, slope)).add(this.variable, 1).toTerm(store.sorts.real);
    return { slope, root, orders: ordersOf(store, atom), polarity };
  }

  /** The points at which a literal turns true, as the variable moves towards `side`. */
  private pointsOn(side: number): TestPoint[] {
    const points = new Map<string, TestPoint>([['', { root: undefined, side }]]);
    for (const { slope, root, orders, polarity } of this.constraints.values()) {
      const [before, after] = sign(slope) === side ? [BELOW, ABOVE] : [ABOVE, BELOW];
      for (const holds of [polarity & POSITIVE ? orders : 0, polarity & NEGATIVE ? 7 - orders : 0]) {
        if (holds & AT && !(holds & before)) points.set(`${root}`, { root, side: 0 });
        else if (holds & after && !(holds & AT)) points.set(`${root}+`, { root, side });
      }
    }
    return [...points.values()];
  }

  private substituted({ slope, root, orders }: Constraint, point: TestPoint): Term {
    const drift = sign(slope) * point.side;
    if (point.root === undefined) return orders & (drift > 0 ? BELOW : ABOVE) ? TRUE : FALSE;
    const form = LinearForm.between(this.rewriter.store, point.root, root).scale(slope);
    // Next to a zero of the form, the sign is that of the drift.
    const atZero = orders & (drift === 0 ? AT : drift > 0 ? ABOVE : BELOW) ? AT : 0;
    return this.holdsOf(form, (orders & ~AT) | atZero);
  }

  private holdsOf(form: LinearForm, orders: number): Term {
    if (orders === 0) return FALSE;
    return orders === AT ? isZero(this.rewriter, form) : atMostZero(this.rewriter, form, orders === BELOW);
  }
}

const PLAIN_OPS: readonly Op[] = [Op.Not, Op.And, Op.Or, Op.Add, Op.Multiply, Op.AtMost, Op.Below, Op.ToReal];
