import { extname } from 'node:path';
import { invalid } from '../base/errors.js';
import { flagName, quote } from '../base/text.js';
import type { FlagValues } from '../questions/question.js';
import { argumentsIn, didYouMean, isSwitch } from './parse-flags.js';
import type { Subcommand } from './subcommands.js';

const EXTENSIONS: Partial<Record<string, string>> = {
  '.txt': 'text',
  '.json': 'json',
  '.csv': 'csv',
  '.svg': 'svg',
  '.ndjson': 'ndjson',
  '.jsonl': 'ndjson',
};

export const shortFlagsOf = ({ shortFlags, flags }: Subcommand): Record<string, string> => ({
  output: 'o',
  ...('null' in flags && { null: 'z' }),
  ...shortFlags,
});

export interface Arguments {
  readonly values: FlagValues;
  readonly operands: readonly string[];
  /** The file to write, or undefined for standard output. */
  readonly output: string | undefined;
}

export function readArguments(subcommand: Subcommand, args: string[]): Arguments {
  const { flags } = subcommand;
  const unknown = (typed: string): Error => unknownFlag(subcommand, typed);
  const syntax = { flags, shortFlags: shortFlagsOf(subcommand), unknown };
  const values: Record<string, FlagValues[string]> = {};
  const operands: string[] = [];
  for (const { field, typed, value, isNegated } of argumentsIn(args, syntax)) {
    if (field === undefined) {
      operands.push(typed);
      continue;
    }
    const schema = flags[field];
    const isList = schema.type.includes('array');
    if (field in values && !isList && !schema.isJoined) throw invalid(`${flagName(field)} is given twice. Keep one.`);
    if (!isSwitch(schema) && (value === undefined || (value === '' && ['output', 'lists'].includes(field))))
      throw invalid(`${typed} needs a value.`);
    const choices: unknown[] | undefined = isSwitch(schema) ? ['true', 'false'] : schema.enum?.filter(Boolean);
    if (value !== undefined && choices?.includes(value) === false)
      throw invalid(`${typed}: Give one of ${choices.join(', ')}, not ${quote(value)}.`);
    if (isList) values[field] = [...((values[field] as string[]) ?? []), value as string];
    else if (field in values) values[field] += `,${value}`;
    else values[field] = isSwitch(schema) ? isNegated === (value === 'false') : (value as string);
  }
  const { json, output, ...others } = values;
  if (json === true) others.format ??= 'json';
  if (json === true && others.format !== 'json')
    throw invalid(`--json and --format ${others.format} ask for different formats. Keep one.`);
  const file = output === '-' ? undefined : (output as string | undefined);
  if ('shard' in others && (others.format ?? 'text') !== 'text')
    throw invalid(
      `--shard prints only names, and no ${String(others.format).toUpperCase()}. Leave out one of the two.`,
    );
  if (file !== undefined && !('shard' in others)) others.format ??= formatOf(file, flags.format.enum);
  return { values: others, operands, output: file };
}

/** A name without an extension gets the default format, which is the first. */
function formatOf(file: string, formats: readonly string[]): string {
  const extension = extname(file).toLowerCase();
  const format = extension === '' ? formats[0] : EXTENSIONS[extension];
  if (format !== undefined && formats.includes(format)) return format;
  const known = Object.keys(EXTENSIONS).filter((each) => formats.includes(EXTENSIONS[each] as string));
  const remedy = `End the name in one of ${known.join(', ')}, or choose with --format.`;
  throw invalid(`-o: This answer cannot be written as ${quote(extension)}. ${remedy}`);
}

function unknownFlag({ name, flags }: Subcommand, given: string): Error {
  if (/^-[\d.]/.test(given)) return invalid(`${quote(given)} is negative. No number here may be below 0.`);
  const known = Object.entries(flags).flatMap(([field, schema]) =>
    isSwitch(schema) && /^--?no/.test(given)
      ? [flagName(field), flagName(field).replace('--', '--no-')]
      : flagName(field),
  );
  const advice = didYouMean(given, [...known, '--help', '--version', '-V']) ?? `See stick-division ${name} --help.`;
  return invalid(`${name} has no flag ${quote(given)}. ${advice}`);
}
