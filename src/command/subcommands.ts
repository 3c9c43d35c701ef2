import type { TProperties } from '@sinclair/typebox';
import { CsvQuery } from '../output/csv.js';
import { QUESTIONS } from '../pipeline/questions.js';
import type { CommandRules, Question, Usage } from '../questions/question.js';
import { choice, flag, text } from '../request/fields.js';
import { LIST_FLAGS } from './list-flags.js';

export interface Subcommand extends Usage, CommandRules {
  readonly name: string;
  /** By the names of their fields. */
  readonly flags: TProperties;
  /** Absent for `batch`. */
  readonly question?: Question;
}

/** The flags that are no field of a request and no option of a table. The first format is the default. */
const outputFlags = (formats: string[]): TProperties => ({
  format: choice(formats, `The format of the answer, ${formats[0]} by default.`),
  json: flag('The same as --format json.'),
  output: text(
    'Write the answer to this file, in the format of its extension. If the run fails, an existing file is left as it was.',
  ),
});

function subcommandOf(question: Question): Subcommand[] {
  const { path, command, table, views } = question;
  if (command === undefined) return [];
  const flags = {
    ...table?.query.properties,
    ...command.flags,
    ...outputFlags(['text', 'json', ...['csv', 'svg'].filter((format) => format in views)]),
    ...(views.lists && LIST_FLAGS),
    ...(views.csv && CsvQuery.properties),
    charset: text('The encoding of a file that is neither Unicode nor Windows-1252, such as windows-1251.'),
  };
  return [{ ...command, name: path, flags, question }];
}

const batchPaths = QUESTIONS.filter(({ batch }) => batch).map(({ path }) => path);

const BATCH: Subcommand = {
  name: 'batch',
  summary: `Answer many ${batchPaths.join(' or ')} requests in one run`,
  input:
    'The input has one JSON request on each line (NDJSON) and may be of any length, or it is JSON with a list of instances.',
  examples: ['batch instances.ndjson -o results.ndjson'],
  flags: {
    operation: choice(batchPaths, 'The kind of request on each line. By default, the first line decides.'),
    ...outputFlags(['ndjson', 'json']),
  },
};

export const SUBCOMMANDS: readonly Subcommand[] = [...QUESTIONS.flatMap(subcommandOf), BATCH];

export const subcommandNamed = (name: string): Subcommand | undefined => SUBCOMMANDS.find((each) => each.name === name);
