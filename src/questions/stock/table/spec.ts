import { unitOfCode } from '../../../numbers/notation/units.js';
import type { ListKind } from '../../../request/entries.js';
import { Faults } from '../../../request/faults.js';
import { ColumnAudit } from '../../../tables/audit/column-audit.js';
import { auditOddRows } from '../../../tables/audit/odd-rows.js';
import { guessList } from '../../../tables/guess/guess-layout.js';
import { COMMON_OPTIONS, columnOptions } from '../../../tables/query-schema.js';
import type { RowReader } from '../../../tables/read/read-rows.js';
import { checkSize, type Rows } from '../../../tables/read/rows.js';
import type { Finished, TableSpec } from '../../../tables/read-table.js';
import { type Listing, rolesOf } from '../../../tables/text/roles.js';
import { ExcludedRows } from '../../../tables/totals/excluded-rows.js';
import { searchList } from '../../../tables/totals/in-list.js';
import { STICKS } from '../schema.js';
import { UnitConverter } from '../unit-converter.js';
import { asFileSizes, doubtNumbersInNames, doubtRoundedSizes, leaveOutFolders } from './listings.js';
import { auditStickColumns } from './stick-columns.js';

/** The table of a list of sticks or of sizes. */
export function stockTable(listing: Listing, kind: ListKind): TableSpec {
  const roles = rolesOf(listing);
  return {
    subject: { listing, kind, roles },
    options: { ...columnOptions(roles), ...COMMON_OPTIONS },
    guess: (sampler, subject, options) => guessList(sampler, subject, options, { asListing: asFileSizes }),
    auditBare(rows) {
      doubtRoundedSizes(rows);
      doubtNumbersInNames(rows);
    },
    finish,
  };
}

export const STICK_TABLE = stockTable('sticks', STICKS);

function finish(reader: RowReader): Finished {
  const { rows } = reader;
  const { layout, options } = rows;
  reader.faults.raiseAbove(rows.numbers[reader.totals[0] ?? rows.entries.length - 1]);
  if (layout.subject.listing === 'sizes' && layout.header === null && layout.amounts[0].index === 0)
    reader.follow(leaveOutFolders(rows));
  const excluded = new ExcludedRows(rows);
  // Totals are sought in one unit. Units that do not mix are refused later.
  const converter = new UnitConverter(options.unit ?? unitOfCode(rows.entries.units?.find(Boolean) ?? 0), new Faults());
  const footer = searchList(reader, excluded, converter.readEntries(rows.entries));
  excluded.raiseFaults(reader, footer);
  excluded.ask();
  rows.leaveOut(excluded.out);
  checkSize(rows);
  const audit = new ColumnAudit(rows);
  auditStickColumns(audit);
  audit.finish();
  auditOddRows(reader, footer);
  return { fields: stickFields(rows) };
}

/** The unit of the request is that of the query, or else that of the header or of the first row. */
function stickFields({ entries, layout, options }: Rows): Record<string, unknown> {
  const { inches, unit: column } = layout.used;
  const own = inches || column ? unitOfCode(entries.units?.[0] ?? 0) : undefined;
  const unit = options.unit ?? (inches ? own : (layout.amounts[0].header.unit ?? own));
  return { sticks: entries, ...(unit && { unit }) };
}
