import { type Declaration, declare, type Formula, type Term, term } from './formula.js';
import type { Sort } from './sorts.js';

const constants = (names: string, sort: Sort) => [...names].map((name) => term(declare(name, [], sort)));

const CONSTANTS: Record<Sort, Term[]> = {
  U: constants('abcde', 'U'),
  V: constants('wxyz', 'V'),
  Bool: constants('pqr', 'Bool'),
};

const FUNCTIONS: Declaration[] = [
  declare('f', ['U'], 'U'),
  declare('g', ['U', 'U'], 'U'),
  declare('h', ['U'], 'V'),
  declare('k', ['V', 'Bool'], 'U'),
  declare('m', ['Bool'], 'V'),
  declare('P', ['U'], 'Bool'),
  declare('Q', ['U', 'V'], 'Bool'),
  declare('R', ['Bool'], 'Bool'),
];

/**
 * Uniformly random formulas are nearly always satisfiable, or fail for a Boolean reason. So these are built around
 * a contradiction of equality reasoning, which is then disguised and often loosened into a near miss.
 */
export class RandomFormula {
  /** Terms are drawn from a small pool, so that they meet each other and brute force stays quick. */
  private readonly pool: Record<Sort, Term[]> = {};

  /** @param below gives a random integer from 0 up to, but not including, its argument */
  constructor(private readonly below: (bound: number) => number) {
    for (const [sort, all] of Object.entries(CONSTANTS)) this.pool[sort] = all.slice(0, 3 + below(all.length - 2));
    for (let count = below(6); count > 0; count--) {
      const made = this.compound();
      this.pool[made.sort].push(made);
    }
  }

  build(): Formula {
    const patterns = [this.cycle, this.cycle, this.congruence, this.congruence, this.congruence, this.pigeons];
    const core = this.chance(90) ? this.pick(patterns).call(this) : [];
    if (core.length > 0 && this.chance(55)) {
      const index = this.below(core.length);
      const loosened = [term('not', core[index]), term('or', core[index], this.literal()), this.literal()];
      core[index] = this.pick(loosened);
    }
    const noise = this.some(core.length > 0 ? 0 : 1, core.length > 0 ? 2 : 6, () => this.boolean(this.below(4)));
    return { assertions: this.shuffled([...core.map((fact) => this.disguised(fact)), ...noise]) };
  }

  /** A path of equalities whose ends differ. */
  private cycle(): Term[] {
    const path = this.shuffled(this.pool[this.pick(['U', 'U', 'V'])]).slice(0, 3 + this.below(4));
    return [...this.links(path), this.different(path[0], path[path.length - 1])];
  }

  /** Equal terms in one context, said to differ. */
  private congruence(): Term[] {
    const path = this.shuffled(this.pool[this.pick(['U', 'U', 'U', 'V', 'Bool'])]).slice(0, 2 + this.below(2));
    let [left, right] = [path[0], path[path.length - 1]];
    for (let depth = 1 + this.below(2); depth > 0; depth--) {
      const { sort } = left;
      const symbol = this.pick(FUNCTIONS.filter(({ parameters }) => parameters.includes(sort)));
      const hole = this.pick([symbol.parameters.indexOf(sort), symbol.parameters.lastIndexOf(sort)]);
      const others = symbol.parameters.map((parameter) => this.pick(this.pool[parameter]));
      [left, right] = [left, right].map((filler) => term(symbol, ...others.with(hole, filler)));
    }
    return [...this.links(path), this.different(left, right)];
  }

  /** Distinct terms, each confined to a range that is too small for all of them. */
  private pigeons(): Term[] {
    const pigeons = this.shuffled(this.pool.U).slice(0, 3);
    const holes = this.some(2, 2, () => term(FUNCTIONS[0], this.pick(this.pool.U)));
    const ranges = pigeons.map((pigeon) => term('or', ...holes.map((hole) => term('=', pigeon, hole))));
    return [...ranges, term('distinct', ...pigeons)];
  }

  private links(path: Term[]): Term[] {
    if (this.chance(10)) return [term('=', ...path)];
    return path.slice(1).map((to, index) => {
      const from = path[index];
      const via = () => this.pick(this.pool[to.sort]);
      const detour = (middle: Term) => term('and', term('=', from, middle), term('=', middle, to));
      if (this.chance(15)) return term('or', detour(via()), detour(via()));
      if (this.chance(10)) return term('=', from, term('ite', term('=', from, to), via(), to));
      return term('=', ...this.shuffled([from, to]));
    });
  }

  private different(left: Term, right: Term): Term {
    return this.chance(30) ? term('distinct', left, right) : term('not', term('=', left, right));
  }

  /** Says the same as `fact`, mostly in a way that substituting top-level equalities cannot see through. */
  private disguised(fact: Term): Term {
    const guard = this.literal();
    const opposite = term('not', guard);
    return this.pick([
      fact,
      fact,
      fact,
      term('and', term('or', guard, fact), term('or', fact, opposite)),
      term('and', term('=>', guard, fact), term('=>', opposite, fact)),
      term('=', guard, term('xor', fact, opposite)),
      term('not', term('xor', guard, fact, opposite)),
      term('ite', guard, term('and', guard, fact), term('or', guard, fact)),
    ]);
  }

  private compound(): Term {
    if (this.chance(25)) {
      const branches = this.pool[this.pick(['U', 'U', 'V'])];
      return term('ite', this.literal(), this.pick(branches), this.pick(branches));
    }
    const symbol = this.pick(FUNCTIONS);
    const argument = (sort: Sort) => (sort === 'Bool' ? this.literal() : this.pick(this.pool[sort]));
    return term(symbol, ...symbol.parameters.map(argument));
  }

  private boolean(depth: number): Term {
    if (depth === 0) return this.literal();
    const operand = () => this.boolean(this.below(depth));
    const operator = this.pick(['not', 'and', 'or', 'or', 'xor', '=>', '=', 'distinct', 'ite'] as const);
    if (operator === 'not') return term(operator, operand());
    if (operator === 'ite') return term(operator, operand(), operand(), operand());
    return term(operator, ...this.some(2, this.chance(40) ? 4 : 2, operand));
  }

  private literal(): Term {
    const atom = this.atom();
    return this.chance(40) ? term('not', atom) : atom;
  }

  private atom(): Term {
    if (this.chance(3)) return term(this.pick(['true', 'false'] as const));
    if (this.chance(35)) return this.pick(this.pool.Bool);
    const terms = this.pool[this.pick(['U', 'U', 'V'])];
    const count = this.chance(15) ? 3 + this.below(2) : 2;
    const args = this.chance(5)
      ? this.some(count, count, () => this.pick(terms))
      : this.shuffled(terms).slice(0, count);
    return term(this.chance(25) ? 'distinct' : '=', ...args);
  }

  private chance(percent: number): boolean {
    return this.below(100) < percent;
  }

  private pick<T>(items: readonly T[]): T {
    return items[this.below(items.length)];
  }

  private some<T>(least: number, most: number, make: () => T): T[] {
    return Array.from({ length: least + this.below(most - least + 1) }, make);
  }

  private shuffled<T>(items: readonly T[]): T[] {
    const rest = [...items];
    return items.map(() => rest.splice(this.below(rest.length), 1)[0]);
  }
}
