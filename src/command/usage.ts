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
    examples: ['solve 8 7 6 -k 7', 'solve stock.xlsx -k 14 --kerf 1/8in --surplus keep -o plan.svg'],
  },
  evaluate: {
    summary: 'Count the pieces that a given length yields',
    operand: 'LENGTH',
    input: STICKS,
    examples: ['evaluate 8 7 6 -k 7 --cut-length 2.5'],
  },
  split: {
    summary: 'Split files or other lengths into parts, with the largest as small as possible',
    operand: 'LENGTH',
    input: STICKS,
    examples: ['split 3 6 7 11 --parts 8 --step 1', 'split sizes.tsv --parts 64 --step 4096 --format csv'],
  },
  apportion: {
    summary: 'Allocate seats to parties by their votes, in one district or many',
    operand: 'NAME:VOTES',
    input:
      'Give each party as its name and votes, or as its votes alone. A file may be JSON, CSV, TSV or an .xlsx workbook.',
    examples: [
      'apportion A:360 B:280 C:140 --seats 9 --method dhondt',
      'apportion results.csv --districts --method sainte-lague',
    ],
  },
  cake: {
    summary: "Divide a cake so that nobody prefers another's share",
    operand: 'NAME:VALUE,VALUE',
    input:
      "Give each person's name, and what equal stretches of the cake are worth to them, from left to right. A file must be JSON.",
    examples: ['cake A:1,3,0,2 B:1'],
  },
  batch: {
    summary: 'Answer many solve or split requests in one run',
    input:
      'The input has one JSON request on each line (NDJSON) and may be of any length, or it is JSON with a list of instances.',
    examples: ['batch instances.ndjson -o results.ndjson'],
  },
} satisfies Record<string, Usage>;

export type Subcommand = keyof typeof SUBCOMMANDS;

export const isSubcommand = (name: string): name is Subcommand => Object.hasOwn(SUBCOMMANDS, name);

export const overview = (): string =>
  [
    'Usage: stick-division SUBCOMMAND [INPUT] [FLAGS]\n',
    ...Object.entries(SUBCOMMANDS).map(([name, { summary }]) => `  ${name.padEnd(11)}${summary}`),
    `  ${'serve'.padEnd(11)}Offer all of these over HTTP. This is the default without a subcommand`,
    '\nEach subcommand has its own --help. The exit code is 0 for an answer, 1 if there is no solution,\nand 2 for bad input.',
  ].join('\n');
