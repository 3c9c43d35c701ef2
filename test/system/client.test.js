import { symlinkSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { EXAMPLES } from '../../src/http/examples.js';
import { OPENAPI } from '../support/contract.js';
import { ROOT, sharedServer } from '../support/server.js';
import { run, scratchFolder } from '../support/shell.js';

const server = sharedServer();
const cwd = scratchFolder();

/** For each route: a field of its answer, which must compile, and its value for the route's example. */
const FIELDS = {
  '/solve': ['?.cutLength.exact', '2'],
  '/evaluate': ['?.maximalPieces', '11'],
  '/curve': ['?.steps[2].maximalPieces', '10'],
  '/solve/batch': ['?.solved', '2'],
  '/split': ['?.partLength.exact', '7/2'],
  '/split/batch': ['?.solved', '2'],
  '/apportion': ['?.parties[0].seats', '5'],
  '/apportion/districts': ['?.parties[0].seats', '4'],
  '/cake': ['?.shares[1].value.exact', '7/12'],
  '/metrics': ['?.startsWith("# HELP")', 'true'],
  '/healthz': ['?.status', 'ok'],
  '/readyz': ['?.status', 'ok'],
};

function callOf(path) {
  const options = path === '/metrics' ? "{ parseAs: 'text' }" : JSON.stringify({ body: EXAMPLES[path]?.json });
  return `console.log((await client.${OPENAPI.paths[path].post ? 'POST' : 'GET'}('${path}', ${options})).data${FIELDS[path][0]});`;
}

test('a generated client calls every route, with types', () => {
  const paths = Object.keys(OPENAPI.paths);
  symlinkSync(`${ROOT}node_modules`, `${cwd}/node_modules`);
  run('node_modules/.bin/openapi-typescript', [`${server.url}/openapi.json`, '-o', 'api.d.ts'], { cwd });
  writeFileSync(
    `${cwd}/caller.mts`,
    `import createClient from 'openapi-fetch';
    import type { paths } from './api.js';
    const client = createClient<paths, 'application/json' | 'application/problem+json'>({ baseUrl: '${server.url}' });
    ${paths.map(callOf).join('\n')}
    const table = await client.POST('/solve', {
      params: { query: { k: 6, kerf: 0.5, trim: '0', plan: true, header: 1 } },
      body: 'Length\\n8.5\\n8.5',
      bodySerializer: (text) => text,
      headers: { 'content-type': 'text/csv' },
    });
    console.log(table.data?.cutLength.exact);
    // @ts-expect-error: k is required
    console.log((await client.POST('/solve', { body: { sticks: [1] } })).error?.code);`,
  );
  run(
    'node_modules/.bin/tsc',
    ['--strict', '--skipLibCheck', '--module', 'nodenext', '--target', 'es2023', 'caller.mts'],
    { cwd },
  );
  expect(run(process.execPath, ['caller.mjs'], { cwd }).split('\n')).toEqual([
    ...paths.map((path) => FIELDS[path][1]),
    '5/2',
    'INVALID_REQUEST',
  ]);
});
