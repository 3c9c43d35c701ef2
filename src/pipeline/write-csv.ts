import type { AnswerRows } from '../output/columns.js';
import { CsvWriter, LastCell } from '../output/csv.js';
import type { Output } from '../output/output.js';
import type { Outcome } from '../questions/cut/schema.js';
import type { DistrictsApportionment } from '../questions/seats/request/districts-schema.js';
import type { Apportionment, Seats } from '../questions/seats/request/schema.js';
import type { Split } from '../questions/split/schema.js';
import type { Shards } from '../questions/split/shards.js';
import type { Result } from '../questions/task.js';
import type { Entries } from '../request/entries.js';

export function writePlan(output: Output, { plan, cutLength, unit, kept }: Result<Outcome>): void {
  const header = ['label', 'length', 'count', 'pieces', 'cuts', 'leftover', ...(kept ? ['kept'] : []), 'cutLength'];
  const csv = new CsvWriter(output, unit ? [...header, 'unit'] : header, unit);
  if (plan === undefined) return;
  const { columns } = plan;
  const piece = new LastCell();
  for (let row = plan.from; row < plan.to; row++) {
    csv.label(columns.label, row);
    csv.number(columns.length(row));
    csv.whole(columns.count(row));
    csv.whole(columns.pieces(row));
    csv.whole(columns.cuts(row));
    csv.number(columns.leftover(row));
    if (columns.kept) csv.flag(columns.kept(row) === true);
    csv.number(cutLength, piece);
    if (unit) csv.word(unit);
    csv.endRow();
  }
  csv.finish();
}

/** Writes a row for each part of one stick of each entry. An entry with the count 0 gets no rows. */
export function writeParts(output: Output, { plan, unit }: Result<Split>): void {
  const csv = new CsvWriter(output, ['label', 'start', 'end', 'length', 'count', 'unit'], unit);
  if (plan === undefined) return;
  const { columns } = plan;
  const [label, boundary, length] = [new LastCell(), new LastCell(), new LastCell()];
  for (let entry = plan.from; entry < plan.to; entry++) {
    const count = columns.count(entry);
    const offsets = columns.offsets?.(entry);
    if (count === 0 || offsets === undefined) continue;
    for (let part = 0, start = offsets.at(0); part < offsets.length - 1; part++) {
      csv.label(columns.label, entry, label);
      csv.number(start, boundary);
      start = offsets.at(part + 1);
      csv.number(start, boundary);
      csv.number(offsets.partAt(part), length);
      csv.whole(count);
      csv.word(unit);
      csv.endRow();
    }
  }
  csv.finish();
}

/** A row for each range. Parts are numbered from 1, and entries from 0 as in JSON. */
export function writeShards(output: Output, { ranges, partOf, lengthOfRange }: Shards, unit: Split['unit']): void {
  const csv = new CsvWriter(output, ['part', 'label', 'start', 'end', 'length', 'unit', 'entry'], unit);
  const { columns } = ranges;
  const [label, boundary, length] = [new LastCell(), new LastCell(), new LastCell()];
  for (let range = ranges.from; range < ranges.to; range++) {
    csv.whole(partOf[range] + 1);
    csv.label(columns.label, range, label);
    csv.number(columns.start(range), boundary);
    csv.number(columns.end(range), boundary);
    csv.number(lengthOfRange(range), length);
    csv.word(unit);
    csv.whole(columns.entry(range));
    csv.endRow();
  }
  csv.finish();
}

/** The column `qualified` is there only if some party missed the threshold. */
const seatHeader = ({ columns }: AnswerRows<Seats>): string[] => [
  'name',
  'votes',
  'seats',
  'tied',
  ...(columns.qualified ? ['qualified'] : []),
];

export function writeSeats(output: Output, outcome: Result<Apportionment>, entries: Entries): void {
  const csv = new CsvWriter(output, seatHeader(outcome.parties));
  addSeats(csv, outcome, entries);
  csv.finish();
}

export function writeDistricts(output: Output, { districts }: Result<DistrictsApportionment>, entries: Entries): void {
  const { name, parties, tie } = districts.columns;
  const csv = new CsvWriter(output, ['district', ...seatHeader(parties(0))]);
  const last = new LastCell();
  for (let district = districts.from; district < districts.to; district++) {
    const isNamed = name?.at(district) !== undefined;
    const addDistrict = (): void => (isNamed ? csv.label(name, district, last) : csv.whole(district + 1));
    addSeats(csv, { parties: parties(district), tie: tie(district) }, entries, addDistrict);
  }
  csv.finish();
}

function addSeats(
  csv: CsvWriter,
  { parties: { columns, from, to }, tie }: Pick<Result<Apportionment>, 'parties' | 'tie'>,
  entries: Entries,
  addFirstCell?: () => void,
): void {
  for (let party = from, tied = 0; party < to; party++) {
    const isTied = tie?.parties[tied] === party - from;
    if (isTied) tied++;
    addFirstCell?.();
    csv.label(columns.name, party);
    if (entries.isPercentage(party)) csv.percentage(entries.amounts.exact(party));
    else csv.number(entries.amounts.exact(party));
    csv.whole(columns.seats(party));
    csv.flag(isTied);
    if (columns.qualified) csv.flag(columns.qualified(party) !== false);
    csv.endRow();
  }
}
