import { parseArgs } from 'node:util';
import type { TProperties } from '@sinclair/typebox';
import { invalid, quote } from '../errors.js';
import { choice, flag, text } from '../schemas/fields.js';
import { ApportionQuery, DistrictsQuery, EvaluateQuery, SolveQuery, SplitQuery } from '../schemas/table.js';
import type { Subcommand } from './usage.js';

/** The flags that are no field of a request and no option of a table. The first format is the default. */
const ownFlags = (...formats: string[]): TProperties => ({
  format: choice(formats, `What to print. \`${formats[0]}\` by default.`),
  charset: text('The encoding of a file that is neither Unicode nor Windows-1252.'),
});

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
    totalVotes: ApportionQuery.properties.totalVotes,
    seats: text(
      `${ApportionQuery.properties.seats.description} For districts, ${seats.description?.replace('W', 'w')}`,
    ),
    districtColumn: text(`${districtColumn.description} With \`none\`, all rows are pooled.`),
    districts: flag(
      'The table has many districts. Any flag that only they have implies it, as does leaving out `seats`.',
    ),
    ...ownFlags('text', 'json', 'csv'),
  },
  cake: ownFlags('text', 'json'),
  batch: {
    operation: choice(['solve', 'split'], 'What the instances are requests of. By default, as the first one shows.'),
    format: ownFlags('ndjson', 'json').format,
  },
};

export const flagOf = (field: string): string =>
  field === 'k' ? '-k' : `--${field.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;

export const isSwitch = (schema: TProperties[string]): boolean => schema.type.includes('boolean');

export type Values = Record<string, string | boolean>;

export interface Arguments {
  readonly values: Values;
  readonly operands: readonly string[];
}

export function readArguments(subcommand: Subcommand, args: string[]): Arguments {
  const flags = FLAGS[subcommand];
  const fields = new Map(Object.keys(flags).map((field) => [flagOf(field).replace(/^--?/, ''), field]));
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
    if (field === undefined) throw unknown(subcommand, /^-[\d.]/.test(rawName) ? args[token.index] : rawName);
    if (field in values) throw invalid(`${flagOf(field)} is given twice. Keep one.`);
    const choices: unknown[] | undefined = isSwitch(flags[field])
      ? ['true', 'false']
      : flags[field].enum?.filter(Boolean);
    if (!isSwitch(flags[field]) && (value === undefined || (!token.inlineValue && /^-[-a-z]/.test(value))))
      throw invalid(`${rawName} needs a value.`);
    if (value !== undefined && choices?.includes(value) === false)
      throw invalid(`${rawName}: Give one of ${choices.join(', ')}, not ${quote(value)}.`);
    values[field] = isSwitch(flags[field]) ? fields.has(name) === (value !== 'false') : (value as string);
  }
  return { values, operands: positionals };
}

function unknown(subcommand: Subcommand, given: string): Error {
  if (/^-[\d.]/.test(given)) return invalid(`${quote(given)} is negative. No number here may be below 0.`);
  const letters = given.toLowerCase().replace(/[-_]/g, '');
  const near = Object.keys(FLAGS[subcommand]).filter(
    (field) => letters.length > 2 && field.toLowerCase().startsWith(letters.slice(0, 3)),
  );
  const hint =
    near.length > 0 ? `Did you mean ${near.map(flagOf).join(' or ')}?` : `See stick-division ${subcommand} --help.`;
  return invalid(`${subcommand} has no flag ${given}. ${hint}`);
}
