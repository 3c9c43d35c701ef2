import { parseArgs } from 'node:util';
import { quote } from '../base/errors.js';
import { didYouMean } from './suggest.js';
import { SUBCOMMANDS } from './usage.js';

const OPTIONS = {
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'V' },
  openapi: { type: 'boolean' },
  port: { type: 'string' },
  host: { type: 'string' },
} as const;

const FLAG_NAMES = [...Object.keys(OPTIONS).map((name) => `--${name}`), '-h', '-V'];
const SUBCOMMAND_NAMES = [...Object.keys(SUBCOMMANDS), 'serve'];
const BEGIN_WITH_ONE = `Begin with one of ${SUBCOMMAND_NAMES.join(', ')}, as in "stick-division solve 8 7 6 -k 7".`;

export type ServeFlags = { [Name in keyof typeof OPTIONS]?: Name extends 'port' | 'host' ? string : boolean };

/** The flags after `serve`, or of a command line without a subcommand. Throws an error about the first wrong argument. */
export function readServeFlags(args: string[], isAfterServe: boolean): ServeFlags {
  const { values, tokens } = parseArgs({ args, options: OPTIONS, strict: false, tokens: true });
  for (const token of tokens) {
    if (token.kind === 'option-terminator') continue;
    if (token.kind === 'positional' || !Object.hasOwn(OPTIONS, token.name))
      throw new Error(isAfterServe ? unknownToServe(args[token.index]) : unknownAtStart(args, token.index));
    const { name, rawName, value } = token;
    const takesValue = OPTIONS[name as keyof typeof OPTIONS].type === 'string';
    if (takesValue && (value === undefined || (!token.inlineValue && value.startsWith('-'))))
      throw new Error(`${rawName} needs a value, as in ${rawName} ${name === 'port' ? '8080' : '0.0.0.0'}.`);
    if (!takesValue && value !== undefined) throw new Error(`${rawName} takes no value.`);
  }
  return values as ServeFlags;
}

const withoutValue = (argument: string): string => (argument.startsWith('-') ? argument.split('=')[0] : argument);

function unknownToServe(argument: string): string {
  const given = withoutValue(argument);
  const advice = didYouMean(given, FLAG_NAMES) ?? 'Its flags are --port and --host, as in --port 8080.';
  return `serve has no ${given.startsWith('-') ? 'flag' : 'argument'} ${quote(given)}. ${advice}`;
}

function unknownAtStart(args: string[], index: number): string {
  const given = withoutValue(args[index]);
  const isFlag = given.startsWith('-');
  const late = (isFlag ? args.slice(index) : [given]).find((argument) => SUBCOMMAND_NAMES.includes(argument));
  if (late !== undefined) return `Put the subcommand first, and ${quote(args[0])} after it: stick-division ${late} ...`;
  const likely = didYouMean(given, [...SUBCOMMAND_NAMES, ...FLAG_NAMES]);
  if (!isFlag) return `There is no subcommand ${quote(given)}. ${likely ?? BEGIN_WITH_ONE}`;
  return likely === undefined
    ? `There is no flag ${quote(given)} without a subcommand. ${BEGIN_WITH_ONE}`
    : `There is no flag ${quote(given)}. ${likely}`;
}
