import { piecesOf } from '../advice.js';
import type { Fault } from '../errors.js';
import { FLAGS, flagOf } from './flags.js';
import type { Subcommand } from './usage.js';

/** What is said to a caller of the routes, and the same to a user of the command. */
const PHRASES: [RegExp, string][] = [
  [/([Tt]he) body/g, '$1 input'],
  [/, and send that/, ''],
  [/Send fewer/, 'Give fewer'],
  [/Send UTF-8, or correct the Content-Type header/, 'Correct --charset'],
  [/its charset in Content-Type/, 'its encoding with --charset'],
  [/Send the table to \/apportion\/districts/, 'Add --districts'],
  [/send the table to \/apportion\/districts/, 'add --districts'],
  [/send the table to \/apportion/, 'give --seats for a single district'],
  [/ask for text\/csv/, 'add --format csv'],
  [/Remove the field/, 'Remove it'],
  [/([Ll]ower|where|Raise|or give) (k|trim|surplus|parts|cuts)\b/g, '$1 --$2'],
  [/--k\b/g, '-k'],
  [/one of (parts|cuts)(,| and) (cuts)?/, 'one of --$1$2 $3'],
  [/(--parts(?:,| and)) cuts/, '$1 --cuts'],
];

/** A message, with flags in place of fields and of the query. A user's own text stays as it is. */
export function reword(message: string, subcommand: Subcommand): string {
  const isFlag = (word: string): boolean => Object.hasOwn(FLAGS[subcommand], word);
  return piecesOf(message).reduce((text, piece) => {
    if ('options' in piece)
      return text + piece.options.map(([name, value]) => `${flagOf(name)} ${value}`.trim()).join(' ');
    if ('words' in piece) {
      const words = PHRASES.reduce((own, [phrase, ours]) => own.replace(phrase, ours), piece.words);
      return text + words.replace(/[a-zA-Z]+/g, (word) => (/[A-Z]/.test(word) && isFlag(word) ? flagOf(word) : word));
    }
    const name = piece.quoted.slice(1, -1);
    if (name.startsWith('Content-Type: ') && text.endsWith('as in ')) return `${text}--charset ${name.split('=')[1]}`;
    const names = isFlag(name) && /^(The field |.* set )$/.test(text);
    return names ? text.replace('The field ', '') + flagOf(name) : text + piece.quoted;
  }, '');
}

/** Where a fault lies, for the list at the start of its pointer. Undefined where the input is JSON. */
export type PlaceOf = (index: number) => string | undefined;

/** Led by its flag, its argument, or its place in the JSON. A table's fault names its row itself. */
export function rewordFault(
  { pointer, detail, row }: Fault,
  subcommand: Subcommand,
  isFromFile: (field: string) => boolean,
  placeOf: PlaceOf,
): string {
  const [, field, ...path] = pointer.split('/');
  const isFlag = Object.hasOwn(FLAGS[subcommand], field ?? '') && field !== 'districts';
  if (isFlag && isFromFile(field) && !detail.includes('is required')) return `${field}, in the input: ${detail}`;
  const text = /^There is no field/.test(detail) ? detail : reword(detail, subcommand);
  if (isFlag) return text.startsWith(flagOf(field)) ? text : `${flagOf(field)}: ${text}`;
  if (path.length === 0 || row !== undefined) return text;
  const inJson = path.reduce((place, step) => (/^\d+$/.test(step) ? `${place}[${step}]` : `${place}.${step}`), field);
  const place = placeOf(Number(path[0])) ?? inJson;
  return place === '' ? text : `${place}: ${text}`;
}
