export interface Usage {
  readonly summary: string;
  /** What may stand on the command line in place of a file. */
  readonly operand?: string;
  readonly input: string;
  readonly examples: readonly string[];
}

const STICKS =
  'Lengths are written as 2400, 2.4m, 85-1/2in or 3x2400. A file may be JSON, CSV, TSV or an .xlsx workbook.';

export const SUBCOMMANDS = {
  solve: {
    summary: 'Find the longest piece that can be cut k times',
    operand: 'LENGTH',
    input: STICKS,
    examples: ['solve 8 7 6 -k 7', 'solve stock.xlsx -k 14 --kerf 1/8in --surplus keep --format svg > plan.svg'],
  },
  evaluate: {
    summary: 'Tell what a given length yields',
    operand: 'LENGTH',
    input: STICKS,
    examples: ['evaluate 8 7 6 -k 7 --cut-length 2.5'],
  },
  split: {
    summary: 'Cover the sticks with parts, the longest as short as it can be',
    operand: 'LENGTH',
    input: STICKS,
    examples: ['split 3 6 7 11 --parts 8 --step 1', 'split sizes.tsv --parts 64 --step 4096 --format csv'],
  },
  apportion: {
    summary: 'Share out seats by votes, in one district or many',
    operand: 'NAME:VOTES',
    input: 'A name may be left out. A file may be JSON, CSV, TSV or an .xlsx workbook.',
    examples: [
      'apportion A:360 B:280 C:140 --seats 9 --method dhondt',
      'apportion results.csv --districts --method sainte-lague',
    ],
  },
  cake: {
    summary: 'Divide a cake without envy',
    operand: 'NAME:VALUE,VALUE',
    input: 'The values are what equal stretches of the cake are worth to an agent. A file is JSON.',
    examples: ['cake A:1,3,0,2 B:1'],
  },
  batch: {
    summary: 'Answer many requests of solve or split, one on each line',
    input: 'The input is NDJSON of any length, or JSON with a list of instances.',
    examples: ['batch instances.ndjson > results.ndjson'],
  },
} satisfies Record<string, Usage>;

export type Subcommand = keyof typeof SUBCOMMANDS;

export const isSubcommand = (name: string): name is Subcommand => Object.hasOwn(SUBCOMMANDS, name);

export const overview = (): string =>
  [
    'Usage: stick-division SUBCOMMAND [INPUT] [FLAGS]\n',
    ...Object.entries(SUBCOMMANDS).map(([name, { summary }]) => `  ${name.padEnd(11)}${summary}`),
    `  ${'serve'.padEnd(11)}Serve all these over HTTP, as without a subcommand`,
    '\nEach has its own --help. The exit code is 0, or 1 if there is no solution, or 2 for bad input.',
  ].join('\n');
