import { Bench } from 'tinybench';
import { addCompilerBenchmarks } from './compiler.js';
import { addSatBenchmarks } from './sat.js';

const bench = new Bench({ time: 500, iterations: 5, warmupIterations: 2, throws: true });
addCompilerBenchmarks(bench);
addSatBenchmarks(bench);
await bench.run();
console.table(bench.table());
