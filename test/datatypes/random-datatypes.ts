// Formulas over datatypes that are themselves random: with one value, finite, recursive, mutual, or holding arrays.
import { problems } from '../oracle/mixed.js';

const BASES = { Bool: ['true', 'false'], Int: ['0', '1'], '(_ BitVec 1)': ['#b0', '#b1'] };
const OPTION = '(declare-datatypes ((Opt 1)) ((par (T) ((none) (some (val T))))))';

/** Gives the operations on the new sorts, each as its name, its range and its domain. */
function declareDatatypes(dice) {
  const known = Object.keys(BASES);
  const operations = [];
  for (let group = 0, groups = 1 + dice.below(3); group < groups; group++) {
    const sorts = dice.some(1, dice.chance(25) ? 2 : 1, (i) => `D${group}${i}`);
    const bodies = sorts.map((sort) => {
      const constructors = dice.some(1, 3, (index) => {
        const name = `${sort}c${index}`;
        // The first constructor keeps the datatype well founded.
        const domain = dice.some(0, 2, () => dice.pick(index > 0 && dice.chance(35) ? sorts : known));
        operations.push([name, sort, ...domain], [`(_ is ${name})`, 'Bool', sort]);
        operations.push(...domain.map((range, i) => [`${name}f${i}`, range, sort]));
        return `(${name}${domain.map((range, i) => ` (${name}f${i} ${range})`).join('')})`;
      });
      return `(${constructors.join(' ')})`;
    });
    dice.declarations.push(
      `(declare-datatypes (${sorts.map((sort) => `(${sort} 0)`).join(' ')}) (${bodies.join(' ')}))`,
    );
    known.push(...sorts);
    const [sort, other] = [dice.pick(sorts), dice.pick(known)];
    if (dice.chance(35)) {
      const [index, element] = dice.chance(50) ? [sort, other] : [other, sort];
      const array = `(Array ${index} ${element})`;
      operations.push(['select', element, array, index], ['store', array, array, index, element]);
      known.push(array);
    } else if (dice.chance(40)) {
      const option = `(Opt ${sort})`;
      operations.push([`(as none ${option})`, option], [`(as some ${option})`, option, sort], ['val', sort, option]);
      known.push(option);
    }
  }
  return { sorts: known, operations };
}

export const overRandomDatatypes = problems((dice) => {
  dice.declarations.push(OPTION);
  const { sorts, operations } = declareDatatypes(dice);
  const own = sorts.filter((sort) => !(sort in BASES));
  const [from, to] = [dice.pick(own), dice.pick(sorts)];
  dice.declarations.push(`(declare-fun f (${from}) ${to})`);
  operations.push(['f', to, from], ['f', to, from], ['ite', from, 'Bool', from, from]);
  for (const [i, sort] of sorts.entries()) {
    dice.declare(
      sort,
      dice.some(2, 4, (j) => `v${i}_${j}`),
    );
    for (const literal of BASES[sort] ?? []) dice.add(sort, literal);
  }
  const application = () => {
    const [name, range, ...domain] = dice.pick(operations);
    const term = domain.length === 0 ? name : `(${name} ${domain.map((sort) => dice.of(sort)).join(' ')})`;
    const other = dice.of(range);
    dice.add(range, term);
    return [term, other];
  };
  const atom = () => {
    if (dice.chance(80)) return `(${dice.pick(['=', '=', 'distinct'])} ${application().join(' ')})`;
    return `(distinct ${[...new Set(dice.pool(dice.pick(own)))].slice(0, 2 + dice.below(4)).join(' ')})`;
  };
  return dice.some(4, 22, () => dice.clause(atom));
});
