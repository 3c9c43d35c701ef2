import type { TProperties } from '@sinclair/typebox';
import { unitOfCode } from '../../../numbers/notation/units.js';
import type { ListKind } from '../../../request/entries.js';
import { Faults } from '../../../request/faults.js';
import { ColumnAudit } from '../../../tables/audit/column-audit.js';
import { Chooser } from '../../../tables/guess/choose-columns.js';
import { RANKS } from '../../../tables/layout/header.js';
import type { Column } from '../../../tables/layout/layout.js';
import { COMMON_OPTIONS, columnOptions } from '../../../tables/query-schema.js';
import type { RowReader } from '../../../tables/read/read-rows.js';
import { checkSize, type Rows } from '../../../tables/read/rows.js';
import type { Finished, TableSpec } from '../../../tables/table-spec.js';
import { roughValueOf } from '../../../tables/text/cells.js';
import { type Listing, rolesOf } from '../../../tables/text/roles.js';
import { ExcludedRows } from '../../../tables/totals/excluded-rows.js';
import { axisOf, searchList } from '../../../tables/totals/in-list.js';
import { STICKS } from '../schema.js';
import { UnitConverter } from '../unit-converter.js';
import { takeDuration } from './durations.js';
import { searchSizes } from './file-totals.js';
import { leaveOutFolders } from './folders.js';
import { doubtListing, namesOfFiles, programsIn } from './listings.js';
import { settleRepeats } from './repeats.js';
import { auditStickColumns } from './stick-columns.js';

/** The table of a list of sticks or of sizes. */
export function stockTable(listing: Listing, kind: ListKind, more: TProperties = {}): TableSpec {
  const roles = rolesOf(listing);
  return {
    subject: { listing, kind, roles },
    options: { ...columnOptions(roles), ...COMMON_OPTIONS, ...more },
    programsIn,
    layoutsOf(shape, { options }) {
      const chooser = new Chooser(shape, options).takeAll();
      if (listing === 'sizes') takeDuration(chooser);
      chooser.takeOnlyText('label');
      if (listing === 'sizes') chooser.take('label', namesOfFiles(chooser.texts)[0], RANKS.cells);
      return [chooser.propose()];
    },
    finish,
    finishLiteral(rows) {
      settleRepeats(rows);
      return { fields: { sticks: rows.entries } };
    },
  };
}

export const STICK_TABLE = stockTable('sticks', STICKS);

function finish(reader: RowReader): Finished {
  const { rows } = reader;
  const { layout, options } = rows;
  if (layout.header === null && layout.dialect.lines === undefined && options.header === undefined) doubtListing(rows);
  reader.faults.raiseAbove(rows.numbers[reader.totals[0] ?? rows.entries.length - 1]);
  const isSizes = layout.subject.listing === 'sizes';
  if (isSizes && layout.header === null && layout.amounts[0].index === 0) reader.follow(leaveOutFolders(rows));
  const excluded = new ExcludedRows(rows);
  // Totals are sought in one unit. Units that do not mix are refused later.
  const converter = new UnitConverter(options.unit ?? unitOfCode(rows.entries.units?.find(Boolean) ?? 0), new Faults());
  const amounts = converter.readEntries(rows.entries);
  const axis = axisOf(reader, amounts);
  const footer = isSizes ? searchSizes(reader, excluded, axis) : searchList(reader, excluded, axis);
  excluded.raiseFaults(reader, footer);
  excluded.ask();
  if (excluded.out.size + excluded.isDoubted.size === 0) doubtLastRow(rows, amounts.doubles);
  rows.leaveOut(excluded.out);
  checkSize(rows);
  const audit = new ColumnAudit(rows);
  auditStickColumns(audit);
  audit.finish();
  reader.oddRows.ask(rows, footer);

  // The unit of the request is that of the query, or else that of the header or of the first row.
  const { inches, unit: column } = layout.used;
  const own = inches || column ? unitOfCode(rows.entries.units?.[0] ?? 0) : undefined;
  const unit = options.unit ?? (inches ? own : (layout.amounts[0].header.unit ?? own));
  if (isSizes) settleRepeats(rows);
  return { fields: { sticks: rows.entries, ...(unit && { unit }) } };
}

/** What a total in another unit may be of the sum, as one in metres is of millimetres or one in feet is of inches. */
const SCALES = [1, 1 / 10, 1 / 100, 1 / 1000, 1 / 12];

/**
 * A last row under any name may be a total: if it is the sum in two columns, or the sum of lengths times counts in a
 * larger unit. These doubles decide only whether to ask.
 */
function doubtLastRow(rows: Rows, lengths: Float64Array): void {
  const { entries, numbers, layout, options, report } = rows;
  const last = entries.length - 1;
  const row = numbers[last];
  if (last < 2 || options.keeps(row) || layout.dialect.lines || layout.used.end) return;
  // A total has no count of its own.
  const counts =
    layout.used.count && rows.revisit(last).text(layout.used.count.index) === '' ? entries.extra('count') : undefined;
  let sum = 0;
  for (let entry = 0; counts !== undefined && entry < last; entry++) sum += lengths[entry] * counts[entry];
  const own = lengths[last];
  const digits = own.toExponential().replace(/\.|e.*/g, '').length;
  const isRoundedSum = (scale: number): boolean =>
    Math.abs(sum * scale - own) <= own * Math.min(0.002, 5 / 10 ** digits);
  const { data, columns, amounts } = layout;
  const isSumIn = ({ index }: Column): boolean => {
    const values = data.map(({ cells }) => roughValueOf(cells[index] ?? '') || 0);
    const total = values.pop() as number;
    return total > 0 && Math.abs(values.reduce((all, value) => all + value, 0) - total) <= 1e-9 * total;
  };
  const inColumns =
    data.at(-1)?.number === row && isSumIn(amounts[0])
      ? columns.filter(
          (column) =>
            column.isNumeric &&
            ![layout.used.count?.index, layout.used.label?.index].includes(column.index) &&
            isSumIn(column),
        )
      : [];
  // With three digits, a match by chance is rare.
  const isInOtherUnit = digits >= 3 && SCALES.some(isRoundedSum);
  if (!isInOtherUnit && new Set(inColumns.map(({ values }) => values.join())).size < 2) return;
  const cause = `Row ${row} was counted, but it is the sum of the others and may be a total.`;
  report.ask({ kind: 'total', cause, choices: report.skipOrKeep([row], 'a total'), row });
}
