// Whole-process times on the generated families, beside every peer that is installed.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { diamonds, guardedDiamonds, type Problem, pipeline, quasigroup } from './families.js';

const LIMIT_SECONDS = 10;
const SMTBLAST = [process.execPath, 'dist/smtblast.cjs'];
const Z3_SOLVER = `require('z3-solver').init().then(async ({ Z3 }) => {
  const text = require('node:fs').readFileSync(process.argv[1], 'utf8');
  process.stdout.write(await Z3.eval_smtlib2_string(Z3.mk_context(Z3.mk_config()), text), () => process.exit(0));
})`;

type Commands = Record<string, readonly string[]>;

function installed(names: readonly string[]): Commands {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const found = names.filter((name) => folders.some((folder) => existsSync(join(folder, name))));
  return Object.fromEntries(found.map((name) => [name, [name]]));
}

/** Seconds, or undefined without an answer in time. */
function timeOf([program, ...args]: readonly string[], file: string, problem: Problem): number | undefined {
  const start = performance.now();
  const options = {
    timeout: 1000 * LIMIT_SECONDS,
    killSignal: 'SIGKILL',
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  } as const;
  const { stdout } = spawnSync(program, [...args, file], options);
  const seconds = (performance.now() - start) / 1000;
  const answer = /^(?:s )?((?:un)?sat)(?:isfiable)?$/im.exec(stdout)?.[1].toLowerCase();
  if (answer && answer !== problem.expected)
    throw new Error(`${program} ${args.join(' ')} says ${answer} on ${problem.name}`);
  return answer && seconds < LIMIT_SECONDS ? seconds : undefined;
}

function printTable(
  title: string,
  commands: Commands,
  problems: readonly Problem[],
  fileOf: (problem: Problem) => string,
): void {
  const names = Object.keys(commands);
  const totals = names.map(() => 0);
  const printRow = (cells: readonly string[]): void => console.log(`| ${cells.join(' | ')} |`);
  console.log(`\n${title}; seconds, - for no answer in ${LIMIT_SECONDS}\n`);
  printRow(['problem', ...names]);
  printRow(['---', ...names.map(() => '---:')]);
  for (const problem of problems) {
    const file = fileOf(problem);
    const times = names.map((name) => timeOf(commands[name], file, problem));
    for (const [i, time] of times.entries()) totals[i] += time ?? 2 * LIMIT_SECONDS;
    printRow([problem.name, ...times.map((time) => time?.toFixed(2) ?? '-')]);
  }
  printRow([`PAR-2 as a multiple of ${names[0]}`, ...totals.map((total) => (total / totals[0]).toFixed(2))]);
}

export function compareWithPeers(): void {
  const folder = mkdtempSync(join(tmpdir(), 'smtblast-bench-'));
  const scriptOf = (problem: Problem): string => {
    writeFileSync(join(folder, 'problem.smt2'), problem.script);
    return join(folder, 'problem.smt2');
  };
  const cnfOf = (problem: Problem): string => {
    spawnSync(SMTBLAST[0], [SMTBLAST[1], 'encode', scriptOf(problem), '-o', join(folder, 'problem.cnf')], {
      stdio: 'inherit',
    });
    return join(folder, 'problem.cnf');
  };
  const hard = [
    guardedDiamonds(300),
    guardedDiamonds(300, 'predicate'),
    quasigroup(10),
    quasigroup(12),
    pipeline(16),
    pipeline(32),
  ];
  const smtSolvers = {
    auto: SMTBLAST,
    eager: [...SMTBLAST, '--mode', 'eager'],
    lazy: [...SMTBLAST, '--mode', 'lazy'],
    'z3-solver': [process.execPath, '-e', Z3_SOLVER],
    ...installed(['z3', 'cvc5', 'yices-smt2']),
  };
  const satSolvers = { smtblast: [...SMTBLAST, 'sat'], ...installed(['minisat', 'cadical', 'kissat']) };
  try {
    printTable('SMT-LIB', smtSolvers, [diamonds(1000), diamonds(10_000), ...hard], scriptOf);
    printTable('The exported CNF', satSolvers, hard, cnfOf);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
