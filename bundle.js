// Runs after tsc. Node takes several times as long to load some hundred small modules as to start, so the command, the
// service and the page get their code in a few files. The library stays as tsc wrote it.
import { execFileSync } from 'node:child_process';
import { chmodSync, cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';

/** The packages that every run needs, with their licences. Any other is loaded from node_modules. */
const INLINED = { '@sinclair/typebox': 'license', 'fraction.js': 'LICENSE', 'csv-stringify': 'LICENSE' };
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
  external: Object.keys(dependencies).filter((name) => !(name in INLINED)),
};

for (const name of readdirSync('dist')) if (/^part-|\.bytecode$/.test(name)) rmSync(`dist/${name}`);
await Promise.all([
  build({
    ...forNode,
    entryPoints: ['src/command/serve.ts', 'src/workers/worker.ts'],
    splitting: true,
    chunkNames: 'part-[hash]',
  }),
  build({ ...forNode, entryPoints: ['src/main.ts'], external: ['./command/serve.js'] }),
  build({
    ...forNode,
    entryPoints: { command: 'src/command/run.ts' },
    outExtension: { '.js': '.cjs' },
    format: 'cjs',
    minify: true,
    supported: { 'dynamic-import': false },
  }),
  build({ ...shared, entryPoints: ['src/playground/main.ts'], target: 'es2023' }),
]);
chmodSync('dist/main.js', 0o755);
cpSync('src/playground/static', 'dist/playground', { recursive: true });
const licenses = Object.entries(INLINED).map(
  ([name, file]) => `${name}\n\n${readFileSync(`node_modules/${name}/${file}`)}`,
);
writeFileSync('dist/licenses.txt', licenses.join('\n\n'));

// V8 compiles a function when it first runs, so the bytecode is taken after some ordinary commands.
const warmUp = `
  import { writeFileSync } from 'node:fs';
  import { BYTECODE, loadCommand } from './dist/command/compiled.js';
  const { run, bytecode } = loadCommand();
  await run('solve', ['-', '-k', '9', '--kerf', '1/8in', '--surplus', 'keep']);
  await run('solve', ['8', '3x2400', '-k', '7', '--format', 'json']);
  await run('split', ['7', '9', '--parts', '5', '--format', 'csv']);
  await run('apportion', ['360', '280', '--seats', '9', '--method', 'dhondt']);
  writeFileSync(BYTECODE, bytecode());`;
execFileSync(process.execPath, ['--input-type=module', '--eval', warmUp], {
  input: 'Name,Length,Qty\nOak,8 ft,2\nAsh,85-1/2 in,1\n',
});
