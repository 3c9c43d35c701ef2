import { mkdirSync, writeFileSync } from 'node:fs';
import { beforeAll, describe, expect, test } from 'vitest';
import { RUNNING_EXAMPLE } from '../support/cases.js';
import { ownServer, ROOT } from '../support/server.js';
import { run, scratchFolder } from '../support/shell.js';

const folder = scratchFolder();

const SOURCES = {
  'npm pack': () => `${folder}/${run('npm', ['pack', '--silent', '--pack-destination', folder], { cwd: ROOT })}`,
  // This installs the last commit, not the working tree.
  'a git URL': () => `git+file://${ROOT}`,
};

const CALLER = `
import { type Solution, solve, StickDivisionError } from 'stick-division';

const solution: Solution = solve({ sticks: [0.3, '0.7'], k: 10n });
console.log(solution.cutLength.exact);
try {
  // @ts-expect-error: k is required
  solve({ sticks: [1] });
} catch (error) {
  if (error instanceof StickDivisionError) console.log(error.code);
}
`;

describe.each(Object.keys(SOURCES))('installed from %s', (source) => {
  const cwd = `${folder}/${source.replaceAll(' ', '-')}`;
  beforeAll(() => {
    mkdirSync(cwd);
    writeFileSync(`${cwd}/package.json`, '{"type":"module"}');
    run('npm', ['install', SOURCES[source]()], { cwd });
  }, 900_000);

  test('the command serves', async () => {
    const server = await ownServer({}, [`${cwd}/node_modules/.bin/stick-division`]);
    expect((await server.post('/solve', RUNNING_EXAMPLE)).json.cuts).toBe(8);
    expect((await server.post('/solve', { sticks: Array(20_000).fill(3), k: 7 })).status).toBe(200);
    for (const path of ['/', '/playground/main.js', '/docs']) expect((await server.call(path)).status).toBe(200);
  });

  test('the library imports, with types', () => {
    writeFileSync(`${cwd}/caller.ts`, CALLER);
    run(`${ROOT}node_modules/.bin/tsc`, ['--strict', '--module', 'nodenext', '--target', 'es2022', 'caller.ts'], {
      cwd,
    });
    expect(run(process.execPath, ['caller.js'], { cwd })).toBe('1/10\nINVALID_REQUEST');
  });
});
