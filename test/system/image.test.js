import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, mkdirSync, realpathSync, symlinkSync } from 'node:fs';
import { dirname } from 'node:path';
import { beforeAll, expect, onTestFinished, test } from 'vitest';
import { RUNNING_EXAMPLE } from '../support/cases.js';
import { clientOf, eventually, ROOT } from '../support/server.js';
import { freePort, program, run, scratchFolder } from '../support/shell.js';

// buildah needs no engine, and keeps its images in the scratch folder. It does need root.
const folder = scratchFolder();
const STORE = ['--root', `${folder}/store`, '--runroot', `${folder}/run`, '--storage-driver', 'vfs'];
const env = { ...process.env, BUILDAH_ISOLATION: 'chroot' };
const buildah = (...args) => run('buildah', [...STORE, ...args], { env });

/** Stands in for node:24-slim without a registry: a Node 24, with this machine's npm, shell and certificates. */
function makeBaseImage() {
  const root = `${folder}/base`;
  const copy = (from, to = from) => cpSync(realpathSync(from), root + to, { recursive: true, dereference: true });
  const node = program('node24/bin/node');
  const certificates = process.env.NODE_EXTRA_CA_CERTS ?? '/etc/ssl/certs/ca-certificates.crt';

  // It finds its libraries beside itself, by way of /proc.
  copy(node);
  copy('/bin/sh');
  mkdirSync(`${root}/usr/bin`, { recursive: true });
  symlinkSync(node, `${root}/usr/bin/node`);
  copy(dirname(dirname(realpathSync(run('which', ['npm'])))), '/usr/lib/npm');
  symlinkSync('/usr/lib/npm/bin/npm-cli.js', `${root}/usr/bin/npm`);
  copy(certificates, '/certificates.crt');
  const libraries = run('ldd', [node, '/bin/sh', '/usr/bin/env']).match(/\/\S+(?= \()/g);
  for (const file of new Set(['/usr/bin/env', ...libraries])) copy(file);
  mkdirSync(`${root}/tmp`, { recursive: true });

  const container = buildah('from', 'scratch');
  buildah('copy', container, root, '/');
  const variables = ['PATH=/usr/bin:/bin', 'NODE_EXTRA_CA_CERTS=/certificates.crt'];
  variables.push(`npm_config_registry=${run('npm', ['config', 'get', 'registry'])}`);
  buildah('config', ...variables.flatMap((variable) => ['--env', variable]), container);
  buildah('commit', container, 'stand-in');
}

let container;
let config;
beforeAll(() => {
  makeBaseImage();
  buildah(
    'build',
    '--format=docker',
    '--pull-never',
    '--build-arg=BASE_IMAGE=localhost/stand-in',
    '-t',
    'service',
    ROOT,
  );
  config = JSON.parse(buildah('inspect', '--type=image', 'service')).Docker.config;
  container = buildah('from', '--pull-never', 'localhost/service');
}, 900_000);

test('the image runs Node 24, not as root, with production dependencies only', () => {
  expect(buildah('run', container, 'node', '-p', 'process.version + " " + process.getuid()')).toMatch(
    /^v24\.\S+ 1000$/,
  );
  const app = `${buildah('mount', container)}/app`;
  const paths = ['node_modules/fastify', 'node_modules/typescript', 'node_modules/vitest', 'src'];
  expect(paths.filter((path) => existsSync(`${app}/${path}`))).toEqual(['node_modules/fastify']);
});

test('its command serves, and its health check tells whether it does', async () => {
  const port = await freePort();
  const inImage = ['run', '--env', `PORT=${port}`, '--env', 'HOST=127.0.0.1', container];
  const checkHealth = () => buildah(...inImage, ...config.Healthcheck.Test.slice(1));
  expect(checkHealth).toThrow(/fetch failed/);

  const child = spawn('buildah', [...STORE, ...inImage, ...config.Cmd], { env });
  const exited = once(child, 'exit');
  onTestFinished(() => child.kill() && exited);
  await once(child.stdout, 'data');
  const service = clientOf(`http://127.0.0.1:${port}`);
  await eventually(() => service.call('/healthz').catch(() => false));
  expect(checkHealth).not.toThrow();
  expect((await service.post('/solve', RUNNING_EXAMPLE)).json.cuts).toBe(8);
  expect((await service.post('/solve', { sticks: Array(20_000).fill(3), k: 7 })).json.cutLength.value).toBe(3);
  expect((await service.call('/')).text).toContain('<textarea');
});

test('the compose file is valid, and mounts files that exist', () => {
  const resolved = run('docker-compose', ['config'], { cwd: ROOT });
  expect(resolved).toContain('replicas: 2');
  const tested = run('sh', ['-c', `'${program('nginx/bin/nginx')}' -v 2>&1`]);
  expect(resolved).toContain(`nginx:${/nginx\/(\d+\.\d+)/.exec(tested)[1]}-`);
  const mounted = resolved.match(/\/\S+(?=:\/etc\/nginx)|(?<=source: )\S+/g);
  expect(mounted.filter(existsSync)).toHaveLength(2);
});
