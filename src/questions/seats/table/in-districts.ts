import { sumsBy } from '../../../numbers/sums-by.js';
import { groupedByKey, indexesWhere } from '../../../numbers/typed-arrays.js';
import type { LabelRanges } from '../../../request/labels.js';
import type { Numbered } from '../../../request/number-names.js';
import type { Rows } from '../../../tables/read/rows.js';
import { isTotal, mayBeNote, type Naming, namingOf } from '../../../tables/text/total-names.js';
import type { Axis, ExcludedRows } from '../../../tables/totals/excluded-rows.js';

/** Looks for totals among the parties of a table with districts, and among its districts. */
export class DistrictSearch {
  constructor(
    private readonly rows: Rows,
    private readonly excluded: ExcludedRows,
    private readonly parties: Numbered,
    private readonly districts: Numbered,
  ) {}

  searchParties(): void {
    const { rows, excluded, parties } = this;
    const namings = Array.from(parties.firsts, (entry) => namingOf(rows.labels.at(entry) ?? '', true));
    // In a grid a party is one line. In a long table each district has its own order and its own totals.
    if (rows.layout.rowsAre === undefined) this.searchEachDistrict(namings);
    const axis = this.axisOf('party', parties, rows.labels, (party) =>
      rows.layout.rowsAre ? namings[party] : 'named',
    );
    excluded.search(axis);
    this.doubtOutliers(this.axisOf('party', parties, rows.labels), this.districts);
  }

  /** A district with seats of its own is no note, though it be called Blanco. */
  searchDistricts(hasSeats: (district: number) => boolean): void {
    const { rows, districts } = this;
    const namingAt = (district: number): Naming => {
      const naming = namingOf(rows.groups.at(districts.firsts[district]) ?? '', true);
      return naming === 'no entry' || (naming === 'turnout' && hasSeats(district)) ? 'named' : naming;
    };
    const axis = this.axisOf('district', districts, rows.groups, namingAt);
    this.excluded.search(axis);
    this.doubtOutliers(this.axisOf('district', districts, rows.groups), this.parties);
  }

  private searchEachDistrict(namings: readonly Naming[]): void {
    const { rows, parties, districts } = this;
    if (namings.every((naming) => naming === 'named')) return;
    const { order, starts } = groupedByKey(districts.numbers, districts.firsts.length);
    for (let district = 0; district < districts.firsts.length; district++) {
      const own = order.subarray(starts[district], starts[district + 1]);
      const marked = [...own]
        .map((entry, line) => [line, namings[parties.numbers[entry]]] as const)
        .filter(([, naming]) => naming !== 'named');
      if (own.length === 1) this.takeLoneTotal(own[0]);
      if (marked.length === 0 || own.length === 1) continue;
      this.excluded.search({
        noun: 'party',
        areColumns: false,
        amounts: rows.entries.amounts.pick(own),
        isPartial: rows.report.isPartial,
        isOneOfMany: true,
        namings: new Map(marked),
        nameAt: (line) => rows.labels.at(own[line]) ?? '',
        isKept: (line) => rows.options.keeps(rows.numbers[own[line]]),
        entriesOf: (line) => [own[line]],
      });
    }
  }

  /** A district of one row, as in `Total,Total,1950` or `North total,,950`, has no parties to be the sum of. */
  private takeLoneTotal(entry: number): void {
    const { labels, groups, options, numbers } = this.rows;
    const name = labels.at(entry) ?? groups.at(entry) ?? '';
    if (isTotal(name) && !options.keeps(numbers[entry])) this.excluded.out.set(entry, 'total');
  }

  /** A line for each party or district that has entries left, with their sum. */
  private axisOf(
    noun: 'party' | 'district',
    { numbers, firsts }: Numbered,
    names: LabelRanges,
    namingAt: (number: number) => Naming = () => 'named',
  ): Axis {
    const { rows } = this;
    const { out } = this.excluded;
    const keys = out.size === 0 ? numbers : numbers.slice();
    for (const entry of out.keys()) keys[entry] = firsts.length;
    const { order, starts } = groupedByKey(keys, firsts.length + 1);
    const left = indexesWhere(0, firsts.length, (number) => starts[number] < starts[number + 1]);
    const areColumns = rows.layout.rowsAre !== undefined && rows.layout.rowsAre !== noun;
    // A column whose first cell is empty appears late, but its place is where it stands.
    if (areColumns) left.set([...left].sort((a, b) => rows.columnOf(firsts[a]).index - rows.columnOf(firsts[b]).index));
    const namings = new Map<number, Naming>();
    for (const [line, number] of left.entries()) {
      const naming = namingAt(number);
      if (naming !== 'named') namings.set(line, naming);
    }
    const entriesOf = (line: number): Uint32Array => order.subarray(starts[left[line]], starts[left[line] + 1]);
    return {
      noun,
      areColumns,
      amounts: sumsBy(rows.entries.amounts, keys, firsts.length).pick(left),
      isPartial: rows.report.isPartial,
      namings,
      nameAt: (line) => names.at(firsts[left[line]]) ?? '',
      isKept: (line) => (areColumns ? rows.options.keepsAll : rows.options.keeps(rows.numbers[entriesOf(line)[0]])),
      entriesOf,
    };
  }

  /**
   * A first or last line is in doubt if it is about the sum of the others in every district, or for every party. So is
   * a party with half of the votes everywhere, which may be the electorate. These doubles decide only whether to ask.
   */
  private doubtOutliers(axis: Axis, { numbers, firsts }: Numbered): void {
    const { doubles } = this.rows.entries.amounts;
    const size = axis.amounts.doubles.length;
    if (size < 3) return;
    const votes = new Float64Array(firsts.length);
    for (let line = 0; line < size; line++)
      for (const entry of axis.entriesOf(line)) votes[numbers[entry]] += doubles[entry];
    const across = votes.filter(Boolean).length;
    const isLarge = across > 1 && across + size >= 6;
    for (const line of [0, size - 1].filter((each) => !axis.isKept(each))) {
      const shares = Array.from(axis.entriesOf(line), (entry) => doubles[entry] / votes[numbers[entry]]).filter(
        Boolean,
      );
      if (shares.length < across) continue;
      const name = axis.nameAt(line);
      // In a small table, or under initials such as ANC, that is more likely a landslide.
      const mayBeElectorate = mayBeNote(name, true) || (isLarge && /\p{Ll}{3}/u.test(name));
      if (across > 1 && shares.every((share) => Math.abs(share - 0.5) < 0.0025))
        this.excluded.take(axis, { lines: [line], doubt: 'near sum' });
      else if (axis.noun === 'party' && !axis.areColumns && mayBeElectorate && shares.every((share) => share >= 0.5))
        this.excluded.take(axis, { lines: [line], doubt: 'no entry' });
    }
  }
}
