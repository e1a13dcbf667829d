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

/** The same with a predicate that picks the path, so that no single disjunction shows the common equality. */
export function guardedDiamonds(links: number): Problem {
  const assertions = upTo(links).flatMap((i) =>
    [`x${i}`, `x${i + 1}`].flatMap((end) => [
      `(=> (left y${i}) (= ${end} y${i}))`,
      `(or (left y${i}) (= ${end} z${i}))`,
    ]),
  );
  assertions.push(`(not (= (f x0) (f x${links})))`);
  const text = script(joints(links), ['left (U) Bool', 'f (U) U'], assertions);
  return { name: `guarded diamonds ${links}`, script: text, expected: 'unsat' };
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

/** A machine that writes each result one step late and forwards it meanwhile ends with the same registers as one that does not. */
export function pipeline(steps: number): Problem {
  const read = (results: string, address: string, writes: number): string =>
    upTo(writes).reduce((older, i) => `(ite (= ${address} dst${i}) ${results}${i} ${older})`, `(regs ${address})`);
  const forwarded = (address: string, step: number): string =>
    step === 0
      ? read('got', address, 0)
      : `(ite (distinct dst${step - 1} ${address}) ${read('got', address, step - 1)} got${step - 1})`;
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
