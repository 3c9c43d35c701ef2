import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { MAIN, ROOT, sharedServer } from '../support/server.js';
import { run, scratchFolder } from '../support/shell.js';

const DEFAULT_URL = 'http://127.0.0.1:3000/';
const PAGES = ['README.md', ...readdirSync(`${ROOT}docs`).map((name) => `docs/${name}`)].filter((name) =>
  name.endsWith('.md'),
);
const read = (path) => readFileSync(join(ROOT, path), 'utf8');

const server = sharedServer();
const project = scratchFolder();
beforeAll(() => {
  mkdirSync(`${project}/node_modules`);
  symlinkSync(MAIN, `${project}/stick-division`);
  symlinkSync(ROOT, `${project}/node_modules/stick-division`);
  symlinkSync(`${ROOT}node_modules/@types`, `${project}/node_modules/@types`);
  symlinkSync(`${ROOT}node_modules/openapi-fetch`, `${project}/node_modules/openapi-fetch`);
  run(`${ROOT}node_modules/.bin/openapi-typescript`, [`${ROOT}openapi/openapi.json`, '-o', `${project}/api.d.ts`]);
});

const RUNNERS = {
  sh: (code, page) =>
    run('bash', ['-eo', 'pipefail', '-c', code], {
      cwd: join(ROOT, dirname(page)),
      env: { ...process.env, PATH: `${project}:${process.env.PATH}` },
    }),
  python: (code) => run('python3', ['-c', code]),
  ts(code) {
    writeFileSync(`${project}/example.mts`, code);
    const options = ['--strict', '--skipLibCheck', '--module', 'nodenext', '--target', 'es2023'];
    run(`${ROOT}node_modules/.bin/tsc`, [...options, 'example.mts'], { cwd: project });
    return run(process.execPath, ['example.mjs'], { cwd: project });
  },
};

/** An example is a block of code, and right after it what it prints: a block of data, or a picture. */
const EXAMPLE = /^```(sh|ts|python)\n([^`]*(?:`[^`]+)*)```\n\n(?:```(json|csv|text)\n([^`]*)```|!\[.*\]\((.*)\))/gm;

const placeOf = (page, index) => `${page}:${read(page).slice(0, index).split('\n').length}`;

const examples = PAGES.flatMap((page) =>
  [...read(page).matchAll(EXAMPLE)].map(({ 1: language, 2: code, 3: format, 4: shown, 5: picture, index }) => ({
    page,
    place: placeOf(page, index),
    language,
    code,
    format,
    shown: shown ?? read(join(dirname(page), picture)),
  })),
);

/** A block that starts with a comment lists commands without their answers. */
const LIST_OF_COMMANDS = /^```sh\n(# [^`]*)```/gm;

const lists = PAGES.flatMap((page) =>
  [...read(page).matchAll(LIST_OF_COMMANDS)].map(({ 1: code, index }) => ({ page, place: placeOf(page, index), code })),
);

const comparable = (text, format) =>
  format === 'json'
    ? JSON.parse(text, (key, value) => (key.endsWith('Ms') ? typeof value : value))
    : text.replaceAll('\r\n', '\n').trim();

test.each(examples)('the example at $place prints what it shows', ({ page, language, code, format, shown }) => {
  const printed = RUNNERS[language](code.replaceAll(DEFAULT_URL, `${server.url}/`), page);
  expect(comparable(printed, format)).toEqual(comparable(shown, format));
});

test.each(lists)('the commands at $place are answered without a warning', ({ page, code }) => {
  expect(RUNNERS.sh(`exec 2>&1\n${code}`, page)).not.toContain('warning');
});

describe.each(PAGES)('%s', (page) => {
  test('has no call to the service or the command that is not run', () => {
    const calls = (text) => text.split(DEFAULT_URL).length + text.split(/(?:^|\| )stick-division \w+ /m).length;
    const own = [...examples, ...lists].filter((example) => example.page === page);
    expect(calls(own.map(({ code }) => code).join(''))).toBe(calls(read(page)));
  });

  test('links only to headings and files that the installed package has', () => {
    const shipped = ['README.md', ...JSON.parse(read('package.json')).files];
    const anchorsOf = (path) =>
      [...read(path).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
        heading
          .toLowerCase()
          .replace(/[^\w -]/g, '')
          .replaceAll(' ', '-'),
      );
    const broken = [...read(page).matchAll(/\]\(([^)#]*)#?([^)]*)\)/g)].filter(([, file, anchor]) => {
      const path = file ? join(dirname(page), file) : page;
      return (
        !shipped.includes(path.split('/')[0]) ||
        !existsSync(join(ROOT, path)) ||
        (anchor && !anchorsOf(path).includes(anchor))
      );
    });
    expect(broken.map(([link]) => link)).toEqual([]);
  });
});
