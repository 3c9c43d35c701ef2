import { answers } from './http/answers.js';
import { large } from './http/large.js';
import { limits } from './http/limits.js';
import { mixed } from './http/mixed.js';
import { startBaseline, startService } from './http/servers.js';
import { shapes } from './http/shapes.js';
import { small } from './http/small.js';
import { readArguments, refuse } from './support/arguments.js';
import { report } from './support/report.js';
import { targetsOf } from './support/targets.js';

const sections = { large, shapes, answers, small, mixed, limits };
const { chosen, values } = readArguments({
  name: 'load',
  summary: 'Times the service against a bare Fastify route, both on loopback. docs/performance.md has the method.',
  sections,
  flags: {
    url: { type: 'string', value: 'URL', help: 'measure a running service, with its key in API_KEY; sets no targets' },
  },
});
const { url } = values;
if (url !== undefined && !/^https?:\/\//.test(url)) refuse('--url must start with http:// or https://.');
const targets = targetsOf('load', values, !values.small && url === undefined);

// Exiting stops the servers.
process.on('SIGINT', () => process.exit(130)).on('SIGTERM', () => process.exit(143));

const setup = {
  service: url?.replace(/\/$/, '') ?? (await startService()).url,
  baseline: (await startBaseline()).url,
  isOwnService: url === undefined,
  ...(values.small ? { n: 1e4, rounds: 1, seconds: 1 } : { n: 1e6, rounds: 5, seconds: 3 }),
};
await report(sections, chosen, setup, targets);
process.exit(0);
