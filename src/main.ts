#!/usr/bin/env node
import { parseArgs } from 'node:util';
import { setFlagsFromString } from 'node:v8';
import { describeSettings, heapWarning, readSettings, type Settings } from './settings.js';
import { VERSION } from './version.js';

const HELP = `Usage: stick-division [--help | --version | --openapi]

Serves exact envy-free stick division over HTTP. Open / to try it, or /docs for the API.

Settings are environment variables:
${describeSettings()}`;

/** After the last accepted request's deadline: the time for its answer to be read. */
const LAST_ANSWER_MS = 5000;

async function serve(settings: Settings): Promise<void> {
  const { host, port, drainMs, deadlineMs } = settings;
  // Else V8 concludes from start-up that some of Node's objects live long, and every request's then fill the old heap.
  setFlagsFromString('--no-allocation-site-pretenuring');
  // V8 counts a waiting body as heap, and would else collect all of a small heap for each large upload.
  setFlagsFromString('--heap-growing-percent=600');
  // Loaded late, so that --help and a wrong setting are answered at once.
  const { buildApp } = await import('./http/app.js');
  const { app, shutDown } = await buildApp(settings);

  let isStopping = false;
  const stop = (signal: NodeJS.Signals): void => {
    if (isStopping) return;
    isStopping = true;
    // Ctrl-C comes from a person, and no load balancer needs time to notice.
    const delayMs = signal === 'SIGTERM' ? drainMs : 0;
    app.log.info({ signal }, 'shutting down');
    setTimeout(
      () => {
        app.log.warn('exiting with requests unfinished');
        process.exit(1);
      },
      delayMs + deadlineMs + LAST_ANSWER_MS,
    );
    shutDown(delayMs).then(() => process.exit(0));
  };
  process.on('SIGTERM', stop).on('SIGINT', stop);

  const warning = heapWarning(settings);
  await app.listen({ host, port }).catch(({ code, message }: NodeJS.ErrnoException) => {
    if (code === 'EADDRINUSE') throw new Error(`Port ${port} on ${host} is in use. Set PORT to another.`);
    throw new Error(`Cannot listen on port ${port} of ${host}: ${code ?? message}. Check HOST and PORT.`);
  });
  if (warning !== undefined) app.log.warn(warning);
}

async function printOpenApi(): Promise<void> {
  const { buildApp } = await import('./http/app.js');
  const { app } = await buildApp(readSettings({ LOG_LEVEL: 'silent', WORKERS: '1' }));
  await app.ready();
  console.log(JSON.stringify(app.swagger(), null, 2));
  await app.close();
}

try {
  const flag = { type: 'boolean' } as const;
  const { values } = parseArgs({ options: { help: { ...flag, short: 'h' }, version: flag, openapi: flag } });
  if (values.help) console.log(HELP);
  else if (values.version) console.log(VERSION);
  else if (values.openapi) await printOpenApi();
  else await serve(readSettings(process.env));
} catch (error) {
  console.error(`stick-division: ${(error as Error).message}`);
  process.exit(1);
}
