import { isTableOption } from '../tables/query-schema.js';
import { FLAGS, flagOf, isSwitch, SHORT_FLAGS } from './flags.js';
import { SUBCOMMANDS, type Subcommand, type Usage } from './usage.js';

const INDENT = 27;
const WIDTH = 100;

const entry = (flag: string, description: string): string =>
  `  ${flag}`.padEnd(INDENT - 1) + wrapped(description, INDENT);

const NO_PLAN = entry('--no-plan', 'Print only the summary. Without this flag, the text also lists the plan.');
const HELP_AND_VERSION = [entry('-h, --help', 'Print this help.'), entry('-V, --version', 'Print the version.')];

function placeholderOf(field: string, type: string[]): string {
  if (field === 'output') return 'FILE';
  return type.includes('integer') ? 'N' : field.endsWith('Column') ? 'COL' : 'VALUE';
}

/** Made of the schemas' own descriptions, so that it cannot drift from them. */
export function helpOf(subcommand: Subcommand): string {
  const { summary, operand, input, examples }: Usage = SUBCOMMANDS[subcommand];
  const flags = FLAGS[subcommand];
  const describe = (field: string): string => {
    const { description = '', enum: choices, type } = flags[field];
    const short = field in SHORT_FLAGS ? `-${SHORT_FLAGS[field]}, ` : '';
    const value = isSwitch(flags[field]) ? '' : ` ${placeholderOf(field, type)}`;
    const words = description.replace(/`([^` ]*)`/g, (_, word: string) =>
      Object.hasOwn(flags, word) ? flagOf(word) : word,
    );
    const all = choices === undefined ? words : `${words} One of ${choices.filter(Boolean).join(', ')}.`;
    const line = entry(`${short}${flagOf(field)}${value}`, all);
    return field === 'plan' ? `${line}\n${NO_PLAN}` : line;
  };
  const section = (title: string, lines: string[]): string[] =>
    lines.length > 0 ? [`${title}:\n${lines.join('\n')}`] : [];
  const fields = Object.keys(flags);
  return `${[
    `Usage: stick-division ${subcommand} [${operand === undefined ? '' : `${operand}... | `}FILE] [FLAGS]`,
    wrapped(`${summary}. Without a file, or with -, it reads standard input. ${input}`, 0).trim(),
    `Example${examples.length > 1 ? 's' : ''}:\n${examples.map((example) => `  stick-division ${example}`).join('\n')}`,
    ...section('Flags', [...fields.filter((field) => !isTableOption(field)).map(describe), ...HELP_AND_VERSION]),
    ...section('How to read a table, if the automatic guess is wrong', fields.filter(isTableOption).map(describe)),
  ].join('\n\n')}\n`;
}

/** Each word is led by a space, or by a new line with its indent. */
function wrapped(text: string, indent: number): string {
  let column = indent;
  return text
    .split(' ')
    .map((word) => {
      const breaks = column + word.length > WIDTH;
      column = (breaks ? indent : column) + word.length + 1;
      return (breaks ? `\n${' '.repeat(indent)}` : ' ') + word;
    })
    .join('');
}
