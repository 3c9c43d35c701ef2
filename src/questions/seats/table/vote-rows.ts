import { invalid } from '../../../base/errors.js';
import { checkSoFar, LIMITS } from '../../../base/limits.js';
import { ExactList } from '../../../numbers/exact-list.js';
import { toQuantity } from '../../../numbers/lowest-terms.js';
import { times } from '../../../numbers/ratio.js';
import { sumsBy } from '../../../numbers/sums-by.js';
import { groupedByKey, indexesWhere, picked, sumOf } from '../../../numbers/typed-arrays.js';
import { at, locate, optionalAt } from '../../../request/faults.js';
import type { LabelRanges } from '../../../request/labels.js';
import { looseKey, type Numbered, numberNames, numberSpellings } from '../../../request/number-names.js';
import { readText, readVotes } from '../../../request/read-values.js';
import type { Rows } from '../../../tables/read/rows.js';
import { MOST_TOTALS } from '../../../tables/text/total-names.js';
import type { ExcludedRows } from '../../../tables/totals/excluded-rows.js';
import { Districts } from '../request/districts.js';
import { DistrictSeats, forEachDistrict } from './district-seats.js';
import { DistrictSearch } from './in-districts.js';
import { doubtOver100 } from './over-100.js';
import { addUp, doubtRepeats, doubtSpellings, firstsOfParty } from './repeats.js';

/** A choice gives the votes of at most so many districts, so that it fits in a URL. */
const MOST_IN_A_QUERY = 500;

/** Refuses too many names before all are held. Totals are among them until they are found. */
function checkNames(names: number): void {
  if (names > LIMITS.parties + MOST_TOTALS) checkSoFar('The number of names', names, LIMITS.parties, 'Give fewer.');
}

/** The rows of a table of votes, numbered by party and by district. One election is a table with a single district. */
export class VoteRows {
  readonly parties: Numbered;
  private readonly districts: Numbered;
  private readonly seats: DistrictSeats;
  private readonly hasDistricts: boolean;
  private readonly repeats: string | undefined;
  /** For each entry that is left. */
  private partyOf: Uint32Array;
  private districtOf: Uint32Array;

  /** With `isOne`, all districts are added up. */
  constructor(
    private readonly rows: Rows,
    private readonly isOne: boolean,
  ) {
    const { length } = rows.entries;
    this.hasDistricts = rows.layout.subject.listing === 'districts';
    this.repeats = rows.options.get('repeats');
    if (this.hasDistricts && !rows.layout.rowsAre) this.fillDistrictsDown();
    const keyOf = this.repeats === 'add' ? looseKey : undefined;
    this.parties =
      this.hasDistricts || keyOf
        ? numberNames(rows.labels, length, keyOf, checkNames)
        : numberSpellings(rows.labels, length);
    const { rowsAre, used } = rows.layout;
    // In a grid without a column of districts, each row is one.
    const names = rowsAre && !used.district ? { at: (entry: number) => String(rows.numbers[entry]) } : rows.groups;
    this.districts = rowsAre === 'party' ? numberColumns(rows, keyOf) : numberNames(names, length, keyOf, checkNames);
    this.seats = new DistrictSeats(rows, this.districts);
    [this.partyOf, this.districtOf] = [this.parties.numbers, this.districts.numbers];
    // Parties are matched by name later on, so all rows of one take its first spelling.
    if (keyOf) spellAlike(rows.labels, this.parties);
  }

  searchDistricts(excluded: ExcludedRows): void {
    const { seats, parties } = this;
    const search = new DistrictSearch(this.rows, excluded, parties, this.districts);
    seats.takeRow(parties, excluded);
    search.searchParties();
    seats.takeColumn(excluded);
    search.searchDistricts((district) => seats.inTable[district] > 0);
  }

  /** Words the doubts about totals and names, and takes out what is no party. */
  settle(excluded: ExcludedRows): void {
    const { rows, parties, districts } = this;
    excluded.ask((more) => this.totalVotesWith(excluded, more));
    if (this.repeats === undefined) {
      if (rows.options.get('districtColumn') !== 'none') doubtSpellings(rows, rows.labels, parties, 'parties');
      if (!this.isOne) doubtSpellings(rows, rows.groups, districts, 'districts');
    }
    this.follow(rows.leaveOut(excluded.out));
  }

  /** The fields of the request that the table stands for. */
  fields(): Record<string, unknown> {
    const { rows, isOne, repeats } = this;
    if (!isOne) {
      const { order } = groupedByKey(this.districtOf, this.districts.firsts.length);
      rows.keep(order);
      this.follow(order);
    }
    this.scaleShares();
    if (isOne && this.districtOf.every((district) => district === this.districtOf[0])) doubtOver100(rows);
    const firstOf = firstsOfParty(rows, this.partyOf, this.parties.firsts.length, isOne ? undefined : this.districtOf);
    if (repeats === 'add' || (isOne && this.hasDistricts)) this.follow(addUp(rows, firstOf));
    else if (repeats === undefined) doubtRepeats(rows, firstOf);
    return isOne ? { parties: rows.entries } : this.asDistricts();
  }

