// Builds the playground into web/dist. With --serve, then serves that folder to this machine alone.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { build, context } from 'esbuild';
import { licencesOf } from '../scripts/licences.mjs';

const absWorkingDir = fileURLToPath(new URL('.', import.meta.url));
process.chdir(absWorkingDir);

function readExamples() {
  const files = readdirSync('../examples').filter((file) => file.endsWith('.smt2'));
  return files.sort().map((file) => {
    const script = readFileSync(join('../examples', file), 'utf8');
    return { name: basename(file, '.smt2'), description: script.match(/^;+ *(.*)/m)?.[1] ?? '', script };
  });
}

try {
  const { values } = parseArgs({ options: { serve: { type: 'boolean' }, port: { type: 'string' } } });
  const port = values.port === undefined ? undefined : Number(values.port);
  if (port !== undefined && !(/^\d+$/.test(values.port) && port <= 65535))
    throw new Error(`--port needs a number from 0 to 65535, not '${values.port}'`);
  const { metafile } = await build({
    entryPoints: { main: 'src/main.ts', worker: 'src/worker/main.ts', style: 'style.css', index: 'index.html' },
    loader: { '.html': 'copy' },
    define: { EXAMPLES: JSON.stringify(readExamples()) },
    absWorkingDir,
    outdir: 'dist',
    bundle: true,
    minify: true,
    target: 'es2022',
    metafile: true,
    logLevel: 'silent',
  });
  const own = `smtblast\n\n${readFileSync('../LICENSE', 'utf8')}`;
  writeFileSync('dist/licenses.txt', `${own}\n---\n\n${licencesOf(Object.keys(metafile.inputs))}`);
  if (values.serve) {
    // A context without entry points serves the files as they are, as any static host would.
    const server = await (await context({ absWorkingDir })).serve({ host: '127.0.0.1', port, servedir: 'dist' });
    console.log(`The playground is at http://127.0.0.1:${server.port}/ (Ctrl-C stops it)`);
  }
} catch (error) {
  console.error(error.message);
  process.exit(1);
}
