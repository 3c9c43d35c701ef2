import { availableParallelism } from 'node:os';

interface Setting<Value> {
  readonly variable: string;
  readonly fallback: string;
  readonly help: string;
  /** What a valid value is, in words. */
  readonly wanted: string;
  parse(text: string): Value | undefined;
}

function integer(variable: string, fallback: number, least: number, most: number, help: string): Setting<number> {
  const parse = (text: string): number | undefined =>
    /^\d+$/.test(text) && Number(text) >= least && Number(text) <= most ? Number(text) : undefined;
  return { variable, fallback: String(fallback), help, wanted: `a whole number from ${least} to ${most}`, parse };
}

const listIn = (text: string): string[] =>
  text
    .split(',')
    .map((item) => item.trim())
    .filter(Boolean);

/** An origin as a browser sends it. A URL with a path or a wildcard would never match one, so it is refused. */
function originOf(text: string): string | undefined {
  if (!URL.canParse(text) || text.includes('*')) return undefined;
  const { protocol, host, href } = new URL(text);
  const origin = `${protocol}//${host}`;
  return host !== '' && [origin, `${origin}/`].includes(href) ? origin : undefined;
}

const USUAL_WORKERS = Math.min(availableParallelism(), 8);
const MIB = 2 ** 20;
const HOUR = 3_600_000;
const LOG_LEVELS = ['fatal', 'error', 'warn', 'info', 'debug', 'trace', 'silent'];

const SETTINGS = {
  host: {
    variable: 'HOST',
    fallback: '127.0.0.1',
    help: 'The address to listen on',
    wanted: 'an address or host name, without a port',
    parse: (text: string) => (/^([\w.-]+|[\da-f]*:[\da-f]*:[\w:.%]*)$/i.test(text) ? text : undefined),
  },
  port: integer('PORT', 3000, 0, 65_535, 'The port to listen on; 0 takes a free one'),
  logLevel: {
    variable: 'LOG_LEVEL',
    fallback: 'info',
    help: 'The least severe level that is logged',
    wanted: `one of ${LOG_LEVELS.join(', ')}`,
    parse: (text: string) => LOG_LEVELS.find((level) => level === text.toLowerCase()),
  },
  apiKeys: {
    variable: 'API_KEYS',
    fallback: '',
    help: 'Bearer tokens, separated by commas; without any, the service is open',
    wanted: 'tokens of visible ASCII characters, separated by commas',
    parse(text: string) {
      const keys = listIn(text);
      return keys.every((key) => /^[!-~]+$/.test(key)) && (keys.length > 0 || text === '') ? keys : undefined;
    },
  },
  corsOrigins: {
    variable: 'CORS_ORIGINS',
    fallback: '',
    help: 'The origins whose pages may call, separated by commas, or *',
    wanted: '* or origins such as https://app.example.com, separated by commas',
    parse(text: string) {
      const origins = listIn(text).map((each) => (text === '*' ? each : originOf(each)));
      return origins.every((origin) => origin !== undefined) ? origins : undefined;
    },
  },
  workers: integer('WORKERS', USUAL_WORKERS, 1, 256, 'The number of threads that solve large requests'),
  workerHeapMb: integer('WORKER_HEAP_MB', 1536, 32, 65_536, "The most that a worker's heap may take, in MiB"),
  maxBodyBytes: integer('MAX_BODY_BYTES', 128 * MIB, 1, 256 * MIB, 'The largest request body, in bytes'),
  maxHeldBytes: integer(
    'MAX_HELD_BYTES',
    512 * MIB,
    1,
    2 ** 40,
    'The most bytes of large bodies and answers in memory at once',
  ),
  maxQueue: integer('MAX_QUEUE', 64, 0, 100_000, 'How many requests may wait for a worker'),
  maxConnections: integer('MAX_CONNECTIONS', 4096, 1, 1_000_000, 'How many connections may be open'),
  deadlineMs: integer(
    'DEADLINE_MS',
    30_000,
    1,
    HOUR,
    'How long a request may take to solve, including its wait for a worker',
  ),
  stallMs: integer('STALL_MS', 10_000, 100, HOUR, 'How long an upload or download may stand still'),
  transferMs: integer('TRANSFER_MS', 120_000, 100, HOUR, 'How long an upload or download may take in all'),
  drainMs: integer('DRAIN_MS', 1000, 0, HOUR, 'How long new requests are still taken after SIGTERM'),
};

export type Settings = {
  readonly [Name in keyof typeof SETTINGS]: NonNullable<ReturnType<(typeof SETTINGS)[Name]['parse']>>;
};

/** An empty variable counts as unset, and a flag overrides one. Throws an error that names the first wrong one. */
export function readSettings(environment: NodeJS.ProcessEnv, flags: Partial<Record<string, string>> = {}): Settings {
  const read = (name: string, { variable, fallback, wanted, parse }: Setting<unknown>): unknown => {
    const text = flags[name] ?? (environment[variable]?.trim() || fallback);
    const value = parse(text);
    if (value !== undefined) return value;
    const source = flags[name] === undefined ? variable : `--${name}`;
    throw new Error(`${source} must be ${wanted}${variable === 'API_KEYS' ? '' : `, not ${JSON.stringify(text)}`}.`);
  };
  return Object.fromEntries(Object.entries(SETTINGS).map(([name, setting]) => [name, read(name, setting)])) as Settings;
}

/** Node's own flags for the heap. Each overrides the limit that a worker is given, unless its value is 0. */
const HEAP_FLAG = /--max[-_](?:old[-_]space[-_]size(?:[-_]percentage)?|heap[-_]size)[= ]"?0?\.?[1-9]\d{0,9}/;

/** Why a worker's heap may not be what the operator expects. `nodeFlags` are those on Node's command line. */
export function heapWarning(
  { workerHeapMb, maxBodyBytes }: Settings,
  { NODE_OPTIONS = '' }: NodeJS.ProcessEnv,
  nodeFlags: readonly string[],
): string | undefined {
  for (const [source, flags] of Object.entries({ "Node's command line": nodeFlags.join(' '), NODE_OPTIONS })) {
    const [flag] = HEAP_FLAG.exec(flags) ?? [];
    if (flag !== undefined)
      return `${source} has ${flag}, which overrides WORKER_HEAP_MB (${workerHeapMb}) for every worker. Remove that flag, and set WORKER_HEAP_MB instead.`;
  }
  // A body of long fractions takes over three times its size in the heap.
  const needed = Math.ceil((4 * maxBodyBytes) / MIB);
  if (workerHeapMb >= needed) return undefined;
  return `WORKER_HEAP_MB is ${workerHeapMb}, so a worker may run out of memory on a body that MAX_BODY_BYTES allows. That request would fail with status 500. Raise it to ${needed}, or lower MAX_BODY_BYTES.`;
}

export const describeSettings = (): string =>
  Object.values(SETTINGS)
    .map(({ variable, fallback, help }) => `  ${variable.padEnd(16)} ${help}${fallback && ` (${fallback})`}`)
    .join('\n');
