import { counted, formatCount, joinFacts } from '../../base/text.js';
import { printLength } from '../../numbers/notation/print-length.js';
import { type Columns, LabelColumn } from '../../output/columns.js';
import {
  amountColumn,
  countColumn,
  labelColumn,
  type RowView,
  type ViewColumn,
  wordColumn,
  yesOrNoColumn,
} from '../../output/row-view.js';
import { printable, type TextView } from '../../output/text.js';
import type { Entries } from '../../request/entries.js';
import type { Views } from '../question.js';
import type { Result } from '../task.js';
import type { SeatsTask } from './apportion.js';
import type { Apportionment, DistrictsApportionment, PartySeats } from './request/schema.js';

type ElectionResult = Pick<Result<Apportionment>, 'parties' | 'tie' | 'unfilled' | 'divisor' | 'method'>;

const MISSED = 'below the threshold';

export const SEATS_VIEWS: Views<SeatsTask<Apportionment>> = {
  text: (outcome, { entries }) => seatsText('', outcome, entries),
  csv: {
    description: 'A row for each party: `name`, `votes`, `seats`, `tied`, and `qualified` if one missed the threshold.',
    rows: ({ parties, tie }, { entries }) => seatRows(parties.columns, new Set(tie?.parties), entries),
  },
};

export const DISTRICTS_VIEWS: Views<SeatsTask<DistrictsApportionment>> = {
  *text({ districts, parties: { columns, to: size } }, { entries }) {
    for (let index = 0; index < districts.to; index++) {
      const district = districts.at(index);
      yield* seatsText(`${printable(district.name ?? `District ${index + 1}`)}: `, district, entries);
      yield '';
    }
    yield `In ${counted(districts.to, 'district')}`;
    const remarks = wordColumn((party) => (columns.qualified?.(party) === false ? MISSED : ''));
    yield { size, columns: { party: labelColumn(columns.name), seats: countColumn(columns.seats), '': remarks } };
  },
  csv: {
    description: 'A row for each district and party: `district`, and then the columns of /apportion.',
    rows: (result, { entries }) => districtRows(result, entries),
  },
};

/** The votes of the parties from `first` on. */
const votesColumn = (entries: Entries, first = 0): ViewColumn =>
  amountColumn((row) => entries.amounts.exact(first + row), {
    isPercentage: (row) => entries.isPercentage(first + row),
  });

/** The column `qualified` is there only if some party missed the threshold. */
const seatRows = ({ name, seats, qualified }: Columns<PartySeats>, tied: Set<number>, entries: Entries): RowView => ({
  size: entries.length,
  columns: {
    name: labelColumn(name),
    votes: votesColumn(entries),
    seats: countColumn(seats),
    tied: yesOrNoColumn((party) => tied.has(party)),
    qualified: qualified && yesOrNoColumn((party) => qualified(party) !== false),
  },
});

function districtRows({ districts }: Result<DistrictsApportionment>, entries: Entries): RowView {
  const { name, parties, tie } = districts.columns;
  const districtOf = new Uint32Array(entries.length);
  const tied = new Set<number>();
  for (let district = 0; district < districts.to; district++) {
    const { from, to } = parties(district);
    districtOf.fill(district, from, to);
    for (const party of tie(district)?.parties ?? []) tied.add(from + party);
  }
  const names = new LabelColumn({ at: (district) => name?.at(district) ?? String(district + 1) }, districtOf);
  const { size, columns } = seatRows(parties(0).columns, tied, entries);
  return { size, columns: { district: labelColumn(names), ...columns } };
}

function seatsText(
  lead: string,
  { parties, tie, unfilled, divisor, method }: ElectionResult,
  entries: Entries,
): TextView {
  const { from, to, columns } = parties;
  let all = 0;
  for (let party = from; party < to; party++) all += columns.seats(party);
  const facts = [
    `${counted(all, 'seat')} by ${method}`,
    divisor && `divisor ${printLength(divisor)}${entries.arePercentages ? '%' : ''}`,
    unfilled > 0 && `${formatCount(unfilled)} unfilled`,
    tie && `${formatCount(tie.parties.length)} parties tie for ${counted(tie.seats, 'seat')}`,
  ];
  const tied = new Set(tie?.parties);
  const shown = {
    party: labelColumn(new LabelColumn({ at: (row) => columns.name?.at(from + row) })),
    votes: votesColumn(entries, from),
    seats: countColumn((row) => columns.seats(from + row)),
    '': wordColumn((row) => (columns.qualified?.(from + row) === false ? MISSED : tied.has(row) ? 'tied' : '')),
  };
  return [lead + joinFacts(facts), { size: to - from, columns: shown }];
}
