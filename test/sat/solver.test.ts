import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { SatSolver } from '../../src/sat/solver.js';
import { finish } from '../../src/support/task.js';
import {
  addClauses,
  allowed,
  allRows,
  clausesOver,
  literalOver,
  modelRow,
  modelsOf,
  pigeonhole,
  RESTLESS,
  runToEnd,
  SIMPLIFYING,
  solverWith,
  someEffort,
  someOptions,
} from './formulas.js';

const VARIABLES = 12;
const ROWS = allRows(VARIABLES);

describe('against truth tables', () => {
  it('answers, gives models and finds cores while clauses keep coming', () => {
    const round = fc.record({
      before: clausesOver(VARIABLES, 0, 70),
      assumptions: fc.array(literalOver(VARIABLES), { maxLength: 4 }),
      steps: fc.nat(12),
      during: clausesOver(VARIABLES, 0, 10),
      abandon: fc.nat(5),
      effort: someEffort,
    });
    const seen = { sat: 0, unsat: 0, cores: 0, restarts: 0, reductions: 0, simplifications: 0 };
    fc.assert(
      fc.property(someOptions, fc.array(round, { minLength: 1, maxLength: 6 }), (options, rounds) => {
        const solver = solverWith(VARIABLES, [], options);
        let models = ROWS;
        for (const { before, assumptions, steps, during, abandon, effort } of rounds) {
          addClauses(solver, before);
          solver.start(assumptions);
          for (let i = 0; i < steps; i++) solver.run(1);
          addClauses(solver, during);
          models = modelsOf(models, [...before, ...during]);
          if (abandon === 5) continue;
          const status = runToEnd(solver, effort);
          seen[status]++;
          if (status === 'sat') {
            expect(allowed(models, assumptions)).toContain(modelRow(solver));
          } else {
            const core = solver.failedAssumptions();
            expect(core.filter((literal) => !assumptions.includes(literal))).toEqual([]);
            expect(allowed(models, core)).toEqual([]);
            if (core.length > 1) seen.cores++;
          }
        }
        for (const name of ['restarts', 'reductions', 'simplifications']) seen[name] += solver.statistics[name];
      }),
      { seed: 1, numRuns: 400 },
    );
    for (const [name, count] of Object.entries(seen)) expect(count, name).toBeGreaterThan(100);
  });

  it('enumerates exactly the models when each is blocked in turn', () => {
    fc.assert(
      fc.property(someOptions, clausesOver(9, 10, 60), (options, clauses) => {
        const solver = solverWith(9, clauses, options);
        const found = [];
        solver.start();
        while (runToEnd(solver) === 'sat') {
          const row = modelRow(solver);
          found.push(row);
          addClauses(solver, [Array.from({ length: 9 }, (_, variable) => 2 * variable + ((row >> variable) & 1))]);
        }
        expect(found.sort((a, b) => a - b)).toEqual(modelsOf(allRows(9), clauses));
      }),
      { seed: 2, numRuns: 200 },
    );
  });

  it('traces only conflicts and learned clauses that follow from the input', () => {
    let learned = 0;
    fc.assert(
      fc.property(someOptions, clausesOver(VARIABLES, 60, 130), (options, clauses) => {
        const solver = solverWith(VARIABLES, clauses, options);
        const derived = [];
        const assigned = new Set();
        let decisions = 0;
        solver.tracer = {
          decide: (literal) => {
            assigned.add(literal);
            decisions++;
          },
          propagate: (literal) => assigned.add(literal),
          conflict: (clause) => {
            expect(clause.every((literal) => assigned.has(literal ^ 1) && solver.valueOf(literal) < 0)).toBe(true);
            derived.push(clause);
          },
          learn: (clause) => {
            derived.push(clause);
            learned++;
          },
        };
        finish(solver.solve());
        const models = modelsOf(ROWS, clauses);
        expect(modelsOf(models, derived)).toEqual(models);
        expect(decisions).toBe(solver.statistics.decisions);
      }),
      { seed: 3, numRuns: 200 },
    );
    expect(learned).toBeGreaterThan(500);
  });
});

