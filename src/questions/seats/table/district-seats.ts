import { type Choice, invalid, refusal, type StickDivisionError } from '../../../base/errors.js';
import { quote } from '../../../base/text.js';
import { toQuantity } from '../../../numbers/lowest-terms.js';
import { indexesWhere } from '../../../numbers/typed-arrays.js';
import { at, locate } from '../../../request/faults.js';
import type { Numbered } from '../../../request/number-names.js';
import { readCount } from '../../../request/read-values.js';
import { RANKS, rankOf, readHeader } from '../../../tables/layout/header.js';
import { asRole, nameOf } from '../../../tables/layout/layout.js';
import { readRowNumber } from '../../../tables/layout/options.js';
import type { Rows } from '../../../tables/read/rows.js';
import { isWholeNumber } from '../../../tables/text/cells.js';
import { ROLES } from '../../../tables/text/roles.js';
import { namingOf } from '../../../tables/text/total-names.js';
import type { ExcludedRows } from '../../../tables/totals/excluded-rows.js';

/** The seats of each district: from a row or column of the table, or from the option `seats`. */
export class DistrictSeats {
  /** By the number of the district. -1 where the table gives none. */
  readonly inTable: Float64Array;
  private row: number | undefined;
  private rowName = '';
  /** The first row whose seats differ from those of an earlier row of its district. */
  private differingRow: number | undefined;

  constructor(
    private readonly rows: Rows,
    private readonly districts: Numbered,
  ) {
    this.inTable = new Float64Array(districts.firsts.length).fill(-1);
  }

  /** In a grid of parties, one row may hold the seats: the first whose name says so best. It is no party. */
  takeRow(parties: Numbered, { out }: ExcludedRows): void {
    const { rows, districts } = this;
    const asked = rows.options.get('seatsRow');
    if (rows.layout.rowsAre !== 'party' || asked === 'none') return;
    const rankAt = (entry: number): number =>
      rankOf(ROLES.seats, readHeader(rows.labels.at(entry) ?? '')) ?? RANKS.cells;
    const ranked = asked === undefined ? Array.from(parties.firsts, (entry) => ({ entry, rank: rankAt(entry) })) : [];
    const [best, ...others] = ranked.filter(({ rank }) => rank < RANKS.cells).sort((a, b) => a.rank - b.rank);
    // Beside it, "Seats 2017" is a note, but "Seats for All" is a party.
    const isNote = (entry: number): boolean =>
      namingOf(rows.labels.at(entry) ?? '', true) === 'no entry' && !rows.options.keeps(rows.numbers[entry]);
    const notes = new Set(others.filter(({ entry }) => isNote(entry)).map(({ entry }) => rows.numbers[entry]));
    for (const entry of indexesWhere(0, rows.entries.length, (each) => notes.has(rows.numbers[each])))
      out.set(entry, 'note');
    this.row = asked === undefined ? best && rows.numbers[best.entry] : readRowNumber('seatsRow', asked);
    for (const entry of indexesWhere(0, rows.entries.length, (each) => rows.numbers[each] === this.row)) {
      const { exact } = toQuantity(rows.entries.amounts.exact(entry));
      try {
        this.inTable[districts.numbers[entry]] = at(`/parties/${entry}`, readCount, exact);
      } catch (error) {
        throw rows.locate(error);
      }
      this.rowName = ` (${quote(rows.labels.at(entry) ?? '')})`;
      out.set(entry, 'seats');
    }
  }

  /** A column has one number for each district, in any of its rows. If some district has several, they are seats won. */
  takeColumn({ out }: ExcludedRows): void {
    const { inTable } = this;
    const { numbers } = this.districts;
    const column = this.rows.entries.extra('seats');
    if (column === undefined) return;
    const differing = column.findIndex((own, entry) => {
      const before = inTable[numbers[entry]];
      if (own >= 0) inTable[numbers[entry]] = own;
      return own >= 0 && before >= 0 && own !== before;
    });
    if (differing < 0) return;
    this.differingRow = this.rows.numbers[differing];
    inTable.fill(0);
    for (const [entry, own] of column.entries()) if (own > 0 && !out.has(entry)) inTable[numbers[entry]] += own;
  }

