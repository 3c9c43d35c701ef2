import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from './support/server.js';

/** From the top down. The linter refuses circles. */
const LAYERS = [
  ['main', 'index'],
  ['command'],
  ['http'],
  ['workers'],
  ['answering'],
  ['formats'],
  ['operations'],
  ['intake'],
  ['playground'],
  ['schemas'],
  ['apportionment', 'cake'],
  ['solver'],
  ['notation'],
  ['numbers'],
  ['remedy', 'table-notes'],
  ['column-roles'],
  ['built-file', 'errors', 'limits', 'settings', 'version'],
];

const files = readdirSync(`${ROOT}src`, { recursive: true })
  .filter((file) => /\.c?ts$/.test(file))
  .map((file) => file.replaceAll('\\', '/'));
const placeOf = (file) => file.split(/[/.]/)[0];
const layerOf = (file) => LAYERS.findIndex((layer) => layer.includes(placeOf(file)));

const importsOf = (file, pattern = /(?:from |import\()'(.+?)'/g) =>
  [...readFileSync(`${ROOT}src/${file}`, 'utf8').matchAll(pattern)].map(([, target]) =>
    target.startsWith('.') ? posix.join(posix.dirname(file), target).replace(/\.js$/, '.ts') : target,
  );

test('imports point down', () => {
  const isAllowed = (file, target) =>
    placeOf(file) === placeOf(target) || (layerOf(file) >= 0 && layerOf(target) > layerOf(file));
  const wrong = files.flatMap((file) =>
    importsOf(file).flatMap((target) =>
      files.includes(target) && !isAllowed(file, target) ? `${file} → ${target}` : [],
    ),
  );
  expect(wrong).toEqual([]);
});

test('only src/http knows Fastify', () => {
  const knowing = files.filter((file) => importsOf(file).some((target) => target.includes('fastify')));
  expect(new Set(knowing.map(placeOf))).toEqual(new Set(['http']));
});

/** What a file loads with itself: types and late imports are left out. */
function packagesOf(entry) {
  const reached = new Set([entry]);
  for (const file of reached) {
    for (const target of files.includes(file)
      ? importsOf(file, /^(?:import|export) (?!type )[^;']*from '(.+?)'/gm)
      : [])
      reached.add(target);
  }
  return [...reached].filter((target) => !files.includes(target)).sort();
}

test('the library loads no server code', () => {
  expect(packagesOf('index.ts')).toEqual(['@sinclair/typebox', 'fraction.js']);
});

test('the page loads nothing of Node, and no schema', () => {
  expect(packagesOf('playground/main.ts')).toEqual(['fraction.js']);
});

test('the command loads no server code', () => {
  expect(
    ['main.ts', 'command/run.ts']
      .flatMap(packagesOf)
      .filter((name) => !/^node:(fs|path|util|buffer|module)$/.test(name)),
  ).toEqual(['@sinclair/typebox', 'fraction.js']);
});

test('the library generates no code', () => {
  const script =
    "import('./dist/index.js').then(({ solve }) => console.log(solve({ sticks: [{ length: 8 }], k: 3 }).cutLength.exact))";
  const flags = ['--disallow-code-generation-from-strings', '--eval', script];
  expect(spawnSync(process.execPath, flags, { cwd: ROOT, encoding: 'utf8' })).toMatchObject({ stdout: '8/3\n' });
});

test('the way from bytes to answer knows no server, and loads a workbook reader only for a workbook', () => {
  expect(packagesOf('answering/answer.ts')).toEqual(['@sinclair/typebox', 'fraction.js', 'node:buffer']);
});
