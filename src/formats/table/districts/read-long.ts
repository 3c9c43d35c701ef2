import { quote, withFaults } from '../../../errors.js';
import type { Entries } from '../../../intake/entries.js';
import { Numbering } from '../../../intake/numbering.js';
import type { Layout, Sheet } from '../layout.js';
import type { Options } from '../options.js';
import { fill } from '../read-table.js';
import { DISTRICT_TABLE } from '../roles.js';
import { inCell } from '../stored-rows.js';
import { namingOf } from '../total-names.js';
import type { Results } from './results.js';

/** A row for each district and party. A row without a district is in that of the row above, as merged cells are saved. */
export function readLong(sheet: Sheet, layout: Layout, options: Options): Results {
  const { rows, report } = fill(sheet, layout, DISTRICT_TABLE, options);
  const { entries, numbers } = rows;
  const columnOf = (field?: string): string =>
    (layout.columns.find(({ role }) => role.field === field) ?? layout.columns[0]).name;
  const numbering = new Numbering();
  const districtOf = new Uint32Array(entries.length);
  for (let entry = 0; entry < entries.length; entry++) {
    const name = rows.districts.at(entry);
    if (name === undefined && entry === 0)
      throw withFaults('INVALID_REQUEST', [
        inCell(numbers[0], columnOf('district'), { pointer: '', detail: 'Name the district.' }),
      ]);
    districtOf[entry] = name === undefined ? districtOf[entry - 1] : numbering.numberOf(name);
  }

  const { seats, differing } = seatsOf(entries.extra('seats'), districtOf, entries);
  if (differing !== undefined && options.choice('seats') === undefined) {
    const column = columnOf('seats');
    const cause = `${quote(column)} differs within a district, so it was read as the seats that each party won, and added up.`;
    report.warn({
      detail: `${cause} If that is wrong, give the seats as in seats=4,5 in the query.`,
      row: numbers[differing],
      column,
    });
  }
  return {
    entries,
    districtOf,
    districts: numbering.names,
    seats,
    report,
    placeOf: (entry, field) => ({ row: numbers[entry], column: columnOf(field) }),
    leaveOut: (entry, _what, reason) => report.skip(numbers[entry], reason),
  };
}

/** One number for each district, in any of its rows. If some district has several, all are the parties' own. */
function seatsOf(
  column: Float64Array | undefined,
  districtOf: Uint32Array,
  { labels }: Entries,
): { seats: Float64Array; differing: number | undefined } {
  const seats = new Float64Array(districtOf.length).fill(-1);
  const differing = column?.findIndex((own, entry) => {
    const before = seats[districtOf[entry]];
    if (own >= 0) seats[districtOf[entry]] = own;
    return own >= 0 && before >= 0 && own !== before;
  });
  if (column === undefined || differing === -1) return { seats, differing: undefined };
  seats.fill(0);
  for (const [entry, own] of column.entries()) {
    if (own > 0 && namingOf(labels.at(entry) ?? '', true) === 'named') seats[districtOf[entry]] += own;
  }
  return { seats, differing };
}
