import { isTableOption } from '../schemas/table.js';
import { FLAGS, flagOf, isSwitch } from './flags.js';
import { SUBCOMMANDS, type Subcommand, type Usage } from './usage.js';

const INDENT = 27;
const WIDTH = 100;

/** Made of the schemas' own descriptions, so that it cannot drift from them. */
export function helpOf(subcommand: Subcommand): string {
  const { summary, operand, input, examples }: Usage = SUBCOMMANDS[subcommand];
  const flags = FLAGS[subcommand];
  const describe = (field: string): string => {
    const { description = '', enum: choices, type } = flags[field];
    const isWhole = type.includes('integer');
    const value = isSwitch(flags[field]) ? '' : isWhole ? ' N' : field.endsWith('Column') ? ' COL' : ' VALUE';
    const words = description.replace(/`([^` ]*)`/g, (_, word: string) =>
      Object.hasOwn(flags, word) ? flagOf(word) : word,
    );
    const all = choices === undefined ? words : `${words} One of ${choices.filter(Boolean).join(', ')}.`;
    return `  ${flagOf(field)}${value}`.padEnd(INDENT - 1) + wrapped(all, INDENT);
  };
  const section = (title: string, fields: string[]): string[] =>
    fields.length > 0 ? [`${title}:\n${fields.map(describe).join('\n')}`] : [];
  const fields = Object.keys(flags);
  return `${[
    `Usage: stick-division ${subcommand} [${operand === undefined ? '' : `${operand}... | `}FILE] [FLAGS]`,
    wrapped(`${summary}. Without a file, or with -, it reads standard input. ${input}`, 0).trim(),
    `Example${examples.length > 1 ? 's' : ''}:\n${examples.map((example) => `  stick-division ${example}`).join('\n')}`,
    ...section(
      'Flags',
      fields.filter((field) => !isTableOption(field)),
    ),
    ...section('For a table, in place of a guess', fields.filter(isTableOption)),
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
