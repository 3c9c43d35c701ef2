import { flagName, wrapped } from '../base/text.js';
import { isTableOption } from '../pipeline/questions.js';
import { shortFlagsOf } from './flags.js';
import { isSwitch } from './parse-flags.js';
import { SUBCOMMANDS, type Subcommand } from './subcommands.js';

const INDENT = 27;
const WIDTH = 100;

const entry = (flag: string, description: string): string =>
  `${`  ${flag}`.padEnd(INDENT - 1)} ${wrapped(description, WIDTH - INDENT).join(`\n${' '.repeat(INDENT)}`)}`;

const NO_PLAN = entry(
  '--no-plan',
  'Print only the summary. Without this flag, the text also lists a plan that is not too long.',
);
const HELP_AND_VERSION = [entry('-h, --help', 'Print this help.'), entry('-V, --version', 'Print the version.')];

function placeholderOf(field: string, type: string[]): string {
  if (field === 'output') return 'FILE';
  if (field === 'lists') return 'PREFIX';
  return type.includes('integer') ? 'N' : field.endsWith('Column') ? 'COL' : 'VALUE';
}

/** The help of a subcommand. It uses the schemas' own descriptions, so that the two cannot differ. */
export function helpOf(subcommand: Subcommand): string {
  const { name, summary, operand, input, examples, flags } = subcommand;
  const shortFlags = shortFlagsOf(subcommand);
  const describe = (field: string): string => {
    const { description = '', enum: choices, type } = flags[field];
    const short = field in shortFlags ? `-${shortFlags[field]}, ` : '';
    const value = isSwitch(flags[field]) ? '' : ` ${placeholderOf(field, type)}`;
    const words = description.replace(/`([^` ]*)`/g, (_, word: string) =>
      Object.hasOwn(flags, word) ? flagName(word) : word,
    );
    const all = choices === undefined ? words : `${words} One of ${choices.filter(Boolean).join(', ')}.`;
    const line = entry(`${short}${flagName(field)}${value}`, all);
    return field === 'plan' ? `${line}\n${NO_PLAN}` : line;
  };
  const section = (title: string, lines: string[]): string[] =>
    lines.length > 0 ? [`${title}:\n${lines.join('\n')}`] : [];
  const fields = Object.keys(flags);
  return `${[
    `Usage: stick-division ${name} [${operand === undefined ? '' : `${operand}... | `}FILE] [FLAGS]`,
    wrapped(`${summary}. Without a file, or with -, it reads standard input. ${input}`, WIDTH).join('\n'),
    `Example${examples.length > 1 ? 's' : ''}:\n${examples.map((example) => `  stick-division ${example}`).join('\n')}`,
    ...section('Flags', [...fields.filter((field) => !isTableOption(field)).map(describe), ...HELP_AND_VERSION]),
    ...section('How to read a table, if the automatic guess is wrong', fields.filter(isTableOption).map(describe)),
  ].join('\n\n')}\n`;
}

export const overview = (): string =>
  [
    'Usage: stick-division SUBCOMMAND [INPUT] [FLAGS]\n',
    ...SUBCOMMANDS.map(({ name, summary }) => `  ${name.padEnd(11)}${summary}`),
    `  ${'serve'.padEnd(11)}Offer all of these over HTTP. This is the default without a subcommand`,
    '\nEach subcommand has its own --help. The exit code is 0 for an answer, 1 if there is no solution,\nand 2 for bad input.',
  ].join('\n');
