import { mkdtempSync, readFileSync, symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { makeAwkwardFolder, treeOf } from '../support/awkward-folder.js';
import { MAIN, ROOT } from '../support/server.js';
import { run, scratchFolder } from '../support/shell.js';

const programs = scratchFolder();
symlinkSync(MAIN, `${programs}/stick-division`);

/** The recipe's own commands, without its first line, which makes a folder `data` of plain names. */
const [, RECIPE] = /^## A folder of files\n[^`]*(?:`[^`]+)*```sh\n.*\n([^`]*)```/m.exec(
  readFileSync(`${ROOT}docs/recipes.md`, 'utf8'),
);

test.each([
  ['in any order', RECIPE],
  ['in order', RECIPE.replace('--reorder', '--whole')],
  ['from within', `mv data own && cd own\n${RECIPE.replace('split data', 'split .').replace(/shard-|by-/g, '../$&')}`],
])('the recipe copies a folder of awkward names through tar and rsync: %s', (how, commands) => {
  const cwd = mkdtempSync(`${programs}/copy-`);
  makeAwkwardFolder(`${cwd}/data`);
  const tree = treeOf(`${cwd}/data`);
  run('bash', ['-eo', 'pipefail', '-c', commands], {
    cwd,
    env: { ...process.env, PATH: `${programs}:${process.env.PATH}` },
  });
  for (const copy of ['by-tar', 'by-rsync'])
    expect(treeOf(`${cwd}/${copy}${how === 'from within' ? '' : '/data'}`)).toEqual(tree);
});
