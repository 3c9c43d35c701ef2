import { setFlagsFromString } from 'node:v8';
import { VERSION } from '../base/package.js';
import { flagName, quote } from '../base/text.js';
import { describeSettings, heapWarning, readSettings, type Settings } from '../http/settings.js';
import { flag, text } from '../request/fields.js';
import { overview } from './help.js';
import { argumentsIn, didYouMean, isSwitch } from './parse-flags.js';
import { SUBCOMMANDS } from './subcommands.js';
import { say } from './terminal.js';

const SERVE_HELP = `Usage: stick-division [serve] [--port PORT] [--host HOST]
       stick-division --help | --version (-V) | --openapi

Serves the API over HTTP. In a browser, open / to try it, or /docs for the API reference.
--openapi prints the OpenAPI document and exits.

Example:
  stick-division serve --port 8080

Settings are environment variables, and the two flags override them:
${describeSettings()}`;

/** The exit code is 2 for a wrong argument, and 1 for a wrong setting or a service that cannot start. */
export async function runService(args: string[], isNamed: boolean): Promise<void> {
  let code = 2;
  try {
    const values = readServeFlags(args, isNamed);
    if (values.help) return console.log(isNamed ? SERVE_HELP : `${overview()}\n\n${SERVE_HELP}`);
    if (values.version) return console.log(VERSION);
    const flags = { port: values.port, host: values.host };
    // The flags are checked by themselves first, since a wrong one has another exit code than a wrong variable.
    readSettings({}, flags);
    code = 1;
    await (values.openapi ? printOpenApi() : serve(readSettings(process.env, flags)));
  } catch (error) {
    say((error as Error).message);
    process.exit(code);
  }
}

/** The description of each flag that takes a value is an example of one. */
const FLAGS = { help: flag(''), version: flag(''), openapi: flag(''), port: text('8080'), host: text('0.0.0.0') };
const FLAG_NAMES = [...Object.keys(FLAGS).map(flagName), '-h', '-V'];
const SUBCOMMAND_NAMES = [...SUBCOMMANDS.map(({ name }) => name), 'serve'];
const BEGIN_WITH_ONE = `Begin with one of ${SUBCOMMAND_NAMES.join(', ')}, as in "stick-division solve 8 7 6 -k 7".`;

/**
 * The flags after `serve`, or of a command line without a subcommand. A switch that is given has the value `true`.
 * Throws an error about the first wrong argument.
 */
function readServeFlags(args: string[], isAfterServe: boolean): Partial<Record<keyof typeof FLAGS, string>> {
  const unknown = (given: string, index: number): Error =>
    new Error(isAfterServe ? unknownToServe(given) : unknownAtStart(given, args.slice(index), args[0]));
  const values: Record<string, string> = {};
  for (const given of argumentsIn(args, { flags: FLAGS, shortFlags: { help: 'h', version: 'V' }, unknown })) {
    const { field, typed, value } = given;
    if (field === undefined || given.isNegated) throw unknown(typed, given.index);
    const schema = FLAGS[field as keyof typeof FLAGS];
    if (isSwitch(schema) && value !== undefined) throw new Error(`${typed} takes no value.`);
    if (!isSwitch(schema) && value === undefined)
      throw new Error(`${typed} needs a value, as in ${typed} ${schema.description}.`);
    values[field] = value ?? 'true';
  }
  return values;
}

function unknownToServe(given: string): string {
  const advice = didYouMean(given, FLAG_NAMES) ?? 'Its flags are --port and --host, as in --port 8080.';
  return `serve has no ${given.startsWith('-') ? 'flag' : 'argument'} ${quote(given)}. ${advice}`;
}

function unknownAtStart(given: string, rest: string[], first: string): string {
  const isFlag = given.startsWith('-');
  const late = (isFlag ? rest : [given]).find((argument) => SUBCOMMAND_NAMES.includes(argument));
  if (late !== undefined) return `Put the subcommand first, and ${quote(first)} after it: stick-division ${late} ...`;
  const likely = didYouMean(given, [...SUBCOMMAND_NAMES, ...FLAG_NAMES]);
  if (!isFlag) return `There is no subcommand ${quote(given)}. ${likely ?? BEGIN_WITH_ONE}`;
  return likely === undefined
    ? `There is no flag ${quote(given)} without a subcommand. ${BEGIN_WITH_ONE}`
    : `There is no flag ${quote(given)}. ${likely}`;
}

/** How long a shutdown waits, after the last deadline, for the last answer to be read. */
const LAST_ANSWER_MS = 5000;

async function serve(settings: Settings): Promise<void> {
  const { host, port, drainMs, deadlineMs } = settings;
  // Otherwise V8 learns at start-up that some of Node's objects live long, and puts those of requests in the old heap.
  setFlagsFromString('--no-allocation-site-pretenuring');
  // V8 counts a waiting body as heap, and would else collect all of a small heap for each large upload.
  setFlagsFromString('--heap-growing-percent=600');
  // Loaded late, so that --help and a wrong setting are answered at once.
  const { buildApp } = await import('../http/app.js');
  const { app, shutDown } = await buildApp(settings);

  const giveUp = (): void => {
    app.log.warn('exiting with requests unfinished');
    process.exit(1);
  };
  let isStopping = false;
  const stop = (signal: NodeJS.Signals): void => {
    if (isStopping) return;
    isStopping = true;
    // Ctrl-C comes from a person, and no load balancer needs time to notice.
    const delayMs = signal === 'SIGTERM' ? drainMs : 0;
    app.log.info({ signal }, 'shutting down');
    setTimeout(giveUp, delayMs + deadlineMs + LAST_ANSWER_MS);
    shutDown(delayMs).then(() => process.exit(0));
  };
  process.on('SIGTERM', stop).on('SIGINT', stop);

  const warning = heapWarning(settings, process.env, process.execArgv);
  await app.listen({ host, port }).catch(({ code, message }: NodeJS.ErrnoException) => {
    if (code === 'EADDRINUSE') throw new Error(`Port ${port} on ${host} is in use. Give another with --port or PORT.`);
    const remedy = 'Check --host and --port, or HOST and PORT.';
    throw new Error(`Cannot listen on port ${port} of ${host}: ${code ?? message}. ${remedy}`);
  });
  if (warning !== undefined) app.log.warn(warning);
}

async function printOpenApi(): Promise<void> {
  const { buildApp } = await import('../http/app.js');
  const { app } = await buildApp(readSettings({ LOG_LEVEL: 'silent', WORKERS: '1' }));
  await app.ready();
  console.log(JSON.stringify(app.swagger(), null, 2));
  await app.close();
}
