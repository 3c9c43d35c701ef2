import { readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from './support/server.js';

/** From the top down. The linter refuses circles. */
const LAYERS = [
  ['main', 'index'],
  ['http'],
  ['workers'],
  ['formats'],
  ['operations'],
  ['schemas'],
  ['apportionment', 'cake'],
  ['solver'],
  ['numbers'],
  ['errors', 'limits', 'settings', 'version'],
];

const files = readdirSync(`${ROOT}src`, { recursive: true })
  .filter((file) => /\.c?ts$/.test(file))
  .map((file) => file.replaceAll('\\', '/'));
const placeOf = (file) => file.split(/[/.]/)[0];
const layerOf = (file) => LAYERS.findIndex((layer) => layer.includes(placeOf(file)));

const importsOf = (file) =>
  [...readFileSync(`${ROOT}src/${file}`, 'utf8').matchAll(/(?:from |import\()'(.+?)'/g)].map(([, target]) =>
    target.startsWith('.') ? posix.join(posix.dirname(file), target).replace(/\.js$/, '.ts') : target,
  );

test('imports point down, and the playground stands alone', () => {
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

test('the library loads no server code', () => {
  const reached = new Set(['index.ts']);
  for (const file of reached) for (const target of files.includes(file) ? importsOf(file) : []) reached.add(target);
  expect([...reached].filter((target) => !files.includes(target)).sort()).toEqual([
    '@sinclair/typebox',
    '@sinclair/typebox/compiler',
    'fraction.js',
  ]);
});
