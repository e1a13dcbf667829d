import type { Bench } from 'tinybench';
import { type Literal, negate, positive } from '../src/sat/literal.js';
import { SatSolver } from '../src/sat/solver.js';
import { finish } from '../src/support/task.js';

interface Cnf {
  readonly variables: number;
  readonly clauses: Literal[][];
}

const upTo = (count: number): number[] => Array.from({ length: count }, (_, i) => i);

function atMostOne(literals: Literal[]): Literal[][] {
  return literals.flatMap((literal, i) => literals.slice(0, i).map((other) => [negate(literal), negate(other)]));
}

/** One pigeon too many. */
function pigeonhole(holes: number): Cnf {
  const rows = upTo(holes + 1).map((pigeon) => upTo(holes).map((hole) => positive(pigeon * holes + hole)));
  const exclusions = upTo(holes).flatMap((hole) => atMostOne(rows.map((row) => row[hole])));
  return { variables: (holes + 1) * holes, clauses: [...rows, ...exclusions] };
}

/** A one-hot table of an idempotent, commutative quasigroup. There is one exactly when the order is odd. */
function quasigroup(order: number): Cnf {
  const elements = upTo(order);
  const cell = (x: number, y: number, z: number): Literal => positive((x * order + y) * order + z);
  const clauses = elements.map((x) => [cell(x, x, x)]);
  for (const x of elements) {
    for (const y of elements) {
      const lines = [(z: number) => cell(x, y, z), (z: number) => cell(x, z, y), (z: number) => cell(z, x, y)];
      for (const line of lines) clauses.push(elements.map(line), ...atMostOne(elements.map(line)));
      for (const z of elements) clauses.push([negate(cell(x, y, z)), cell(y, x, z)]);
    }
  }
  return { variables: order ** 3, clauses };
}

/** A chain of equality diamonds whose ends differ, with transitivity on every triple of points. */
function diamonds(links: number): Cnf {
  const points = 3 * links + 1;
  const equal = (low: number, high: number): Literal => positive((high * (high - 1)) / 2 + low);
  const clauses = [[negate(equal(0, points - 1))]];
  for (let from = 0; from < points - 1; from += 3) {
    const [upper, lower] = [from + 1, from + 2].map((via) => [equal(from, via), equal(via, from + 3)]);
    for (const edge of upper) clauses.push(...lower.map((other) => [edge, other]));
  }
  for (const c of upTo(points)) {
    for (const b of upTo(c)) {
      for (const a of upTo(b)) {
        const sides = [equal(a, b), equal(b, c), equal(a, c)];
        for (const implied of sides) clauses.push(sides.map((side) => (side === implied ? side : negate(side))));
      }
    }
  }
  return { variables: (points * (points - 1)) / 2, clauses };
}

function solveExpecting(expected: 'sat' | 'unsat', { variables, clauses }: Cnf): void {
  const solver = new SatSolver();
  while (solver.variableCount < variables) solver.newVariable();
  for (const clause of clauses) {
    for (const literal of clause) solver.addLiteral(literal);
    solver.endClause();
  }
  const answer = finish(solver.solve());
  if (answer !== expected) throw new Error(`expected ${expected}, got ${answer}`);
}

/** Each task loads a CNF into a new solver and solves it. */
export function addSatBenchmarks(bench: Bench): void {
  const instances: [string, 'sat' | 'unsat', Cnf][] = [
    ['pigeonhole, 2 holes (start-up)', 'unsat', pigeonhole(2)],
    ['pigeonhole, 7 holes', 'unsat', pigeonhole(7)],
    ['one-hot quasigroup, order 6', 'unsat', quasigroup(6)],
    ['one-hot quasigroup, order 15', 'sat', quasigroup(15)],
    ['transitivity, 20 diamonds', 'unsat', diamonds(20)],
  ];
  for (const [name, expected, cnf] of instances) bench.add(`sat: ${name}`, () => solveExpecting(expected, cnf));
}
