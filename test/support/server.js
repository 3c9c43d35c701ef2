import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { afterAll, beforeAll, onTestFinished } from 'vitest';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const MAIN = `${ROOT}dist/main.js`;

/** No time limit that a test could reach. `passDeadline` makes the deadline pass all the same. */
export const PATIENT = { DEADLINE_MS: '3600000', STALL_MS: '600000', TRANSFER_MS: '600000' };
const CLOCKED = [process.execPath, '--require', `${ROOT}test/support/clock.cjs`, MAIN];

/** Polls until there is something to return. The bound only ends a hang. */
export async function eventually(look, what = look.toString()) {
  for (const end = Date.now() + 600_000; Date.now() < end; await sleep(10)) {
    const found = await look();
    if (found) return found;
  }
  throw new Error(`Never happened: ${what}`);
}

/** The built service as its own process, on a free loopback port. */
export async function startServer(settings = {}, [command, ...args] = CLOCKED) {
  const env = { PATH: process.env.PATH, PORT: '0', WORKERS: '1', ...PATIENT, ...settings };
  const child = spawn(command, args, { env, stdio: ['ignore', 'pipe', 'inherit'] });
  const exited = once(child, 'exit');
  const logs = [];
  createInterface(child.stdout).on('line', (line) => logs.push(JSON.parse(line)));
  const url = await eventually(() => {
    const end = child.exitCode ?? child.signalCode;
    if (end !== null) throw new Error(`The server exited with ${end}`);
    return logs.map(({ msg }) => /listening at (\S+)/.exec(msg)?.[1]).find(Boolean);
  });

  return {
    ...clientOf(url),
    child,
    exited,
    logs,
    passDeadline: () => child.kill('SIGUSR2'),
    logOf: (requestId) => eventually(() => logs.find((line) => line.requestId === requestId)),
    async stop() {
      child.kill('SIGKILL');
      await exited;
    },
  };
}

export function clientOf(url) {
  async function call(path, options) {
    const response = await fetch(url + path, options);
    const bytes = Buffer.from(await response.arrayBuffer());
    const { status, headers } = response;
    const text = bytes.toString();
    const json = text && /[/+]json/.test(headers.get('content-type')) ? JSON.parse(text) : undefined;
    return { status, headers, text, json };
  }
  async function metric(name) {
    const line = (await call('/metrics')).text.split('\n').find((each) => each.startsWith(`${name} `));
    return Number(line?.slice(name.length));
  }
  return {
    url,
    port: Number(new URL(url).port),
    call,
    /** Text and bytes go as they are, and anything else as JSON. */
    post: (path, body, headers, signal) =>
      call(path, {
        method: 'POST',
        body: typeof body === 'string' || body instanceof Uint8Array ? body : JSON.stringify(body),
        headers: { 'content-type': 'application/json', ...headers },
        signal,
      }),
    metric,
    /** Polls a metric. A poll that a short time limit cuts off is tried again. */
    until: (name, test) =>
      eventually(() => metric(`stick_division_${name}`).then(test, () => false), `${name}: ${test}`),
  };
}

/** One server for all tests of a file. */
export function sharedServer(settings) {
  const server = {};
  beforeAll(async () => void Object.assign(server, await startServer(settings)));
  afterAll(() => server.stop?.());
  return server;
}

/** One server for the running test. */
export async function ownServer(settings, command) {
  const server = await startServer(settings, command);
  onTestFinished(() => server.stop());
  return server;
}