  private asDistricts(): Record<string, unknown> {
    const { rows, districtOf } = this;
    const { options, entries } = rows;
    const starts: number[] = [];
    for (let entry = 0; entry < entries.length; entry++)
      if (districtOf[entry] !== districtOf[entry - 1]) starts.push(entry);
    const names = starts.map((entry) => this.districtName(entry));
    const seats = this.seats.of(
      starts.map((entry) => districtOf[entry]),
      names,
    );
    const asked = options.get('thresholdScope') === 'overall' ? undefined : options.get('totalVotes');
    if (asked !== undefined && !/[,:]/.test(asked) && names.length > 1)
      throw locate(
        '/totalVotes',
        invalid('Give one number for each district, as in 1000,2000, or let the threshold apply overall.'),
      );
    const totals = optionalAt('/totalVotes', (text) => forEachDistrict(text, names), asked);
    const districts = new Districts();
    for (const [index, from] of starts.entries()) {
      const totalVotes = optionalAt('/totalVotes', readVotes, totals?.[index]);
      districts.heads.push({
        name: names[index],
        seats: seats[index],
        totalVotes,
        from,
        to: starts[index + 1] ?? entries.length,
      });
    }
    districts.length = starts.length;
    districts.entries = entries;
    return { districts, seats: undefined, ...(totals && { totalVotes: undefined }) };
  }

  private districtName(entry: number): string {
    const { rows } = this;
    try {
      const unnamed = rows.layout.used.district ? '' : `Row ${rows.numbers[entry]}`;
      return at(`/parties/${entry}/district`, readText, rows.groups.at(entry) ?? unnamed);
    } catch (error) {
      throw rows.locate(error);
    }
  }

  private follow(kept: Uint32Array | undefined): void {
    if (kept !== undefined)
      [this.partyOf, this.districtOf] = [picked(this.partyOf, kept), picked(this.districtOf, kept)];
  }

  /** A row without a district is in that of the row above, which is how merged cells are saved. */
  private fillDistrictsDown(): void {
    const { rows } = this;
    const { groups } = rows;
    if (groups.at(0) === undefined) throw rows.locate(locate('/parties/0/district', invalid('Name the district.')));
    const { starts, ends } = groups as { starts: Int32Array; ends: Int32Array };
    // Only a short cell can be blank, so no string is made of the others.
    for (let entry = 1; entry < rows.entries.length; entry++)
      if (ends[entry] - starts[entry] < 6 && groups.at(entry) === undefined)
        groups.set(entry, starts[entry - 1], ends[entry - 1]);
  }

  /** A column of shares may be written as 0.31 for 31%. */
  private scaleShares(): void {
    const { entries, layout, options } = this.rows;
    const isBare = layout.amounts.every(
      ({ header, values }) => header.isShare && !values.some((cell) => cell.endsWith('%')),
    );
    if (!isBare || options.has('totalVotes')) return;
    if (sumOf(entries.amounts.doubles) > 1.05 * new Set(this.districtOf).size) return;
    const scaled = new ExactList(new Float64Array(entries.length));
    for (let entry = 0; entry < entries.length; entry++)
      scaled.set(entry, times(entries.amounts.exact(entry), { n: 100n, d: 1n }));
    entries.amounts = scaled;
  }

  /** The votes of the entries that count and of some more: in all, or for each district. Percentages need none. */
  private totalVotesWith({ out }: ExcludedRows, more: readonly number[]): string | undefined {
    const { entries, options } = this.rows;
    const isOverall = this.isOne || options.get('thresholdScope') === 'overall';
    const size = isOverall ? 1 : this.districts.firsts.length;
    if (entries.units !== undefined || options.has('totalVotes') || size > MOST_IN_A_QUERY) return undefined;
    const keys = this.districts.numbers.map((district, entry) => (out.has(entry) ? size : isOverall ? 0 : district));
    const left = [...new Set(keys)].filter((key) => key < size).sort((a, b) => a - b);
    const isLeft = new Set(this.districts.numbers.filter((_, entry) => !out.has(entry)));
    for (const entry of more)
      if (isLeft.has(this.districts.numbers[entry])) keys[entry] = isOverall ? 0 : this.districts.numbers[entry];
    const sums = sumsBy(entries.amounts, keys, size);
    return left.map((key) => toQuantity(sums.exact(key)).exact).join(',');
  }
}

/**
 * Each column with votes is a district, or with `keyOf` each name is. They keep their order, which `seats=4,5` goes by,
 * even if a first cell is empty.
 */
function numberColumns({ places = new Int32Array(0), entries, layout }: Rows, keyOf?: typeof looseKey): Numbered {
  const own = places.subarray(0, entries.length);
  const { order, starts } = groupedByKey(own, layout.amounts.length);
  const filled = indexesWhere(0, layout.amounts.length, (place) => starts[place] < starts[place + 1]);
  const nameAt = (at: number): string => (keyOf ? layout.amounts[filled[at]].name : String(at));
  const { numbers, firsts } = numberNames({ at: nameAt }, filled.length, keyOf);
  const numberOf = new Map(Array.from(filled, (place, at) => [place, numbers[at]]));
  return {
    numbers: Uint32Array.from(own, (place) => numberOf.get(place) as number),
    firsts: firsts.map((at) => order[starts[filled[at]]]),
  };
}

function spellAlike(labels: LabelRanges, { numbers, firsts }: Numbered): void {
  const { starts, ends } = labels;
  if (starts === undefined || ends === undefined) return;
  for (const [entry, party] of numbers.entries()) labels.set(entry, starts[firsts[party]], ends[firsts[party]]);
}
