import { invalid, withFaults } from '../../base/errors.js';
import { LIMITS, overLimit } from '../../base/limits.js';
import { csvQuoted, quote } from '../../base/text.js';
import { locate } from '../../request/faults.js';
import { MOST_FAULTS } from '../../request/shape.js';
import type { Doubt } from '../layout/doubts.js';
import { RANKS } from '../layout/header.js';
import { columnsOf, type Layout, type Subject, together, withRole } from '../layout/layout.js';
import type { Options } from '../layout/options.js';
import { isComment, mayBeTwoNumbers } from '../text/cells.js';
import { ROLES, type RoleName } from '../text/roles.js';
import type { Sheet } from '../text/sheet.js';
import { readTyped } from './typed-lines.js';

/** So many first lines show whether a text is typed. */
const SAMPLED_LINES = 40;
const SAMPLED_BYTES = 4096;

/** An option that only a table can follow. `countColumn` also says which of two numbers on a line is the count. */
function columnOptionOf({ roles }: Subject, options: Options): string | undefined {
  const columns = roles
    .map(({ option }) => option)
    .filter((option) => option !== 'countColumn' && options.get(option) !== 'none');
  const others = ['layout', 'votesColumns', 'skipColumns', ...(options.header === 'none' ? [] : ['header'])];
  return [...columns, ...others].find((option) => options.has(option));
}

/** Whether the route and the options allow for typed lines. */
export const mayBeTyped = ({ facts }: Sheet, subject: Subject, options: Options): boolean =>
  !facts &&
  subject.listing !== 'districts' &&
  !options.delimiter &&
  !columnOptionOf(subject, options) &&
  /^(1|2|none)$/.test(options.get('countColumn') ?? 'none');

/** The first lines of a text, read as typed lines, so that this reading can compete with those as a table. */
export function sampleTyped(sheet: Sheet, subject: Subject, options: Options): ReturnType<typeof parse> {
  const lines = sheet.text.toString('utf8', 0, SAMPLED_BYTES).split(/\r\n|\n|\r/);
  const isCutShort = sheet.text.length > SAMPLED_BYTES && lines.length > 1;
  return parse(lines.slice(0, Math.min(lines.length - Number(isCutShort), SAMPLED_LINES)), sheet, subject, options);
}

/** Typed lines, such as `Oak: 3 x 2400`, made into the rows of a table. From there they take the same way as any. */
export function openTyped(
  source: Sheet,
  subject: Subject,
  options: Options,
): { sheet: Sheet; layout: Layout; doubts: Doubt[] } {
  const option = columnOptionOf(subject, options);
  if (option !== undefined)
    throw locate(`/${option}`, invalid('This is for tables, and the input is a typed list. Leave it out.'));
  const remedy = 'Give it as a table with a header.';
  if (source.text.length > LIMITS.typedBytes)
    throw overLimit('The number of bytes in a typed list', source.text.length, LIMITS.typedBytes, remedy);
  const noun = source.operands ? 'Argument' : 'Line';
  const { lines, rows, layout } = parse(
    source.operands ?? source.text.toString().split(/\r\n|\n|\r/),
    source,
    subject,
    options,
  );
  const faults = lines.faults
    .slice(0, MOST_FAULTS)
    .map(({ line, cause }) => ({ pointer: '', detail: `${noun} ${line}: ${cause}`, row: line }));
  if (faults.length > 0) throw withFaults('INVALID_REQUEST', faults);
  if (layout.data.length === 0) throw invalid('The list is empty. Give at least one entry.');

  const asTyped = source.operands ? [] : [{ means: 'the text is typed lines', set: { delimiter: 'none' } }];
  const doubts: Doubt[] = lines.doubts
    .filter(({ line }) => !options.keeps(line, 'typed'))
    .map(({ line, cause, choices }) => ({
      kind: 'typed-line',
      cause: `${noun} ${line}: ${cause}`,
      choices: [
        { means: 'that is right', set: options.adding('keepRows', [line]) },
        ...choices.map((choice) => together(choice, ...asTyped)),
      ],
      row: line,
    }));
  if (subject.kind.isLength && options.decimal === undefined) doubts.push(...doubtOfCommas(rows));
  const text = rows.map(({ cells }) => cells?.map(csvQuoted).join('\t') ?? '#').join('\n');
  return { sheet: { ...source, text: Buffer.from(text) }, layout, doubts };
}

/** `2400,3` may be one length or two. Where every length is such, nothing shows which. */
function doubtOfCommas(rows: readonly { number: number; cells: string[] | undefined }[]): Doubt[] {
  const lengths = rows.flatMap(({ number, cells }) => (cells ? { row: number, text: cells[1] } : []));
  const found = lengths.filter(({ text }) => text.includes(',') && mayBeTwoNumbers(text));
  if (found.length === 0) return [];
  const [{ row, text }] = found;
  const isFatal = found.length === lengths.length && !found.some((each) => each.text.endsWith(',0'));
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

function parse(given: readonly string[], { operands }: Sheet, subject: Subject, options: Options) {
  // An argument is never a comment, and nor is `#a: 2400`.
  const isNoEntry = (text: string, at: number): boolean =>
    (operands === undefined && isComment(text) && !/: *\d/.test(text)) || options.skipped.has(at + 1);
  const texts = given.map((text, at) => (isNoEntry(text, at) ? '' : text));
  const lines = readTyped(texts, !subject.kind.isLength, {
    decimal: options.decimal,
    countAt: options.get('countColumn'),
  });
  const entries = lines.lines.flatMap(({ line, label = '', items }) =>
    items.map(({ length, count = '' }) => ({ number: line, cells: [label, length, count] })),
  );
  const others = given.flatMap((text, at) =>
    text.trim() !== texts[at].trim() ? [{ number: at + 1, cells: undefined }] : [],
  );
  const rows = [...entries, ...others].sort((a, b) => a.number - b.number);
  const data = entries.slice(0, LIMITS.itemsInReport);
  const columns = columnsOf(['', '', ''], data);
  const fields = (subject.kind.isLength ? ['label', 'length', 'count'] : ['name', 'votes']) as RoleName[];
  const used = fields.map((field, index) => withRole(columns[index], ROLES[field], RANKS.option));
  const layout: Layout = {
    subject,
    dialect: { delimiter: '\t', lines: rows.map(({ number }) => number) },
    header: null,
    after: 0,
    above: [],
    data,
    columns,
    amounts: [used[1]],
    used: Object.fromEntries(used.map((column) => [column.role.field, column])),
  };
  return { texts, lines, rows, layout };
}