  /** For the districts with these numbers and names. */
  of(numbers: readonly number[], names: readonly string[]): number[] {
    const { options, report, layout } = this.rows;
    const asked = options.get('seats');
    const own = numbers.map((district) => this.inTable[district]);
    const seats = asked === undefined ? own : this.asked(asked, names);
    const missing = seats.findIndex((each) => each < 0);
    if (missing >= 0) throw locate('/seats', this.noSeats(names[missing]));
    const column = layout.used.seats;
    const other = own.findIndex((each, district) => each >= 0 && each !== seats[district]);
    if (other >= 0) {
      const { row } = this;
      const source = column ? nameOf(column) : `row ${row}`;
      const unread: Choice[] = column
        ? [{ means: `${source} does not matter`, set: { seatsColumn: 'none' } }]
        : [
            {
              means: `${source} does not matter`,
              set: { seatsRow: 'none', ...options.adding('skipRows', [row ?? 0]) },
            },
            { means: `${source} is a party`, set: { seatsRow: 'none' } },
          ];
      const cause = `${quote(names[other])} got the ${seats[other]} seats that were asked for, but ${source}${this.rowName} says ${own[other]}.`;
      report.ask({ kind: 'seats', cause, choices: [{ means: 'the table is right', set: { seats: null } }, ...unread] });
    } else if (
      this.differingRow !== undefined &&
      asked === undefined &&
      column !== undefined &&
      column.rank !== RANKS.option
    ) {
      const cause = `${nameOf(column)} differs within a district, so it was read as the seats that each party won, and added up. If that is wrong, give the seats of each district.`;
      const choices = [{ means: 'that is right', set: { seatsColumn: column.handle } }];
      report.ask({ kind: 'seats', cause, choices, row: this.differingRow, column: column.name });
    }
    return seats;
  }

  private asked(text: string, names: readonly string[]): number[] {
    try {
      return forEachDistrict(text, names).map((each) => (each === undefined ? -1 : readCount(each)));
    } catch (error) {
      throw locate(
        '/seats',
        refusal(
          { kind: 'seats', cause: (error as Error).message, choices: this.turned() },
          (error as StickDivisionError).code,
        ),
      );
    }
  }

  private noSeats(district: string): Error {
    const { profiles, layout } = this.rows;
    const wholes = [
      ...profiles.map(({ column }) => column),
      ...(layout.rowsAre === 'district' ? layout.amounts : []),
    ].filter(({ values }) => values.length > 0 && values.every((cell) => isWholeNumber(cell) && Number(cell) < 1000));
    return refusal({
      kind: 'seats',
      cause: `The seats of ${quote(district)} are not given. Add a column or row headed "Seats" to the table, or give the seats: 5 for every district, or 4,5 for each.`,
      choices: [...wholes.slice(0, 8).map((column) => asRole(column, ROLES.seats)), ...this.turned()],
    });
  }

  private turned(): Choice[] {
    const { layout, options } = this.rows;
    const other = layout.rowsAre === 'party' ? 'district' : 'party';
    return layout.rowsAre && !options.has('layout')
      ? [{ means: `each row is a ${other}`, set: { layout: `${other}-rows` } }]
      : [];
  }
}

/** The part of `5`, `4,5` or `North:4,South:5` that belongs to each district. */
export function forEachDistrict(text: string, names: readonly string[]): (string | undefined)[] {
  if (!text.includes(':')) {
    const parts = text.split(',');
    if (parts.length === 1 || parts.length === names.length) return names.map((_, index) => parts[index] ?? parts[0]);
    throw invalid(`Give one number, or one for each of the ${names.length} districts, not ${parts.length}.`);
  }
  const given = new Map<string, string>();
  let name = '';
  for (const part of text.split(',')) {
    const colon = part.lastIndexOf(':');
    // A name may hold a comma.
    name += colon < 0 ? `${part},` : part.slice(0, colon);
    if (colon < 0) continue;
    const key = name.trim().normalize();
    if (given.has(key)) throw invalid(`${quote(key)} is given twice. Keep one.`);
    given.set(key, part.slice(colon + 1));
    name = '';
  }
  const parts = names.map((each) => {
    const own = given.get(each.normalize());
    given.delete(each.normalize());
    return own;
  });
  const [unknown = name] = given.keys();
  if (unknown !== '')
    throw invalid(`The table has no district ${quote(unknown)}. Write each as in ${quote(`${names[0]}:4`)}.`);
  return parts;
}
