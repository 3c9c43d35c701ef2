import { parseArgs } from 'node:util';
import { answers } from './http/answers.js';
import { large, spellings } from './http/large.js';
import { limits } from './http/limits.js';
import { mixed } from './http/mixed.js';
import { startBaseline, startService } from './http/servers.js';
import { shapes } from './http/shapes.js';
import { batch, small } from './http/small.js';
import { report } from './support/report.js';

const { values, positionals } = parseArgs({ options: { small: { type: 'boolean' } }, allowPositionals: true });
const url = positionals.find((argument) => /^https?:/.test(argument));
const chosen = positionals.filter((argument) => argument !== url);

// Exiting stops the servers.
process.on('SIGINT', () => process.exit(130)).on('SIGTERM', () => process.exit(143));

await report({ large, shapes, spellings, answers, small, batch, mixed, ...(url === undefined && { limits }) }, chosen, {
  service: url?.replace(/\/$/, '') ?? (await startService()).url,
  baseline: (await startBaseline()).url,
  ...(values.small ? { n: 1e4, rounds: 1, seconds: 1 } : { n: 1e6, rounds: 5, seconds: 3 }),
});
process.exit(0);
