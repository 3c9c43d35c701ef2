import { extname } from 'node:path';
import { parseArgs } from 'node:util';
import type { TProperties } from '@sinclair/typebox';
import { invalid, quote } from '../base/errors.js';
import { choice, flag, text } from '../request/fields.js';
import { ApportionQuery, DistrictsQuery, EvaluateQuery, SolveQuery, SplitQuery } from '../tables/query-schema.js';
import { didYouMean } from './suggest.js';
import type { Subcommand } from './usage.js';

/** The flags that are no field of a request and no option of a table. The first format is the default. */
const outputFlags = (...formats: string[]): TProperties => ({
  format: choice(formats, `The format of the answer, ${formats[0]} by default.`),
  json: flag('The same as --format json.'),
  output: text(
    'Write the answer to this file, in the format of its extension. If the run fails, an existing file is left as it was.',
  ),
});

const ownFlags = (...formats: string[]): TProperties => ({
  ...outputFlags(...formats),
  charset: text('The encoding of a file that is neither Unicode nor Windows-1252, such as windows-1251.'),
});

const EXTENSIONS: Partial<Record<string, string>> = {
  '.txt': 'text',
  '.json': 'json',
  '.csv': 'csv',
  '.svg': 'svg',
  '.ndjson': 'ndjson',
  '.jsonl': 'ndjson',
};

/** The one-letter form of a flag, by its field. */
export const SHORT_FLAGS: Partial<Record<string, string>> = { output: 'o', parts: 'k' };

const WITH_PLAN = ownFlags('text', 'json', 'csv', 'svg');
const { seats, districtColumn } = DistrictsQuery.properties;

/** Each subcommand's flags, by the names of their fields. */
export const FLAGS: Record<Subcommand, TProperties> = {
  solve: { ...SolveQuery.properties, ...WITH_PLAN },
  evaluate: { ...EvaluateQuery.properties, ...WITH_PLAN },
  split: { ...SplitQuery.properties, ...WITH_PLAN },
  apportion: {
    ...ApportionQuery.properties,
    ...DistrictsQuery.properties,
    totalVotes: text(
      `${ApportionQuery.properties.totalVotes.description} For districts, one number for each, as \`seats\` takes them.`,
    ),
    seats: text(
      `${ApportionQuery.properties.seats.description} For districts, ${seats.description?.replace('W', 'w')}`,
    ),
    districtColumn: text(`${districtColumn.description} With \`none\`, each row is a party of one election.`),
    districts: flag(
      'Read the table as many districts. This is the default without `seats`, or with a flag about districts. With --no-districts, their votes are added up into one election.',
    ),
    ...ownFlags('text', 'json', 'csv'),
  },
  cake: ownFlags('text', 'json'),
  batch: {
    operation: choice(['solve', 'split'], 'The kind of request on each line. By default, the first line decides.'),
    ...outputFlags('ndjson', 'json'),
  },
};

export const flagOf = (field: string): string =>
  field === 'k' ? '-k' : `--${field.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;

export const isSwitch = (schema: TProperties[string]): boolean => schema.type.includes('boolean');

export type Values = Record<string, string | string[] | boolean>;

export interface Arguments {
  readonly values: Values;
  readonly operands: readonly string[];
  /** The file to write, or undefined for standard output. */
  readonly output: string | undefined;
}

export function readArguments(subcommand: Subcommand, args: string[]): Arguments {
  const flags = FLAGS[subcommand];
  const fields = new Map(Object.keys(flags).map((field) => [flagOf(field).replace(/^--?/, ''), field]));
  for (const [field, letter] of Object.entries(SHORT_FLAGS)) if (field in flags) fields.set(letter as string, field);
  const options = Object.fromEntries(
    [...fields].map(([name, field]) => [name, { type: isSwitch(flags[field]) ? 'boolean' : 'string' } as const]),
  );
  const values: Values = {};
  const { tokens, positionals } = parseArgs({ args, options, strict: false, tokens: true });
  for (const token of tokens) {
    if (token.kind !== 'option') continue;
    const { name, rawName, value } = token;
    const negated = fields.get(name.replace(/^no-/, ''));
    const field = fields.get(name) ?? (negated !== undefined && isSwitch(flags[negated]) ? negated : undefined);
    const [typed] = args[token.index].split('=');
    // A long flag with one dash, such as -offsets, would else be -o with the value "ffsets".
    if (field === undefined || /^-[a-z][a-z-]+$/i.test(typed)) throw unknown(subcommand, typed);
    const isList = flags[field].type.includes('array');
    if (field in values && !isList) throw invalid(`${flagOf(field)} is given twice. Keep one.`);
    const choices: unknown[] | undefined = isSwitch(flags[field])
      ? ['true', 'false']
      : flags[field].enum?.filter(Boolean);
    if (
      !isSwitch(flags[field]) &&
      (value === undefined || (value === '' && field === 'output') || (!token.inlineValue && /^-[-a-z]/.test(value)))
    )
      throw invalid(`${rawName} needs a value.`);
    if (value !== undefined && choices?.includes(value) === false)
      throw invalid(`${rawName}: Give one of ${choices.join(', ')}, not ${quote(value)}.`);
    if (isList) values[field] = [...((values[field] as string[]) ?? []), value as string];
    else values[field] = isSwitch(flags[field]) ? fields.has(name) === (value !== 'false') : (value as string);
  }
  const { json, output, ...others } = values;
  if (json === true) others.format ??= 'json';
  if (json === true && others.format !== 'json')
    throw invalid(`--json and --format ${others.format} ask for different formats. Keep one.`);
  const file = output === '-' ? undefined : (output as string | undefined);
  if (file !== undefined) others.format ??= formatOf(file, flags.format.enum);
  return { values: others, operands: positionals, output: file };
}

/** A name without an extension gets the default format, which is the first. */
function formatOf(file: string, formats: readonly string[]): string {
  const extension = extname(file).toLowerCase();
  const format = extension === '' ? formats[0] : EXTENSIONS[extension];
  if (format !== undefined && formats.includes(format)) return format;
  const known = Object.keys(EXTENSIONS).filter((each) => formats.includes(EXTENSIONS[each] as string));
  throw invalid(
    `-o: This answer cannot be written as ${quote(extension)}. End the name in one of ${known.join(', ')}, or choose with --format.`,
  );
}

function unknown(subcommand: Subcommand, given: string): Error {
  if (/^-[\d.]/.test(given)) return invalid(`${quote(given)} is negative. No number here may be below 0.`);
  const known = Object.entries(FLAGS[subcommand]).flatMap(([field, schema]) =>
    isSwitch(schema) && /^--?no/.test(given) ? [flagOf(field), flagOf(field).replace('--', '--no-')] : flagOf(field),
  );
  const advice =
    didYouMean(given, [...known, '--help', '--version', '-V']) ?? `See stick-division ${subcommand} --help.`;
  return invalid(`${subcommand} has no flag ${quote(given)}. ${advice}`);
}
