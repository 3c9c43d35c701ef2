import { type Choice, faultsOf, invalid, StickDivisionError } from '../base/errors.js';
import { isZip } from '../request/content.js';
import { locate } from '../request/faults.js';
import type { Upload } from '../request/media-types.js';
import { auditHeaderRow } from './audit/header-row.js';
import { type Candidate, candidatesOf } from './guess/compete.js';
import { doubtOfAmounts, doubtOfRivals, otherReadings } from './guess/other-readings.js';
import { Sampler } from './guess/sample.js';
import { asFault, type Doubt, Doubts } from './layout/doubts.js';
import type { Layout, Subject } from './layout/layout.js';
import type { Options } from './layout/options.js';
import { optionsOf } from './layout/repeat-reading.js';
import type { TableReport } from './layout/report-schema.js';
import { literalRows } from './literal-table.js';
import { RowReader } from './read/read-rows.js';
import type { Rows } from './read/rows.js';
import type { Finished, TableSpec } from './table-spec.js';
import type { Sheet } from './text/sheet.js';
import { tableText } from './text/table-text.js';
import { askAboutNames } from './typed/rivalry.js';
import { isTypedLine, mayBeTyped, openTyped } from './typed/typed-table.js';

/** A file or a text, or else the command's arguments. */
export interface TableUpload extends Upload {
  readonly operands?: readonly string[];
  /** From the command: the byte that ends each record of a literal list. */
  readonly recordEnd?: number;
}

export interface Table {
  /** The fields of the request that the table stands for. */
  readonly fields: Record<string, unknown>;
  readonly report: TableReport;
  readonly rows: Rows;
  /** Whether the request's list is one of groups, such as districts. */
  readonly isGrouped: boolean;
  /** Turns an error's pointers into rows and columns. */
  locate(error: StickDivisionError): StickDivisionError;
}

/**
 * The one way into a table, for the routes, the command and the page's preview. Readings compete on the first rows, the
 * best one reads all rows, and the question then audits what was left out.
 */
export class TableOpener {
  /** As far as they are known. They stay when the table is refused, so that the page and the command can show them. */
  sheets: string[] = [];
  layout: Layout | undefined;
  private sheetName: string | undefined;
  reader: RowReader | undefined;
  private readonly subject: Subject;

  constructor(
    private readonly spec: TableSpec,
    private readonly options: Options,
  ) {
    this.subject = spec.subjectFor?.(options) ?? spec.subject;
  }

  /** Only a workbook makes it wait. */
  open(upload: TableUpload): Table | Promise<Table> {
    const { options, spec } = this;
    const { operands } = upload;
    if (options.query.literal === true && spec.finishLiteral) {
      const rows = literalRows(upload, spec, options);
      return this.tableOf(rows, spec.finishLiteral(rows));
    }
    if (isZip(upload.bytes)) return this.openWorkbook(upload.bytes);
    if (options.has('sheet'))
      throw locate('/sheet', invalid('Only a workbook has sheets, and this is text. Leave it out.'));
    const sheet = operands ? { text: Buffer.alloc(0), operands } : { text: tableText(upload) };
    return operands || options.get('delimiter') === 'none' ? this.readTyped(sheet) : this.readBest(sheet, []);
  }

  /** The options that repeat the reading so far: those that were given, and what was guessed. */
  get repeatingOptions(): TableReport['options'] {
    const { layout, options, spec, reader, sheetName: sheet } = this;
    const votes = layout?.amounts.filter((column) => !reader?.rows.report.ignored.has(column));
    const { delimiter, ...guessed } = layout ? optionsOf(layout, votes) : { delimiter: undefined };
    // In typed lines a decimal mark also changes what a comma separates, so it is given only where one was seen.
    const decimal = reader && (reader.cells.watch.mark ?? (layout?.dialect.lines ? undefined : 'point'));
    const all: Record<string, unknown> = {
      ...(sheet ? { sheet } : { delimiter }),
      decimal,
      ...options.query,
      ...guessed,
    };
    const own = Object.entries(all).filter(
      ([name, value]) => name in spec.options && name !== 'strict' && value !== undefined,
    );
    const inWords = own.map(([name, value]) => [name, typeof value === 'boolean' ? String(value) : value]);
    return Object.fromEntries(inWords);
  }

