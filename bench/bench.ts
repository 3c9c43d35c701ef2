import { parseArgs } from 'node:util';
import { bisection } from './library/bisection.js';
import { cake } from './library/cake.js';
import { command } from './library/command.js';
import { paper } from './library/paper.js';
import { questions } from './library/questions.js';
import { sandwich } from './library/sandwich.js';
import { scaling } from './library/scaling.js';
import { seats } from './library/seats.js';
import { shapes } from './library/shapes.js';
import { sizes } from './library/sizes.js';
import { span } from './library/span.js';
import { workbook } from './library/workbook.js';
import { report } from './support/report.js';

const { values, positionals } = parseArgs({
  options: { small: { type: 'boolean' }, plot: { type: 'string', default: 'build/speed.svg' } },
  allowPositionals: true,
});

await report(
  { bisection, sizes, shapes, questions, span, paper, sandwich, seats, cake, command, workbook, scaling },
  positionals,
  {
    ...(values.small ? { n: 1e4, rounds: 1 } : { n: 1e6, rounds: 5 }),
    plotFile: values.plot,
  },
);
