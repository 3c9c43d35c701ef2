// Runs after tsc. Node takes several times as long to load some hundred small modules as to start, so the command and
// the workers get their code in a few files. The library stays as tsc wrote it.
import { cpSync, readdirSync, rmSync } from 'node:fs';
import { build } from 'esbuild';

const TYPEBOX = './node_modules/@sinclair/typebox';

for (const name of readdirSync('dist')) if (name.startsWith('part-')) rmSync(`dist/${name}`);
await build({
  entryPoints: ['src/main.ts', 'src/workers/worker.ts'],
  outdir: 'dist',
  chunkNames: 'part-[hash]',
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  packages: 'external',
  // It alone is two hundred modules.
  alias: { '@sinclair/typebox': `${TYPEBOX}/build/esm/index.mjs` },
  footer: { js: '// Parts of these files are TypeBox: see typebox.license.' },
});
cpSync(`${TYPEBOX}/license`, 'dist/typebox.license');
cpSync('src/playground/static', 'dist/playground', { recursive: true });
