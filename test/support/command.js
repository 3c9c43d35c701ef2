import { execFile } from 'node:child_process';
import { MAIN } from './server.js';

/** Runs the built command. Its standard input is a pipe with `input` in it. */
export const command = (args, { input = '', ...options } = {}) =>
  new Promise((resolve) => {
    const words = typeof args === 'string' ? args.split(' ') : args;
    const env = { PATH: process.env.PATH };
    const child = execFile(
      process.execPath,
      [MAIN, ...words],
      { env, maxBuffer: 2 ** 28, ...options },
      (error, stdout, stderr) =>
        resolve({ code: error?.code ?? 0, stdout, stderr: String(stderr).replaceAll('stick-division: ', '') }),
    );
    child.stdin.on('error', () => undefined).end(input);
  });
