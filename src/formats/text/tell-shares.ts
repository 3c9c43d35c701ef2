import { counted, figure } from '../../errors.js';
import { printLength, shortly } from '../../notation/print-length.js';
import type { Numbers } from '../../numbers/numbers.js';
import { fromQuantity } from '../../numbers/quantity.js';
import type { Result } from '../../operations/operation.js';
import type { Apportionment } from '../../schemas/apportion.js';
import type { CakeDivision } from '../../schemas/cake.js';
import type { DistrictsApportionment } from '../../schemas/districts.js';
import type { Output } from '../output.js';
import { listed } from '../summary.js';
import { printable, writeColumns } from './columns.js';

/** Returns the number of parties. Their votes stand from `from` on. */
export function tellSeats(output: Output, outcome: Result<Apportionment>, votes: Numbers, from = 0): number {
  const { parties, tie, unfilled, divisor, method } = outcome;
  let [all, tied] = [0, 0];
  const rows = Array.from(parties, ({ name = '', seats }, party) => {
    const isTied = tie?.parties[tied] === party;
    if (isTied) tied++;
    all += seats;
    return [name, printLength(votes.exact(from + party)), figure(seats), isTied ? 'tied' : ''];
  });
  const facts = [
    `${counted(all, 'seat')} by ${method}`,
    divisor && `divisor ${printLength(fromQuantity(divisor))}`,
    unfilled > 0 && `${figure(unfilled)} unfilled`,
    tie && `${figure(tie.parties.length)} parties tie for ${counted(tie.seats, 'seat')}`,
  ];
  output.write(`${listed(facts)}\n`);
  writeColumns(output, { party: 'text', votes: 'number', seats: 'number', '': 'text' }, rows);
  return rows.length;
}

export function tellDistricts(
  output: Output,
  { districts, parties }: Result<DistrictsApportionment>,
  votes: Numbers,
): void {
  let [from, number] = [0, 0];
  for (const district of districts) {
    number++;
    output.write(`${printable(district.name ?? `District ${number}`)}: `);
    from += tellSeats(output, district, votes, from);
    output.write('\n');
  }
  output.write(`In ${counted(number, 'district')}\n`);
  writeColumns(
    output,
    { party: 'text', seats: 'number' },
    Array.from(parties, ({ name, seats }) => [name, figure(seats)]),
  );
}

export function tellCake(output: Output, { shares, discarded }: Result<CakeDivision>): void {
  const given = Array.from(shares, ({ name, from, to, value }, agent) => [
    name ?? String(agent + 1),
    ...[from, to, value].map((each) => shortly(fromQuantity(each))),
  ]);
  const left = Array.from(discarded, ({ from, to }) => [
    '(nobody)',
    ...[from, to].map((each) => shortly(fromQuantity(each))),
    '',
  ]);
  output.write(`${counted(given.length, 'share')} of a cake from 0 to 1, without envy\n`);
  writeColumns(output, { agent: 'text', from: 'number', to: 'number', worth: 'number' }, [...given, ...left]);
}
