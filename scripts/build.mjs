// Builds the command into dist/. With the argument `bench`, builds dist/bench.mjs instead.
import { mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));

/** Modules of src/cli that are reached by `import()`. Each is a bundle of its own, which start-up never reads. */
const ON_DEMAND = ['yargs-call'];

const keepOnDemandApart = {
  name: 'on-demand',
  setup(bundler) {
    bundler.onResolve({ filter: new RegExp(`^\\./(${ON_DEMAND.join('|')})\\.js$`) }, ({ path }) => ({
      path: path.replace(/js$/, 'mjs'),
      external: true,
    }));
  },
};

/** By rename, so that a command started during a build never reads half a file. */
function install(path, contents) {
  const temporary = `${path}.${process.pid}.tmp`;
  writeFileSync(temporary, contents, { mode: contents.startsWith('#!') ? 0o755 : 0o644 });
  renameSync(temporary, path);
}

/** Gives the paths of the files that went in. */
async function bundle(entry, outfile, options) {
  const { outputFiles, metafile } = await build({
    entryPoints: [entry],
    outfile,
    bundle: true,
    platform: 'node',
    target: 'node20.19',
    format: outfile.endsWith('.cjs') ? 'cjs' : 'esm',
    // Among other things, this inlines numeric constants into the hot loops.
    minifySyntax: true,
    metafile: true,
    write: false,
    ...options,
  }).catch((error) => {
    if (!error.errors) throw error;
    // esbuild has printed them.
    process.exit(1);
  });
  install(outfile, outputFiles[0].text);
  return Object.keys(metafile.inputs);
}

/** The licences of bundled packages ask that their text goes along. */
function licencesOf(inputs) {
  const folders = new Set(inputs.flatMap((path) => path.match(/^.*node_modules\/(?:@[^/]+\/)?[^/]+/) ?? []));
  const sections = [...folders].sort().map((folder) => {
    const file = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
    if (!file) throw new Error(`${folder} is bundled but has no licence file`);
    return `${folder.split('node_modules/').at(-1)}\n\n${readFileSync(join(folder, file), 'utf8').trim()}\n`;
  });
  return sections.join('\n---\n\n');
}

mkdirSync('dist', { recursive: true });
if (process.argv[2] === 'bench') {
  await bundle('bench/main.ts', 'dist/bench.mjs', { packages: 'external' });
} else {
  const inputs = await Promise.all([
    // CommonJS, because Node starts it sooner than an ES module.
    bundle('src/cli/main.ts', 'dist/smtblast.cjs', { plugins: [keepOnDemandApart] }),
    ...ON_DEMAND.map((name) => bundle(`src/cli/${name}.ts`, `dist/${name}.mjs`)),
  ]);
  install('dist/THIRD-PARTY-LICENSES.txt', licencesOf(inputs.flat()));
}
