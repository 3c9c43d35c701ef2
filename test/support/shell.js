import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll } from 'vitest';
import { ROOT } from './server.js';

/** What a command prints. Throws, with what it printed, if it fails. */
export function run(command, args, options) {
  try {
    return execFileSync(command, args, { encoding: 'utf8', stdio: 'pipe', timeout: 600_000, ...options }).trim();
  } catch (error) {
    throw new Error(`${error.message}\n${error.stdout ?? ''}`);
  }
}

/** A folder that is removed after the file's tests. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'stick-division-'));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

/** A program that .ci/programs installs, such as `node24/bin/node`. */
export function program(path) {
  if (existsSync(`${ROOT}build/${path}`)) return `${ROOT}build/${path}`;
  throw new Error(`build/${path} is missing. Run .ci/programs.`);
}

/** The bytes that count against `prlimit --data` in a /proc status. Some builds of Node reserve 512 MiB of them for each thread. */
export const dataIn = (status) => 1024 * Number(/VmData:\s*(\d+)/.exec(status)[1]);
