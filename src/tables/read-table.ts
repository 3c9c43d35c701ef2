import { faultsOf, invalid, overLimit, StickDivisionError } from '../base/errors.js';
import { unitOfCode } from '../numbers/notation/units.js';
import type { Districts } from '../questions/seats/request/districts.js';
import { auditVoteColumns } from '../questions/seats/table/vote-columns.js';
import { Election } from '../questions/seats/table/vote-rows.js';
import { leaveOutFolders } from '../questions/stock/table/folders.js';
import { auditStickColumns } from '../questions/stock/table/stick-columns.js';
import { ColumnAudit } from './audit/column-audit.js';
import { checkColumns } from './audit/no-column.js';
import { auditOddRows } from './audit/odd-rows.js';
import { auditShape } from './audit/shape.js';
import type { Layout } from './layout/layout.js';
import type { Options } from './layout/options.js';
import type { Doubt } from './layout/report.js';
import type { TableReport } from './layout/report-schema.js';
import { doubtOfMark } from './read/decimal-mark-finder.js';
import { RowReader } from './read/read-rows.js';
import type { Rows } from './read/rows.js';
import type { Sheet } from './text/sheet.js';
import { Settlement } from './totals/excluded-rows.js';
import { searchList } from './totals/in-list.js';

export interface Table {
  /** The fields of the request that the table stands for. */
  readonly fields: Record<string, unknown>;
  readonly report: TableReport;
  readonly rows: Rows;
  /** Turns an error's pointers into rows and columns. */
  locate(error: StickDivisionError): StickDivisionError;
}

/** What a caller knows beyond the sheet and its layout. */
export interface Context {
  /** Whether the votes of all districts are added up, as on /apportion. */
  readonly isOneElection: boolean;
  /** Those that arose before the table was read, such as which sheet is meant. */
  readonly doubts: readonly Doubt[];
}

/** Reads every row once, takes out the totals, and audits what was left out. */
export function readTable(sheet: Sheet, layout: Layout, options: Options, context: Context): Table {
  checkColumns(layout, options);
  if (layout.used.length && layout.used.end) throw invalid('Give a column of lengths or one of ends, but not both.');
  const reader = readRows(sheet, layout, options);
  const { rows } = reader;
  for (const doubt of context.doubts) rows.report.ask(doubt);
  const election =
    layout.subject.kind.isLength || rows.entries.length === 0 ? undefined : new Election(rows, context.isOneElection);
  const footer = takeOutTotals(reader, election);
  checkSize(rows);

  const audit = new ColumnAudit(rows);
  (election ? auditVoteColumns : auditStickColumns)(audit);
  audit.finish();
  auditOddRows(reader, footer);

  const fields = election?.fields() ?? stickFields(rows);
  const { heads } = (fields.districts as Districts | undefined) ?? {};
  const entryOf =
    heads && (([district, party]: number[]) => (party === undefined ? undefined : heads[district].from + party));
  const report = rows.report.finish();
  return { fields, report, rows, locate: (error) => withWarnings(rows.locate(error, entryOf), report) };
}

/** A table that was misread may have no solution, so an error tells of the doubts too. */
function withWarnings(error: StickDivisionError, { warnings }: TableReport): StickDivisionError {
  if (warnings.length === 0 || error.code === 'INVALID_REQUEST') return error;
  const faults = [...faultsOf(error.toProblem()), ...warnings.map((warning) => ({ pointer: '', ...warning }))];
  return new StickDivisionError(error.code, error.message, faults);
}

/** Settles the decimal mark, by one policy for all tables. */
function readRows(sheet: Sheet, layout: Layout, options: Options): RowReader {
  const first = RowReader.read(sheet, layout, options);
  const verdict = first.cells.watch.verdict(layout, layout.amounts[0].header.unit ?? options.unit);
  const reader = verdict?.reading === 'thousands' ? RowReader.read(sheet, layout, options, 'comma') : first;
  auditShape(reader);
  if (verdict !== undefined) reader.rows.report.ask(doubtOfMark(verdict, reader.rows.report));
  return reader;
}

/** Also raises the faults of the rows that are left. Returns the row beneath which nothing counts, if there is one. */
function takeOutTotals(reader: RowReader, election: Election | undefined): number | undefined {
  const { rows, faults } = reader;
  const { layout, entries } = rows;
  const hasDistricts = layout.subject.listing === 'districts';
  if (hasDistricts || entries.length === 0) faults.raise();
  if (entries.length === 0) return undefined;
  faults.raiseAbove(rows.numbers[reader.totals[0] ?? entries.length - 1]);
  if (layout.subject.listing === 'sizes' && layout.header === null && layout.amounts[0].index === 0)
    reader.follow(leaveOutFolders(rows));

  const settlement = new Settlement(rows);
  if (hasDistricts) election?.searchDistricts(settlement);
  const footer = hasDistricts ? undefined : searchList(reader, settlement, election?.parties);
  if (footer !== undefined) {
    faults.takeAsNotes(footer);
    rows.report.takeAsNotes(footer);
  }
  const leftOut = new Set(Array.from(settlement.out.keys(), (entry) => rows.numbers[entry]));
  faults.raise((row) => !leftOut.has(row));
  reader.checkUnits((row) => leftOut.has(row));
  if (election !== undefined) election.settle(settlement);
  else {
    settlement.ask();
    rows.leaveOut(settlement.out);
  }
  return footer;
}

function checkSize({ entries, report }: Rows): void {
  const { kind, length } = entries;
  if (length > kind.most) throw overLimit('The number of rows', length, kind.most, 'Give fewer.');
  if (length > 0) return;
  const what = kind.isLength ? 'a length' : 'votes';
  throw invalid(
    report.hasSkipped
      ? `Every ${report.noun} is empty, 0 or left out. Give at least one with ${what}.`
      : 'The table has a header and no rows. Give at least one.',
  );
}

/** The unit of the request is that of the query, or else that of the header or of the first row. */
function stickFields({ entries, layout, options }: Rows): Record<string, unknown> {
  const { inches, unit: column } = layout.used;
  const own = inches || column ? unitOfCode(entries.units?.[0] ?? 0) : undefined;
  const unit = options.unit ?? (inches ? own : (layout.amounts[0].header.unit ?? own));
  return { sticks: entries, ...(unit && { unit }) };
}
