import { type Choice, invalid, withFaults, worded } from '../../base/errors.js';
import { checkLimit, LIMITS } from '../../base/limits.js';
import { listed, quote } from '../../base/text.js';
import { locate } from '../../request/faults.js';
import { MOST_FAULTS } from '../../request/shape.js';
import type { Doubt } from '../layout/doubts.js';
import { RANKS } from '../layout/header.js';
import { columnsOf, type Layout, type Row, type Subject, together, withRole } from '../layout/layout.js';
import type { Options } from '../layout/options.js';
import { Records } from '../text/records.js';
import { ROLES, type RoleName } from '../text/roles.js';
import type { Sheet } from '../text/sheet.js';
import { normalised } from './tokens.js';
import { TypedLines } from './typed-lines.js';

/** So many first lines show whether a text is typed. */
const SAMPLED_LINES = 40;
const SAMPLED_BYTES = 4096;

/** An option that only a table can follow. Two others also say which of two numbers on a line is the count or a name. */
function columnOptionOf({ roles }: Subject, options: Options): string | undefined {
  const isOfTwo = (option: string): boolean =>
    option === 'countColumn' || (option === 'nameColumn' && /^[12]$/.test(options.get(option) ?? ''));
  const columns = roles
    .map(({ option }) => option)
    .filter((option) => !isOfTwo(option) && options.get(option) !== 'none');
  const others = ['layout', 'votesColumns', 'skipColumns', ...(options.header === 'none' ? [] : ['header'])];
  return [...columns, ...others].find((option) => options.has(option));
}

/** Whether the route and the options allow for typed lines. */
export const mayBeTyped = ({ facts }: Sheet, subject: Subject, options: Options): boolean =>
  !facts &&
  subject.listing !== 'districts' &&
  !options.delimiter &&
  !columnOptionOf(subject, options) &&
  (options.get('nameColumn') ?? 'none') === 'none' &&
  /^(1|2|none)$/.test(options.get('countColumn') ?? 'none');

/** The first lines of a text, read as typed lines, so that this reading can compete with those as a table. */
export function sampleTyped({ text }: Sheet, subject: Subject, options: Options) {
  const all = text.toString('utf8', 0, SAMPLED_BYTES).split(/\r\n|\n|\r/);
  const isCutShort = text.length > SAMPLED_BYTES && all.length > 1;
  const texts = all.slice(0, Math.min(all.length - Number(isCutShort), SAMPLED_LINES));
  const lines = TypedLines.read(normalised(texts.join('\n')), !subject.kind.isLength, options, true);
  return { texts, lines, layout: layoutOf(lines, subject) };
}

/** Whether this line of a text, from 1, can be read as a typed line. */
export function isTypedLine({ text }: Sheet, line: number, subject: Subject, options: Options): boolean {
  let from = 0;
  for (let at = 1; at < line; at++) from = text.indexOf(0x0a, from) + 1;
  return sampleTyped({ text: text.subarray(from) }, subject, options).lines.faults[0]?.line !== 1;
}