describe('longer searches', () => {
  it('finds a model of a formula built around one', () => {
    const variables = 120;
    const triples = fc.array(fc.array(literalOver(variables), { minLength: 3, maxLength: 3 }), {
      minLength: 600,
      maxLength: 700,
    });
    let conflicts = 0;
    fc.assert(
      fc.property(someOptions, triples, (options, candidates) => {
        const planted = (literal) => ((literal >> 1) % 3 === 0) === ((literal & 1) === 0);
        // The complement is a model too, so that the signs give no hint.
        const clauses = candidates.filter((clause) => clause.some(planted) && !clause.every(planted));
        const solver = solverWith(variables, clauses, options);
        expect(finish(solver.solve())).toBe('sat');
        expect(clauses.every((clause) => clause.some((literal) => solver.modelValue(literal)))).toBe(true);
        conflicts += solver.statistics.conflicts;
      }),
      { seed: 4, numRuns: 100 },
    );
    expect(conflicts).toBeGreaterThan(5000);
  });

  it.each([{}, RESTLESS, { ...SIMPLIFYING, roundConflicts: 50 }])(
    'searches alike wherever the pauses fall',
    (options) => {
      const [sliced, whole] = [1, Infinity].map((effort) => {
        const solver = solverWith(0, pigeonhole(7, 6), options);
        solver.start();
        expect(runToEnd(solver, effort)).toBe('unsat');
        return solver.statistics;
      });
      expect(sliced).toEqual(whole);
    },
  );

  it('pauses even when there is no conflict', () => {
    const solver = solverWith(200_000, []);
    solver.start();
    expect(solver.run()).toBe('paused');
    expect(runToEnd(solver)).toBe('sat');
  });

  it.each([2, 3, 4])('misses no clause of size %i when a large load is connected over many pauses', (size) => {
    // Each variable follows from those before it, so the last one is refuted only by the whole chain.
    const length = 10_000;
    const link = (start) => Array.from({ length: size }, (_, i) => 2 * (start + i) + (i < size - 1 ? 1 : 0));
    const links = Array.from({ length }, (_, start) => link(start));
    const solver = solverWith(0, links.slice(0, 8000));
    solver.start(Array.from({ length: size - 1 }, (_, variable) => 2 * variable));
    expect(solver.run(1)).toBe('paused');
    addClauses(solver, [...links.slice(8000), [links[length - 1][size - 1] ^ 1]]);
    expect(runToEnd(solver, 1)).toBe('unsat');
  });

  it('takes another path with another seed', () => {
    const ticks = [1, 1, 2].map((seed) => {
      const solver = solverWith(0, pigeonhole(6, 5), { seed });
      finish(solver.solve());
      return solver.statistics.ticks;
    });
    expect(ticks[1]).toBe(ticks[0]);
    expect(ticks[2]).not.toBe(ticks[0]);
  });
});

describe('edges', () => {
  it('satisfies no clauses, and never the empty one', () => {
    const solver = new SatSolver({ seed: undefined });
    expect(finish(solver.solve())).toBe('sat');
    solver.endClause();
    expect(finish(solver.solve([2 * solver.newVariable()]))).toBe('unsat');
    expect(solver.failedAssumptions()).toEqual([]);
  });

  it('takes more assumptions than there are variables', () => {
    const solver = solverWith(0, pigeonhole(4, 3));
    const free = 2 * solver.newVariable();
    expect(finish(solver.solve(new Int32Array(500).fill(free)))).toBe('unsat');
  });

  it('keeps the assumptions when a variable is added after a model', () => {
    const solver = solverWith(1, []);
    expect(finish(solver.solve([0]))).toBe('sat');
    addClauses(solver, [
      [1, 2],
      [1, 3],
    ]);
    expect(solver.run()).toBe('unsat');
    expect(solver.failedAssumptions()).toEqual([0]);
  });

  it('follows a preferred phase', () => {
    const solver = solverWith(2, []);
    for (const preferred of [
      [0, 3],
      [1, 2],
    ]) {
      for (const literal of preferred) solver.setPhase(literal);
      finish(solver.solve());
      expect(preferred.map((literal) => solver.modelValue(literal))).toEqual([true, true]);
    }
  });

  it('refuses a literal that has no variable', () => {
    const solver = solverWith(1, []);
    expect(() => solver.addLiteral(2)).toThrow('literal 2 has no variable');
    expect(() => solver.start([-1])).toThrow('literal -1 has no variable');
  });
});