  private async openWorkbook(bytes: Uint8Array): Promise<Table> {
    const [{ readWorkbook }, { chooseSheet }] = await Promise.all([
      import('./workbook/read-workbook.js'),
      import('./workbook/choose-sheet.js'),
    ]);
    const sheets = await readWorkbook(bytes);
    this.sheets = sheets.map(({ name }) => name);
    const { chosen, doubts } = await chooseSheet(
      sheets,
      this.subject,
      this.options,
      (sheet) => this.compete(sheet)[0].layout,
    );
    this.sheetName = chosen.name;
    const table = this.readBest(await chosen.open(), doubts);
    return { ...table, report: { sheet: chosen.name, ...table.report } };
  }

  private compete(sheet: Sheet): Candidate[] {
    return candidatesOf(new Sampler(sheet, this.options), this.subject, this.spec);
  }

  private readBest(sheet: Sheet, earlier: readonly Doubt[]): Table {
    const { spec, options } = this;
    const candidates = this.compete(sheet);
    const [{ layout }] = candidates;
    if (layout.dialect.lines !== undefined) return this.readTyped(sheet, () => otherReadings(candidates));
    this.layout = layout;
    const others = (): Partial<Doubt> => {
      const own = spec.otherLayouts?.(layout);
      return { ...own, choices: [...(own?.choices ?? []), ...otherReadings(candidates)] };
    };
    if (layout.fault !== undefined) throw layout.fault;
    if (layout.used.length && layout.used.end) throw invalid('Give a column of lengths or one of ends, but not both.');
    const lacking =
      layout.amounts.length === 0 ? doubtOfAmounts(layout, options, others()) : spec.doubtOfLayout?.(layout, options);
    const doubts = [...earlier, doubtOfRivals(candidates, options), lacking].filter((doubt) => doubt !== undefined);
    try {
      return this.read(sheet, layout, doubts, () => others().choices ?? []);
    } catch (error) {
      return this.readTypedAfterAll(sheet, layout, error);
    }
  }

  /** The sample of a long list of plain numbers does not show a typed line further down, such as `3 x 2400`. */
  private readTypedAfterAll(sheet: Sheet, layout: Layout, error: unknown): Table {
    const faults = error instanceof StickDivisionError ? error.errors : undefined;
    const row = faults?.find(({ kind }) => kind === 'unreadable-cell' || kind === 'uneven-row')?.row;
    if (
      row === undefined ||
      layout.header !== null ||
      sheet.text.includes('\t') ||
      !mayBeTyped(sheet, this.subject, this.options)
    )
      throw error;
    try {
      return this.readTyped(sheet);
    } catch (own) {
      // A list that is too long for typed lines is told so, unless its row is no typed line either.
      if ((own as StickDivisionError).code === 'LIMIT_EXCEEDED' && isTypedLine(sheet, row, this.subject, this.options))
        throw own;
      this.layout = layout;
      throw error;
    }
  }

  private readTyped(source: Sheet, asTable = (): Choice[] => []): Table {
    const { sheet, layout, doubts } = openTyped(source, this.subject, this.options, asTable);
    this.layout = layout;
    return this.read(sheet, layout, doubts, () => []);
  }

  private read(sheet: Sheet, layout: Layout, earlier: readonly Doubt[], otherReadings: () => Choice[]): Table {
    const { options } = this;
    const doubts = new Doubts();
    for (const doubt of earlier) doubts.add(doubt);
    if (options.header === undefined) auditHeaderRow(layout, options, doubts);
    if (doubts.isFatal) doubts.settle(false);
    let finished: Finished;
    try {
      this.reader = RowReader.read({ sheet, layout, options, doubts, otherReadings });
      finished = this.spec.finish(this.reader);
      askAboutNames(this.reader.rows);
    } catch (error) {
      // A fatal doubt comes before the errors that may follow from it.
      if (doubts.isFatal) doubts.settle(false);
      throw error instanceof StickDivisionError ? doubts.addTo(error) : error;
    }
    return this.tableOf(this.reader.rows, finished);
  }

  private tableOf(rows: Rows, { fields, entryOf }: Finished): Table {
    const report = rows.report.finish(this.repeatingOptions);
    return {
      fields,
      report,
      rows,
      isGrouped: entryOf !== undefined,
      locate: (error) => withWarnings(rows.locate(error, entryOf), report),
    };
  }
}

/** A table that was misread may be refused or have no solution, so an error tells of the doubts too. */
function withWarnings(error: StickDivisionError, { warnings }: TableReport): StickDivisionError {
  const isOfQuery = error.code === 'INVALID_REQUEST' && !error.errors?.some(({ row }) => row !== undefined);
  if (warnings.length === 0 || isOfQuery) return error;
  return new StickDivisionError(error.code, error.message, [...faultsOf(error.toProblem()), ...warnings.map(asFault)]);
}
