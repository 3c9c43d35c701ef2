import { invalid, StickDivisionError } from '../base/errors.js';
import { LIMITS } from '../base/limits.js';
import { locate } from '../request/faults.js';
import type { Upload } from '../request/media-types.js';
import { Sampler } from './guess/sample.js';
import type { Layout, Subject } from './layout/layout.js';
import type { Options } from './layout/options.js';
import type { Doubt } from './layout/report.js';
import { readTable, type Table, type TableSpec } from './read-table.js';
import type { Sheet } from './text/sheet.js';
import { isZip, tableText } from './text/table-text.js';
import { columnOptionOf, TypedTable } from './typed/typed-table.js';

/** A file or a text, or else the command's arguments. */
export interface TableUpload extends Upload {
  readonly operands?: readonly string[];
}

/** The one way into a table, for the routes, the command and the page's preview. */
export class TableOpener {
  /** As far as they are known. They stay when the table is refused, so that the page can show them. */
  sheets: string[] = [];
  layout: Layout | undefined;
  private readonly subject: Subject;

  constructor(
    private readonly spec: TableSpec,
    private readonly options: Options,
  ) {
    this.subject = spec.subjectFor?.(options) ?? spec.subject;
  }

  /** Only a workbook makes it wait. */
  open(upload: TableUpload): Table | Promise<Table> {
    const { options } = this;
    const { operands } = upload;
    if (isZip(upload.bytes)) return this.openWorkbook(upload.bytes);
    if (options.has('sheet'))
      throw locate('/sheet', invalid('Only a workbook has sheets, and this is text. Leave it out.'));
    const sheet = operands ? { text: Buffer.alloc(0), operands } : { text: tableText(upload) };
    if (operands || options.get('delimiter') === 'none' || (this.mayBeTyped(sheet) && hasTypedNames(sheet)))
      return this.readTyped(new TypedTable(sheet, this.subject, options));
    try {
      return this.read(sheet, []);
    } catch (error) {
      return this.readTypedInstead(sheet, error);
    }
  }

  private async openWorkbook(bytes: Uint8Array): Promise<Table> {
    const [{ readWorkbook }, { chooseSheet }] = await Promise.all([
      import('./workbook/read-workbook.js'),
      import('./workbook/choose-sheet.js'),
    ]);
    const sheets = await readWorkbook(bytes);
    this.sheets = sheets.map(({ name }) => name);
    const { chosen, doubts } = await chooseSheet(sheets, this.subject, this.options, (sheet) => this.guess(sheet));
    const table = this.read(await chosen.open(), doubts);
    return { ...table, report: { sheet: chosen.name, ...table.report } };
  }

  private guess(sheet: Sheet): Layout {
    return this.spec.guess(new Sampler(sheet, this.options), this.subject, this.options);
  }

  private read(sheet: Sheet, doubts: readonly Doubt[], layout = this.guess(sheet)): Table {
    this.layout = layout;
    return readTable(sheet, layout, this.options, this.spec, doubts);
  }

  /** Whether the route, the options and the size of the text allow for typed lines. */
  private mayBeTyped({ text }: Sheet): boolean {
    const { options, subject } = this;
    const isTable = subject.listing === 'districts' || options.delimiter || columnOptionOf(subject, options);
    return !isTable && text.length <= LIMITS.typedBytes;
  }

  private readTyped(typed: TypedTable): Table {
    const { sheet, layout, doubts } = typed.open();
    return this.read(sheet, doubts, layout);
  }

  /** A text without a header that is no table may be typed lines. If it is neither, the likelier error is raised. */
  private readTypedInstead(sheet: Sheet, error: unknown): Table {
    const { layout, options, subject } = this;
    const { text } = sheet;
    const hasHeader = layout?.header !== null && layout?.amounts.length !== 0;
    if (!showsNoTable(error) || hasHeader || !this.mayBeTyped(sheet) || text.includes('\t')) throw error;
    const typed = new TypedTable(sheet, subject, options);
    const { lines, faults, isLikeTable } = typed.typed;
    if (isLikeTable) throw error;
    const hasNoShape = layout?.amounts.length === 0 && layout.header === null && !text.includes(',');
    const isTyped = hasTypedSigns(sheet) || (hasNoShape && lines.length > faults.length);
    try {
      return this.readTyped(typed);
    } catch (own) {
      if (isTyped) throw own;
      this.layout = layout;
      throw error;
    }
  }
}

/** Each line starts like `A: 46,2`, so that a comma after it is no delimiter. */
function hasTypedNames({ text }: Sheet): boolean {
  const lines = text.toString('utf8', 0, 2048).match(/[^\r\n]+/g) ?? [''];
  return lines
    .slice(0, 20)
    .every((line) => /^[^\d\t,;"|][^\t,;"|:=]*[:=] ?\d[^\t]*$/.test(line) && !/\d:\d/.test(line));
}

/** `Oak: 2400` or `3 x 2400`, but not the time of day in a listing of files. */
function hasTypedSigns({ text }: Sheet): boolean {
  const start = text.toString('utf8', 0, 4096);
  return /: *\d|\d ?[x×*@] ?\d/.test(start) && !/\d:\d\d /.test(start);
}

/** Whether an error suggests that the text is no table at all. */
const showsNoTable = (error: unknown): boolean =>
  error instanceof StickDivisionError &&
  (error.errors ?? []).some(({ kind = '' }) => ['no-column', 'unreadable-cell', 'uneven-row'].includes(kind));
