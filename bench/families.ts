// Scalable problems whose answers are known by construction or from the literature.

export interface Problem {
  readonly name: string;
  readonly script: string;
  readonly expected: 'sat' | 'unsat';
}

const upTo = (count: number): number[] => [...Array(count).keys()];

function script(constants: readonly string[], functions: readonly string[], assertions: readonly string[]): string {
  return [
    '(set-logic QF_UF)',
    '(declare-sort U 0)',
    ...constants.map((name) => `(declare-fun ${name} () U)`),
    ...functions.map((signature) => `(declare-fun ${signature})`),
    ...assertions.map((assertion) => `(assert ${assertion})`),
    '(check-sat)\n',
  ].join('\n');
}

const joints = (links: number): string[] => [...upTo(links).flatMap((i) => [`x${i}`, `y${i}`, `z${i}`]), `x${links}`];

/** Each link joins its ends by one of two paths, and the ends of the chain differ. */
export function diamonds(links: number): Problem {
  const path = (i: number, via: string): string => `(and (= x${i} ${via}${i}) (= ${via}${i} x${i + 1}))`;
  const assertions = [...upTo(links).map((i) => `(or ${path(i, 'y')} ${path(i, 'z')})`), `(not (= x0 x${links}))`];
  return { name: `diamonds ${links}`, script: script(joints(links), [], assertions), expected: 'unsat' };
}

/**
 * The same with a guard that picks the path, so that no single disjunction shows the common equality. The guards are
 * constants, or else applications of one predicate, whose consistency makes the equality graph dense.
 */
export function guardedDiamonds(links: number, guards: 'constants' | 'predicate' = 'constants'): Problem {
  const guard = (i: number): string => (guards === 'constants' ? `left${i}` : `(left y${i})`);
  const assertions = upTo(links).flatMap((i) =>
    [`x${i}`, `x${i + 1}`].flatMap((end) => [`(=> ${guard(i)} (= ${end} y${i}))`, `(or ${guard(i)} (= ${end} z${i}))`]),
  );
  assertions.push(`(not (= (f x0) (f x${links})))`);
  const symbols = guards === 'constants' ? upTo(links).map((i) => `left${i} () Bool`) : ['left (U) Bool'];
  const text = script(joints(links), [...symbols, 'f (U) U'], assertions);
  return { name: `diamonds ${links}, guarded by ${guards}`, script: text, expected: 'unsat' };
}

/** An idempotent quasigroup with ((y x) y) y = x. One of order 11 exists; of orders 9, 10 and 12 there is none. */
export function quasigroup(order: 9 | 10 | 11 | 12): Problem {
  const elements = upTo(order).map((i) => `e${i}`);
  const oneOf = (choice: (element: string) => string): string => `(or ${elements.map(choice).join(' ')})`;
  const assertions = [`(distinct ${elements.join(' ')})`];
  for (const x of elements) {
    assertions.push(`(= (m ${x} ${x}) ${x})`);
    assertions.push(`(distinct ${elements.map((y) => `(m ${x} ${y})`).join(' ')})`);
    assertions.push(`(distinct ${elements.map((y) => `(m ${y} ${x})`).join(' ')})`);
    for (const y of elements) {
      assertions.push(
        oneOf((z) => `(= (m ${x} ${y}) ${z})`),
        oneOf((z) => `(= (m ${x} ${z}) ${y})`),
        oneOf((z) => `(= (m ${z} ${x}) ${y})`),
      );
      assertions.push(`(= (m (m (m ${y} ${x}) ${y}) ${y}) ${x})`);
    }
  }
  const text = script(elements, ['m (U U) U'], assertions);
  return { name: `quasigroup ${order}`, script: text, expected: order === 11 ? 'sat' : 'unsat' };
}

/** A machine that writes each result two steps late and forwards it meanwhile ends with the same registers as one that does not. */
export function pipeline(steps: number): Problem {
  const read = (results: string, address: string, writes: number): string =>
    upTo(writes).reduce((older, i) => `(ite (= ${address} dst${i}) ${results}${i} ${older})`, `(regs ${address})`);
  // The older result is asked for first, so that rewriting alone does not make the two machines the same.
  const forwarded = (address: string, step: number): string => {
    if (step < 2) return read('got', address, step);
    const [isOlder, isNewer] = [2, 1].map((back) => `(= ${address} dst${step - back})`);
    const otherwise = `(ite ${isNewer} got${step - 1} ${read('got', address, step - 2)})`;
    return `(ite (and ${isOlder} (not ${isNewer})) got${step - 2} ${otherwise})`;
  };
  const assertions = upTo(steps).flatMap((i) => [
    `(= want${i} (alu op${i} ${read('want', `lhs${i}`, i)} ${read('want', `rhs${i}`, i)}))`,
    `(= got${i} (alu op${i} ${forwarded(`lhs${i}`, i)} ${forwarded(`rhs${i}`, i)}))`,
  ]);
  assertions.push(`(distinct ${read('want', 'any', steps)} ${read('got', 'any', steps)})`);
  const constants = [
    'any',
    ...upTo(steps).flatMap((i) => ['op', 'lhs', 'rhs', 'dst', 'want', 'got'].map((stem) => stem + i)),
  ];
  return {
    name: `pipeline ${steps}`,
    script: script(constants, ['regs (U) U', 'alu (U U U) U'], assertions),
    expected: 'unsat',
  };
}
