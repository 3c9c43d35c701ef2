import { type Choice, invalid, withFaults } from '../../base/errors.js';
import { LIMITS, overLimit } from '../../base/limits.js';
import { csvQuoted } from '../../base/text.js';
import { locate } from '../../request/faults.js';
import { MOST_FAULTS } from '../../request/shape.js';
import { RANKS } from '../layout/header.js';
import { columnsOf, type Layout, type Subject, withRole } from '../layout/layout.js';
import type { Options } from '../layout/options.js';
import type { Doubt } from '../layout/report.js';
import { isComment } from '../text/cells.js';
import { ROLES, type RoleName } from '../text/roles.js';
import type { Sheet } from '../text/sheet.js';
import { readTyped, type TypedLines } from './typed-lines.js';

/** Typed lines, such as `Oak: 3 x 2400`, made into the rows of a table. From there they take the same way as any. */
export class TypedTable {
  readonly typed: TypedLines;
  private readonly texts: readonly string[];
  private readonly noun: string;

  constructor(
    private readonly source: Sheet,
    private readonly subject: Subject,
    private readonly options: Options,
  ) {
    const option = columnOptionOf(subject, options);
    if (option !== undefined)
      throw locate(`/${option}`, invalid('This is for tables, and the input is a typed list. Leave it out.'));
    if (source.text.length > LIMITS.typedBytes)
      throw overLimit(
        'The number of bytes in a typed list',
        source.text.length,
        LIMITS.typedBytes,
        'Give it as a table with a header.',
      );
    this.noun = source.operands ? 'Argument' : 'Line';
    this.texts = source.operands ?? source.text.toString().split(/\r\n|\n|\r/);
    const wanted = this.texts.map((text, at) => (this.isNoEntry(at + 1) ? '' : text));
    this.typed = readTyped(wanted, !subject.kind.isLength, {
      decimal: options.decimal,
      countAt: options.get('countColumn'),
    });
  }

  /** Throws the faults of the lines, if they have any. */
  open(): { sheet: Sheet; layout: Layout; doubts: Doubt[] } {
    const { typed, subject, options, noun } = this;
    const faults = typed.faults
      .slice(0, MOST_FAULTS)
      .map(({ line, cause }) => ({ pointer: '', detail: `${noun} ${line}: ${cause}`, row: line }));
    if (faults.length > 0) throw withFaults('INVALID_REQUEST', faults);
    const entries = typed.lines.flatMap(({ line, label = '', items }) =>
      items.map(({ length, count = '' }) => ({ number: line, cells: [label, length, count] })),
    );
    if (entries.length === 0) throw invalid('The list is empty. Give at least one entry.');
    const others = this.texts.flatMap((text, at) =>
      text.trim() !== '' && this.isNoEntry(at + 1) ? [{ number: at + 1, cells: undefined }] : [],
    );
    const rows = [...entries, ...others].sort((a, b) => a.number - b.number);

    const text = rows.map(({ cells }) => cells?.map(csvQuoted).join('\t') ?? '#').join('\n');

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
    const asTyped: Choice['set'] = this.source.operands ? {} : { delimiter: 'none' };
    const doubts = typed.doubts
      .filter(({ line }) => !options.keeps(line))
      .map(({ line, cause, choices }) => ({
        kind: 'typed-line',
        cause: `${noun} ${line}: ${cause}`,
        choices: [
          { means: 'that is right', set: options.adding('keepRows', [line]) },
          ...choices.map(({ means, set }) => ({ means, set: { ...asTyped, ...set } })),
        ],
        row: line,
      }));
    return { sheet: { ...this.source, text: Buffer.from(text) }, layout, doubts };
  }

  /** A skipped line or a comment. An argument is never a comment, and nor is `#a: 2400`. */
  private isNoEntry(line: number): boolean {
    const text = this.texts[line - 1];
    const isNote = this.source.operands === undefined && isComment(text) && !/: *\d/.test(text);
    return isNote || this.options.skipped.has(line);
  }
}

/** An option that only a table can follow. `countColumn` also says which of two numbers on a line is the count. */
export function columnOptionOf({ roles }: Subject, options: Options): string | undefined {
  const columns = roles
    .map(({ option }) => option)
    .filter((option) => option !== 'countColumn' && options.get(option) !== 'none');
  return [...columns, 'layout', 'votesColumns', ...(options.header === 'none' ? [] : ['header'])].find((option) =>
    options.has(option),
  );
}
