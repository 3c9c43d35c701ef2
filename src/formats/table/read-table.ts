import { quote, type StickDivisionError, withFaults } from '../../errors.js';
import { type Unit, unitOfCode } from '../../notation/units.js';
import type { TableReport } from '../../schemas/table-report.js';
import { type CellReader, COMMA_AFTER_ALL } from './cell-reader.js';
import type { DecimalMark } from './decimal-mark.js';
import { Filling } from './fill.js';
import { guessLayout } from './guess/guess-layout.js';
import type { Layout, Sheet } from './layout.js';
import type { Options } from './options.js';
import type { Report } from './report.js';
import type { Subject } from './roles.js';
import { inCell } from './stored-rows.js';

export interface Table {
  /** The fields of the request that the table stands for. */
  readonly fields: Record<string, unknown>;
  readonly report: TableReport;
  /** Turns an error's pointers into rows and columns. */
  locate(error: StickDivisionError): StickDivisionError;
}

export function readTable(sheet: Sheet, subject: Subject, options: Options): Table {
  const layout = guessLayout(sheet, subject, options);
  const { rows, report } = fill(sheet, layout, subject, options);
  const { entries } = rows;
  const hasUnitColumn = layout.columns.some(({ role }) => role.holds === 'units' || role.holds === 'inches');
  const own: Unit | undefined = hasUnitColumn ? unitOfCode(entries.units?.[0] ?? 0) : undefined;
  const unit = options.unit ?? (layout.columns[1]?.role.holds === 'inches' ? own : (layout.unit ?? own));
  return {
    fields: { [subject.kind.list]: entries, ...(unit && { unit }) },
    report: report.finish(),
    locate: (error) => rows.locate(error),
  };
}

export function fill(sheet: Sheet, layout: Layout, { kind }: Subject, options: Options): Filling {
  const filling = withDecimalMark(
    sheet,
    layout,
    options,
    !kind.isLength,
    (mark) => new Filling(sheet.text, layout, kind, options, mark),
  );
  filling.finish();
  return filling;
}

export interface RowReader {
  readonly cells: CellReader;
  readonly report: Report;
  readRows(): void;
}

/** Reads the rows. Only a table whose first numbers all leave a decimal comma open is started again. */
export function withDecimalMark<Reader extends RowReader>(
  sheet: Sheet,
  layout: Layout,
  options: Options,
  isVotes: boolean,
  readerWith: (mark: DecimalMark | undefined) => Reader,
): Reader {
  const readWith = (mark: DecimalMark | undefined): Reader => {
    const reader = readerWith(mark);
    try {
      reader.readRows();
      return reader;
    } catch (error) {
      if (error !== COMMA_AFTER_ALL) throw error;
      return readWith('comma');
    }
  };

  let reader = readWith(options.decimal ?? sheet.mark);
  const verdict = reader.cells.watch.verdict(layout, isVotes, (layout.unit ?? options.unit) === 'mm');
  if (verdict !== undefined) {
    const { row, column, reading } = verdict;
    const cause = `${quote(verdict.text)} could have a decimal mark or a thousands separator, and no other number in the columns used shows which.`;
    const taken =
      reading === 'refused' ? '' : ` It was read as ${reading === 'thousands' ? 'thousands' : 'a decimal'}.`;
    const fault = inCell(row, column.name, {
      pointer: '',
      detail: `${cause}${taken} Add decimal=comma or decimal=point to the query.`,
    });
    if (reading === 'refused') throw withFaults('INVALID_REQUEST', [fault]);
    if (reading === 'thousands') reader = readWith('comma');
    reader.report.warn({ detail: fault.detail, row, column: column.name });
  }
  return reader;
}
