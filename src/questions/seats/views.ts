import { counted, figure } from '../../base/errors.js';
import { printLength, shortly } from '../../numbers/notation/print-length.js';
import type { Output } from '../../output/output.js';
import { printable, writeColumns } from '../../output/text.js';
import type { Entries } from '../../request/entries.js';
import type { CakeDivision } from '../cake/schema.js';
import { joinFacts } from '../stock/summary.js';
import type { Result } from '../task.js';
import type { DistrictsApportionment } from './request/districts-schema.js';
import type { Apportionment } from './request/schema.js';

const MISSED = 'below the threshold';

export function tellSeats(output: Output, outcome: Result<Apportionment>, entries: Entries): void {
  const { parties, tie, unfilled, divisor, method } = outcome;
  const { from, to } = parties;
  let all = 0;
  for (let party = from; party < to; party++) all += parties.columns.seats(party);
  const facts = [
    `${counted(all, 'seat')} by ${method}`,
    divisor && `divisor ${printLength(divisor)}${entries.arePercentages ? '%' : ''}`,
    unfilled > 0 && `${figure(unfilled)} unfilled`,
    tie && `${figure(tie.parties.length)} parties tie for ${counted(tie.seats, 'seat')}`,
  ];
  output.write(`${joinFacts(facts)}\n`);
  const tied = new Uint8Array(to - from);
  for (const party of tie?.parties ?? []) tied[party] = 1;
  writeColumns(output, {
    heads: { party: 'text', votes: 'number', seats: 'number', '': 'text' },
    rows: to - from,
    cellsAt(row) {
      const { name = '', seats, qualified } = parties.at(from + row);
      const votes = printLength(entries.amounts.exact(from + row)) + (entries.isPercentage(from + row) ? '%' : '');
      return [name, votes, figure(seats), qualified === false ? MISSED : tied[row] === 1 ? 'tied' : ''];
    },
  });
}

export function tellDistricts(
  output: Output,
  { districts, parties }: Result<DistrictsApportionment>,
  entries: Entries,
): void {
  for (let index = 0; index < districts.to; index++) {
    const district = districts.at(index);
    output.write(`${printable(district.name ?? `District ${index + 1}`)}: `);
    tellSeats(output, district, entries);
    output.write('\n');
  }
  output.write(`In ${counted(districts.to, 'district')}\n`);
  writeColumns(output, {
    heads: { party: 'text', seats: 'number', '': 'text' },
    rows: parties.to,
    cellsAt(party) {
      const { name, seats, qualified } = parties.at(party);
      return [name, figure(seats), qualified === false ? MISSED : ''];
    },
  });
}

export function tellCake(output: Output, { shares, discarded }: Result<CakeDivision>): void {
  const given = Array.from(shares, ({ name, from, to, value }, agent) => [
    name ?? String(agent + 1),
    ...[from, to, value].map((each) => shortly(each)),
  ]);
  const rows = [...given, ...Array.from(discarded, ({ from, to }) => ['(nobody)', shortly(from), shortly(to), ''])];
  output.write(`${counted(given.length, 'share')} of a cake from 0 to 1, without envy\n`);
  writeColumns(output, {
    heads: { agent: 'text', from: 'number', to: 'number', worth: 'number' },
    rows: rows.length,
    cellsAt: (row) => rows[row],
  });
}
