import fc from 'fast-check';
import { SatSolver } from '../../src/sat/solver.js';

/** An assignment is a bit mask over the variables. */
export const holds = (literal, row) => ((row >> (literal >> 1)) & 1) !== (literal & 1);
export const satisfies = (clause, row) => clause.some((literal) => holds(literal, row));
export const allRows = (variables) => Array.from({ length: 2 ** variables }, (_, row) => row);
export const allowed = (rows, literals) => rows.filter((row) => literals.every((literal) => holds(literal, row)));
export const modelsOf = (rows, clauses) => rows.filter((row) => clauses.every((clause) => satisfies(clause, row)));

export function modelRow(solver) {
  let row = 0;
  for (let variable = 0; variable < solver.variableCount; variable++) {
    if (solver.modelValue(2 * variable)) row |= 1 << variable;
  }
  return row;
}

export function addClauses(solver, clauses) {
  for (const clause of clauses) {
    for (const literal of clause) {
      while (solver.variableCount <= literal >> 1) solver.newVariable();
      solver.addLiteral(literal);
    }
    solver.endClause();
  }
}

export function solverWith(variables, clauses, options?) {
  const solver = new SatSolver(options);
  while (solver.variableCount < variables) solver.newVariable();
  addClauses(solver, clauses);
  return solver;
}

export function runToEnd(solver, effort?) {
  for (;;) {
    const status = solver.run(effort);
    if (status !== 'paused') return status;
  }
}

export const literalOver = (variables) => fc.noBias(fc.nat(2 * variables - 1));

/** Short clauses, and those whose literals repeat or clash, are rare, since they leave nothing to search for. */
export function clausesOver(variables, minLength, maxLength) {
  const selector = (literal) => literal >> 1;
  const sized = (weight, size) => ({
    weight,
    arbitrary: fc.uniqueArray(literalOver(variables), { minLength: size, maxLength: size, selector }),
  });
  const sloppy = { weight: 12, arbitrary: fc.array(literalOver(variables), { minLength: 1, maxLength: 8 }) };
  const clause = fc.oneof(sloppy, sized(4, 2), sized(40, 3), sized(150, 4), sized(40, 5));
  return fc.noBias(fc.array(clause, { minLength, maxLength, size: 'max' }));
}

/** Makes a few conflicts enough for restarts, both modes, reduction, compaction and simplification. */
export const RESTLESS = {
  modeInterval: 2,
  restartInterval: 1,
  restartMargin: 0,
  lubyInterval: 1,
  reduceInterval: 1,
  reduceFraction: 1,
  coreGlue: 0,
  middleGlue: 0,
  simplifyInterval: 0,
};

export const someOptions = fc
  .tuple(fc.constantFrom(RESTLESS, RESTLESS, { reduceInterval: 1 }, {}), fc.nat(3))
  .map(([options, seed]) => ({ ...options, seed }));

export const someEffort = fc.constantFrom(1, 300, undefined);

/** Satisfiable exactly when there are enough holes. */
export function pigeonhole(pigeons, holes) {
  const sits = (pigeon, hole) => 2 * (pigeon * holes + hole);
  const clauses = [];
  for (let pigeon = 0; pigeon < pigeons; pigeon++) {
    clauses.push(Array.from({ length: holes }, (_, hole) => sits(pigeon, hole)));
    for (let other = 0; other < pigeon; other++) {
      for (let hole = 0; hole < holes; hole++) clauses.push([sits(pigeon, hole) ^ 1, sits(other, hole) ^ 1]);
    }
  }
  return clauses;
}
