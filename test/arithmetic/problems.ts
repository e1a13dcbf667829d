import { problems } from '../oracle/mixed.js';

const NAMES = { Int: ['i', 'j', 'k', 'l'], Real: ['x', 'y', 'z', 'w'] };

function declareNumbers(dice, sort, most = 4) {
  dice.declare(sort, NAMES[sort].slice(0, 2 + dice.below(most - 1)));
}

export const differences = problems((dice) => {
  const sort = dice.pick(['Int', 'Real']);
  declareNumbers(dice, sort);
  const shifted = () => (dice.chance(50) ? dice.of(sort) : `(+ ${dice.of(sort)} ${dice.literal(sort, 2)})`);
  const atom = () =>
    dice.chance(20) ? dice.comparison(dice.of(sort), dice.literal(sort)) : dice.comparison(dice.of(sort), shifted());
  if (dice.chance(40)) {
    dice.declarations.push(`(declare-fun f (${sort}) ${sort})`);
    dice.some(2, 3, () => dice.add(sort, `(f ${shifted()})`));
  }
  if (dice.chance(30)) dice.add(sort, `(ite ${atom()} ${shifted()} ${shifted()})`);
  return dice.some(4, 14, () => dice.clause(atom));
});

export const reals = problems((dice) => {
  declareNumbers(dice, 'Real');
  const atom = () => dice.comparison(dice.sum('Real'), dice.sum('Real'));
  if (dice.chance(30))
    dice.add(
      'Real',
      dice.chance(50) ? `(abs ${dice.sum('Real')})` : `(ite ${atom()} ${dice.sum('Real')} ${dice.literal('Real')})`,
    );
  return dice.some(4, 16, () => dice.clause(atom));
});

function integerAssertions(dice) {
  const atom = () => dice.comparison(dice.sum('Int'), dice.sum('Int'));
  const divisor = () => dice.pick(['2', '3', '5', '(- 2)', '1']);
  const choice = (depth) =>
    depth === 0 || dice.chance(20)
      ? dice.literal('Int')
      : `(ite ${atom()} ${choice(depth - 1)} (+ ${choice(depth - 1)} ${dice.below(2)}))`;
  const operators = [
    () => `(div ${dice.sum('Int')} ${divisor()})`,
    () => `(mod ${dice.sum('Int')} ${divisor()})`,
    () => `(abs ${dice.sum('Int')})`,
    () => choice(2),
  ];
  dice.some(0, 2, () => dice.add('Int', dice.pick(operators)()));
  return dice.some(2, 10, () => dice.clause(atom));
}

export const integers = problems((dice) => {
  declareNumbers(dice, 'Int');
  return integerAssertions(dice);
});

export const boundedIntegers = problems((dice) => {
  declareNumbers(dice, 'Int', 3);
  const bounds = dice.pool('Int').map((name) => `(<= (- ${dice.below(6)}) ${name} ${dice.below(9)})`);
  // Shrinking must not drop the bounds.
  dice.declarations.push(`(assert (and ${bounds.join(' ')}))`);
  return integerAssertions(dice);
});

/** Thin unbounded slabs with large coefficients, where branching alone does not end. */
export const slabs = problems((dice) => {
  declareNumbers(dice, 'Int');
  return dice.some(1, dice.pool('Int').length, () => {
    const factor = dice.pick([1, 1, 2, 3]);
    const sum = dice
      .pool('Int')
      .map((name) => `(* ${factor} ${dice.literal('Int', 7).replace(/ 9007\d+/, ' 1')} ${name})`);
    const low = dice.below(20);
    return `(<= ${low} (+ ${sum.join(' ')}) ${low + dice.pick([0, 0, 1, 1, 2, 9, 60, 90])})`;
  });
});

/** Strips over fewer hidden directions than there are unknowns, and half-spaces across them. */
export const prisms = problems((dice) => {
  const names = NAMES.Int;
  dice.declare('Int', names);
  const signed = (size) => dice.below(2 * size + 1) - size;
  const literal = (value) => (value < 0 ? `(- ${-value})` : `${value}`);
  const sum = (row) => `(+ ${row.map((factor, i) => `(* ${literal(factor)} ${names[i]})`).join(' ')})`;
  const directions = dice.some(2, 3, () => names.map(() => signed(4)));
  const strips = dice.some(2, 4, () => {
    const weights = directions.map(() => signed(6));
    const row = names.map((_, i) => directions.reduce((total, direction, k) => total + weights[k] * direction[i], 0));
    const low = signed(20);
    return `(<= ${literal(low)} ${sum(row)} ${literal(low + dice.below(16))})`;
  });
  return [...strips, ...dice.some(0, 2, () => `(<= ${sum(names.map(() => signed(9)))} ${literal(signed(20))})`)];
});

export const mixtures = problems((dice) => {
  dice.declarations.push(
    '(declare-sort U 0)',
    '(declare-fun f (Int) Int)',
    '(declare-fun g (Real U) Real)',
    '(declare-fun h (Int) U)',
    '(declare-fun P (Real) Bool)',
  );
  const sorts = dice.pick([['Int'], ['Int'], ['Real'], ['Int', 'Real']]);
  for (const sort of sorts) declareNumbers(dice, sort, 3);
  dice.declare('U', ['u', 'v']);
  const ARRAY = '(Array Int Int)';
  const near = (sort) =>
    dice.pick([dice.of(sort), dice.of(sort), dice.literal(sort, 1), `(+ ${dice.of(sort)} ${dice.literal(sort, 1)})`]);
  const makers = [];
  if (sorts.includes('Int')) {
    dice.declare(ARRAY, ['a', 'b']);
    makers.push(
      ['Int', () => `(f ${near('Int')})`],
      ['Int', () => `(f ${near('Int')})`],
      ['U', () => `(h ${near('Int')})`],
      ['Int', () => `(select ${dice.of(ARRAY)} ${near('Int')})`],
      [ARRAY, () => `(store ${dice.of(ARRAY)} ${near('Int')} ${near('Int')})`],
      [ARRAY, () => `((as const ${ARRAY}) ${dice.below(2)})`],
    );
  }
  if (sorts.includes('Real'))
    makers.push(['Real', () => `(g ${near('Real')} ${dice.of('U')})`], ['Bool', () => `(P ${near('Real')})`]);
  if (sorts.length === 2)
    makers.push(
      ['Int', () => `(to_int ${dice.sum('Real')})`],
      ['Real', () => `(to_real ${near('Int')})`],
      ['Bool', () => `(is_int ${near('Real')})`],
    );
  dice.some(3, 8, () => {
    const [sort, make] = dice.pick(makers);
    dice.add(sort, make());
  });
  const atom = () => {
    const sort = dice.pick(
      [...sorts, ...sorts, ...sorts, 'U', ARRAY, 'Bool'].filter((name) => dice.pool(name).length > 0),
    );
    if (sort === 'Bool') return dice.of(sort);
    return sorts.includes(sort)
      ? dice.comparison(dice.of(sort), dice.chance(20) ? dice.sum(sort) : near(sort))
      : `(= ${dice.of(sort)} ${dice.of(sort)})`;
  };
  const narrow = sorts.flatMap((sort) =>
    dice.chance(60)
      ? dice
          .pool(sort)
          .slice(0, 3)
          .map((name) => `(<= 0 ${name} 1)`)
      : [],
  );
  return [...narrow, ...dice.some(3, 12, () => dice.clause(atom))];
});
