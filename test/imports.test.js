import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from './support/server.js';

/** The folders of src, from the top down. A folder imports only from those in later rows. */
const LAYERS = [
  ['main', 'index'],
  ['command'],
  ['http', 'page'],
  ['pipeline'],
  ['questions'],
  ['tables'],
  ['output'],
  ['request', 'solver'],
  ['numbers'],
  ['base'],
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

/** Every import of one source file by another, those of types and late ones too. */
const imports = files.flatMap((file) =>
  importsOf(file).flatMap((target) => (files.includes(target) ? [[file, target]] : [])),
);

/** One circle among these imports, or undefined. */
function circleIn(edges) {
  const done = new Set();
  const follow = (path) => {
    const last = path.at(-1);
    if (path.indexOf(last) < path.length - 1) return path.slice(path.indexOf(last)).join(' → ');
    if (done.has(last)) return undefined;
    const targets = new Set(edges.filter(([from, to]) => from === last && to !== last).map(([, to]) => to));
    const circle = [...targets].reduce((found, target) => found ?? follow([...path, target]), undefined);
    done.add(last);
    return circle;
  };
  return edges.reduce((found, [from]) => found ?? follow([from]), undefined);
}

test('the search for circles finds one', () => {
  expect(circleIn(['ab', 'bc', 'cd', 'db'])).toBe('b → c → d → b');
});

test('only main.ts and index.ts stand outside the folders of the layers', () => {
  expect(new Set(files.map(placeOf))).toEqual(new Set(LAYERS.flat()));
});

test('imports point down', () => {
  const wrong = imports.filter(([file, to]) => placeOf(file) !== placeOf(to) && layerOf(to) <= layerOf(file));
  expect(wrong.map((pair) => pair.join(' → '))).toEqual([]);
});

test('no files import each other, even for types', () => {
  expect(circleIn(imports)).toBeUndefined();
});

test('no folders import each other, at any depth', () => {
  for (const depth of [2, 3, 4]) {
    const folderOf = (file) => posix.dirname(file).split('/').slice(0, depth).join('/');
    expect(circleIn(imports.map((pair) => pair.map(folderOf)))).toBeUndefined();
  }
});

test('a question imports no other question, but only what they share', () => {
  const questionOf = (file) => /^questions\/(\w+)\//.exec(file)?.[1];
  const wrong = imports.filter((pair) => {
    const [own, other] = pair.map(questionOf);
    return own && other && other !== own && other !== 'stock';
  });
  expect(wrong.map((pair) => pair.join(' → '))).toEqual([]);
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
  expect(packagesOf('page/main.ts')).toEqual(['fraction.js']);
});

test('the command loads no server code', () => {
  expect(
    ['main.ts', 'command/run.ts']
      .flatMap(packagesOf)
      .filter((name) => !/^node:(fs|path|util|buffer|module|url)$/.test(name)),
  ).toEqual(['@sinclair/typebox', 'fraction.js']);
});

test('the library generates no code', () => {
  const script =
    "import('./dist/index.js').then(({ solve }) => console.log(solve({ sticks: [{ length: 8 }], k: 3 }).cutLength.exact))";
  const flags = ['--disallow-code-generation-from-strings', '--eval', script];
  expect(spawnSync(process.execPath, flags, { cwd: ROOT, encoding: 'utf8' })).toMatchObject({ stdout: '8/3\n' });
});

test('the way from bytes to answer knows no server, and loads a workbook reader only for a workbook', () => {
  expect(packagesOf('pipeline/answer.ts')).toEqual(['@sinclair/typebox', 'fraction.js', 'node:buffer']);
});
