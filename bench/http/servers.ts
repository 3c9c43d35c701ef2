import { spawn } from 'node:child_process';
import { closeSync, mkdtempSync, openSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { MAIN } from '../support/product.js';

export interface Server {
  readonly url: string;
  readonly pid: number | undefined;
  stop(): void;
}

/** A process on a free loopback port. It logs to a file, so that reading its log costs the client nothing. */
async function start(script: string): Promise<Server> {
  const folder = mkdtempSync(join(tmpdir(), 'stick-division-'));
  const log = join(folder, 'log');
  const output = openSync(log, 'a');
  const child = spawn(process.execPath, [script], {
    env: { PORT: '0' },
    stdio: ['ignore', output, 'inherit'],
  });
  closeSync(output);
  const stop = (): void => {
    process.off('exit', stop);
    child.kill('SIGKILL');
    rmSync(folder, { recursive: true, force: true });
  };
  process.on('exit', stop);

  for (let tries = 0; tries < 600 && child.exitCode === null; tries++) {
    await sleep(50);
    const url = /listening at ([^"]+)/.exec(readFileSync(log, 'utf8'))?.[1];
    if (url) return { url, pid: child.pid, stop };
  }
  throw new Error(`${script} did not start`);
}

export const startService = (): Promise<Server> => start(MAIN);

export const startBaseline = (): Promise<Server> => start(fileURLToPath(new URL('./bare-server.js', import.meta.url)));
