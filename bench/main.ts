// `npm run bench` runs both parts; `npm run bench -- parts` or `-- peers` runs one.
import { Bench } from 'tinybench';
import { addCompilerBenchmarks } from './compiler.js';
import { compareWithPeers } from './peers.js';
import { addSatBenchmarks } from './sat.js';

const [only] = process.argv.slice(2);
if (only !== 'peers') {
  const bench = new Bench({ time: 500, iterations: 5, warmupIterations: 2, throws: true });
  addCompilerBenchmarks(bench);
  addSatBenchmarks(bench);
  await bench.run();
  console.table(bench.table());
}
if (only !== 'parts') compareWithPeers();
