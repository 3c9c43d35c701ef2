import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { RUNNING_EXAMPLE } from '../support/cases.js';
import { ownServer, ROOT } from '../support/server.js';
import { program, run, scratchFolder } from '../support/shell.js';
import { workbookOf } from '../support/workbook.js';

const folder = scratchFolder();

const SOURCES = {
  'npm pack': () => `${folder}/${run('npm', ['pack', '--silent', '--pack-destination', folder], { cwd: ROOT })}`,
  // This installs the last commit, not the working tree.
  'a git URL': () => `git+file://${ROOT}`,
};

const CALLER = `
import { evaluate, type Solution, solve, split, StickDivisionError } from 'stick-division';

const solution: Solution = solve({ sticks: [0.3, '0.7'], k: 10n });
console.log(solution.cutLength.exact);
solve({ sticks: [1], k: 1, plan: true }).plan.length;
split({ sticks: [1], parts: 1, plan: true }).plan.length;
split({ sticks: [1], parts: 1, offsets: true }).plan[0].offsets.length;
split({ sticks: [1], parts: 1, whole: true, plan: true }).shards.length;
const evaluation = evaluate({ sticks: [1], cutLength: 1, plan: true });
if (evaluation.feasible) evaluation.plan.length;
// @ts-expect-error: without plan: true, there may be no plan
solution.plan satisfies unknown[];
// @ts-expect-error: with span, shards take the place of the plan
split({ sticks: [1], parts: 1, span: true, plan: true }).plan satisfies unknown[];
try {
  // @ts-expect-error: k is required
  solve({ sticks: [1] });
} catch (error) {
  if (error instanceof StickDivisionError) console.log(error.code);
}
`;

/** Each subcommand with its arguments, its input, and how its output starts. */
const RUNS = [
  ['solve 8 7 6 -k 7', '', '7 pieces of 2 2/3'],
  ['solve -k 3 --format csv', workbookOf({ Stock: [['Length'], [9]] }), 'label,length,count'],
  ['evaluate 8 7 6 -k 7 --cut-length 2.5', '', '7 pieces of 2.5'],
  ['split --parts 3 --step 1', '3\ta\n7\tb\n', '3 parts of at most 4'],
  ['apportion --seats 9 --method dhondt', 'Party,Votes\nA,360\nB,280\nC,140', '9 seats by dhondt · divisor 71'],
  ['cake 1,3 1', '', '2 shares'],
  ['batch', '{"sticks":[6],"k":2}', '{"index":0,"solution"'],
];

const SETUPS = Object.keys(SOURCES).flatMap((source) => [20, 24].map((version) => [source, version]));

describe.each(SETUPS)('installed from %s on Node %i', (source, version) => {
  const cwd = `${folder}/${source.replaceAll(' ', '-')}-${version}`;
  const PATH = `${dirname(program(`node${version}/bin/node`))}:${process.env.PATH}`;
  const options = { cwd, env: { ...process.env, PATH } };
  const command = `${cwd}/node_modules/.bin/stick-division`;
  beforeAll(() => {
    mkdirSync(cwd);
    writeFileSync(`${cwd}/package.json`, '{"type":"module"}');
    expect(run('node', ['--version'], options)).toMatch(`v${version}.`);
    // This resolves every dependency anew, as for a user. Some have newer versions that ask for Node 22, so package.json
    // holds back @fastify/static, and light-my-request, which only Fastify imports.
    run('npm', ['install', '--engine-strict', SOURCES[source]()], options);
  }, 900_000);

  test.each(RUNS)('%s runs', (args, input, opening) => {
    expect(run(command, args.split(' '), { ...options, input }).slice(0, opening.length)).toBe(opening);
  });

  test('the command serves', async () => {
    const server = await ownServer({ PATH }, [command, 'serve', '--port', '0']);
    expect((await server.post('/solve', RUNNING_EXAMPLE)).json.cuts).toBe(8);
    expect((await server.post('/solve', { sticks: Array(20_000).fill(3), k: 7 })).status).toBe(200);
    for (const path of ['/', '/playground/main.js', '/docs']) expect((await server.call(path)).status).toBe(200);
  });

  test('the library imports, with types', () => {
    writeFileSync(`${cwd}/caller.ts`, CALLER);
    run(`${ROOT}node_modules/.bin/tsc`, ['--strict', '--module', 'nodenext', '--target', 'es2022', 'caller.ts'], {
      cwd,
    });
    expect(run('node', ['caller.js'], options)).toBe('1/10\nINVALID_REQUEST');
  });
});
