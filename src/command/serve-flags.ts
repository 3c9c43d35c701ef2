import { flagName, quote } from '../base/text.js';
import { flag, text } from '../request/fields.js';
import { argumentsIn, isSwitch } from './parse-flags.js';
import { SUBCOMMANDS } from './subcommands.js';
import { didYouMean } from './suggest.js';

/** The description of each flag that takes a value is an example of one. */
const FLAGS = { help: flag(''), version: flag(''), openapi: flag(''), port: text('8080'), host: text('0.0.0.0') };
const FLAG_NAMES = [...Object.keys(FLAGS).map(flagName), '-h', '-V'];
const SUBCOMMAND_NAMES = [...SUBCOMMANDS.map(({ name }) => name), 'serve'];
const BEGIN_WITH_ONE = `Begin with one of ${SUBCOMMAND_NAMES.join(', ')}, as in "stick-division solve 8 7 6 -k 7".`;

/**
 * The flags after `serve`, or of a command line without a subcommand. A switch that is given has the value `true`.
 * Throws an error about the first wrong argument.
 */
export function readServeFlags(args: string[], isAfterServe: boolean): Partial<Record<keyof typeof FLAGS, string>> {
  const unknown = (given: string, index: number): Error =>
    new Error(isAfterServe ? unknownToServe(given) : unknownAtStart(given, args.slice(index), args[0]));
  const values: Record<string, string> = {};
  for (const given of argumentsIn(args, { flags: FLAGS, shortFlags: { help: 'h', version: 'V' }, unknown })) {
    const { field, typed, value } = given;
    if (field === undefined || given.isNegated) throw unknown(typed, given.index);
    const schema = FLAGS[field as keyof typeof FLAGS];
    if (isSwitch(schema) && value !== undefined) throw new Error(`${typed} takes no value.`);
    if (!isSwitch(schema) && value === undefined)
      throw new Error(`${typed} needs a value, as in ${typed} ${schema.description}.`);
    values[field] = value ?? 'true';
  }
  return values;
}

function unknownToServe(given: string): string {
  const advice = didYouMean(given, FLAG_NAMES) ?? 'Its flags are --port and --host, as in --port 8080.';
  return `serve has no ${given.startsWith('-') ? 'flag' : 'argument'} ${quote(given)}. ${advice}`;
}

function unknownAtStart(given: string, rest: string[], first: string): string {
  const isFlag = given.startsWith('-');
  const late = (isFlag ? rest : [given]).find((argument) => SUBCOMMAND_NAMES.includes(argument));
  if (late !== undefined) return `Put the subcommand first, and ${quote(first)} after it: stick-division ${late} ...`;
  const likely = didYouMean(given, [...SUBCOMMAND_NAMES, ...FLAG_NAMES]);
  if (!isFlag) return `There is no subcommand ${quote(given)}. ${likely ?? BEGIN_WITH_ONE}`;
  return likely === undefined
    ? `There is no flag ${quote(given)} without a subcommand. ${BEGIN_WITH_ONE}`
    : `There is no flag ${quote(given)}. ${likely}`;
}