/** Typed lines, such as `Oak: 3 x 2400`, made into the rows of a table. From there they take the same way as any. */
export function openTyped(
  source: Sheet,
  subject: Subject,
  options: Options,
  otherReadings: () => Choice[],
): { sheet: Sheet; layout: Layout; doubts: Doubt[] } {
  const { operands } = source;
  const option = columnOptionOf(subject, options);
  if (option !== undefined)
    throw locate(`/${option}`, invalid('This is for tables, and the input is a typed list. Leave it out.'));
  checkLimit(
    'The number of bytes in a typed list',
    source.text.length,
    LIMITS.typedBytes,
    'Give it as a table with a header.',
  );
  const text = operands?.map((operand) => operand.replace(/\s/g, ' ')).join('\n') ?? source.text.toString();
  // An argument is never a comment.
  const typed = TypedLines.read(normalised(text), !subject.kind.isLength, options, operands === undefined);
  const noun = operands ? 'argument' : 'line';
  const at = (line: number): string => `${operands ? 'Argument' : 'Line'} ${line}`;
  // A choice must not let a table win in place of these lines.
  const asTyped = (choice: Choice): Choice =>
    operands || options.has('delimiter') || choice.set.delimiter
      ? choice
      : together(choice, { means: 'the text is typed lines', set: { delimiter: 'none' } });

  const faulty = typed.faults.map(({ line }) => line);
  const skipping = (lines: number[]): Choice => ({
    means: `${noun}${lines.length > 1 ? 's' : ''} ${listed(lines)} should be left out`,
    set: options.adding('skipRows', lines, 'unreadable'),
  });
  const faults = typed.faults.slice(0, MOST_FAULTS).map(({ line, cause, choices }, index) => {
    const skips =
      typed.entries === 0 || operands
        ? []
        : [skipping([line]), ...(index === 0 && faulty.length > 1 ? [skipping(faulty)] : [])];
    const all = [...[...choices, ...skips].map(asTyped), ...(index === 0 ? otherReadings() : [])];
    return { pointer: '', ...worded({ kind: 'typed-line', cause: `${at(line)}: ${cause}`, choices: all }), row: line };
  });
  if (faults.length > 0) throw withFaults('INVALID_REQUEST', faults);
  const layout = layoutOf(typed, subject);
  if (layout.data.length === 0) throw invalid('The list is empty. Give at least one entry.');

  const doubts = [...typed.doubts.values()].map(({ lines, count, cause, choices }): Doubt => {
    const set = options.adding('keepRows', count > lines.length ? 'typed' : lines, 'typed');
    const right = {
      means: /typed$/.test(String(set.keepRows)) ? `every ${noun} was read rightly` : 'that is right',
      set,
    };
    const likewise =
      count > 1
        ? ` The same doubt holds for ${count - 1 > 1 ? `${noun}s` : noun} ${listed(lines.slice(1), count - 1)}.`
        : '';
    return {
      kind: 'typed-line',
      cause: `${at(lines[0])}: ${cause}${likewise}`,
      choices: [right, ...choices.map(asTyped)],
      row: lines[0],
    };
  });
  if (options.decimal === undefined) doubts.push(...doubtOfCommas(typed));
  return { sheet: { ...source, text: typed.rows.bytes }, layout, doubts };
}

/** `2400,3` may be one length or two. Where every length is such, nothing shows which. */
function doubtOfCommas({ withComma: found, entries }: TypedLines): Doubt[] {
  if (found.length === 0) return [];
  const [{ line: row, text }] = found;
  const isFatal = found.length === entries && !found.some((each) => each.text.endsWith(',0'));
  const cause = isFatal
    ? `${quote(text)} could be one number or two, and no header shows which.`
    : `${quote(text)} was read as one number, but the comma could stand between two.`;
  const asPoint = /^\d{1,3},\d{3}$/.test(text)
    ? `${quote(text)} is ${text.replace(',', '')}`
    : 'the comma stands between two numbers';
  const choices = [
    { means: asPoint, set: { decimal: 'point' } },
    { means: `${quote(text)} is ${text.replace(',', '.')}`, set: { decimal: 'comma' } },
  ];
  return [{ kind: 'number-or-cells', cause, choices, row, isFatal }];
}

function layoutOf({ rows }: TypedLines, subject: Subject): Layout {
  const dialect = { delimiter: '\t', lines: rows.lines };
  const records = new Records(rows.bytes, dialect);
  const data: Row[] = [];
  while (data.length < LIMITS.itemsInReport && records.next())
    if (records.cells > 1) data.push({ number: records.number, cells: records.texts() });
  const columns = columnsOf(['', '', ''], data);
  const fields = (subject.kind.isLength ? ['label', 'length', 'count'] : ['name', 'votes']) as RoleName[];
  const used = fields.map((field, index) => withRole(columns[index], ROLES[field], RANKS.option));
  const roles = Object.fromEntries(used.map((column) => [column.role.field, column]));
  return { subject, dialect, header: null, after: 0, above: [], data, columns, amounts: [used[1]], used: roles };
}
