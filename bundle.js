// Runs after tsc. Node takes several times as long to load some hundred small modules as to start, so the command, the
// service and the page get their code in a few files. The library stays as tsc wrote it.
import { chmodSync, cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';

/** The packages that every run needs, with their licences. Any other is loaded from node_modules. */
const INLINED = { '@sinclair/typebox': 'license', 'fraction.js': 'LICENSE' };
const { dependencies } = JSON.parse(readFileSync('package.json', 'utf8'));

const shared = {
  bundle: true,
  format: 'esm',
  outdir: 'dist',
  outbase: 'src',
  footer: { js: '// This holds parts of other packages: see dist/licenses.txt.' },
};
const forNode = {
  ...shared,
  platform: 'node',
  target: 'node20',
  splitting: true,
  chunkNames: 'part-[hash]',
  external: Object.keys(dependencies).filter((name) => !(name in INLINED)),
};

for (const name of readdirSync('dist')) if (name.startsWith('part-')) rmSync(`dist/${name}`);
await Promise.all([
  build({
    ...forNode,
    entryPoints: ['src/command/serve.ts', 'src/http/workers/worker.ts'],
  }),
  build({
    ...forNode,
    entryPoints: ['src/main.ts'],
    external: ['./command/serve.js', ...forNode.external],
    minify: true,
  }),
  build({ ...shared, entryPoints: ['src/page/main.ts'], target: 'es2023' }),
]);
chmodSync('dist/main.js', 0o755);
cpSync('src/page/static', 'dist/page', { recursive: true });
const licenses = Object.entries(INLINED).map(
  ([name, file]) => `${name}\n\n${readFileSync(`node_modules/${name}/${file}`)}`,
);
writeFileSync('dist/licenses.txt', licenses.join('\n\n'));
