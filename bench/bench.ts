import { cake } from './library/cake.js';
import { command } from './library/command.js';
import { curves } from './library/curve.js';
import { lengths } from './library/lengths.js';
import { paper } from './library/paper.js';
import { questions } from './library/questions.js';
import { sandwich } from './library/sandwich.js';
import { scaling } from './library/scaling.js';
import { seats } from './library/seats.js';
import { shapes } from './library/shapes.js';
import { shards } from './library/shards.js';
import { sizes } from './library/sizes.js';
import { span } from './library/span.js';
import { typed } from './library/typed.js';
import { workbook } from './library/workbook.js';
import { readArguments } from './support/arguments.js';
import { report } from './support/report.js';
import { targetsOf } from './support/targets.js';

const sections = {
  lengths,
  sizes,
  shapes,
  questions,
  curves,
  span,
  shards,
  paper,
  sandwich,
  seats,
  cake,
  command,
  workbook,
  typed,
  scaling,
};
const { chosen, values } = readArguments({
  name: 'bench',
  summary: 'Times the library and the command against simpler programs. docs/performance.md has the method.',
  sections,
  flags: { plot: { type: 'string', value: 'FILE', help: 'where sizes draws its plot, instead of build/speed.svg' } },
});
const setup = {
  ...(values.small ? { n: 1e4, rounds: 1 } : { n: 1e6, rounds: 5 }),
  plotFile: values.plot ?? 'build/speed.svg',
};
await report(sections, chosen, setup, targetsOf('bench', values, !values.small));
