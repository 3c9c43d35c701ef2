import { counted, figure, withFaults } from '../../errors.js';
import { tryParseNumber } from '../../notation/parse-number.js';
import { printLength } from '../../notation/print-length.js';
import { nearestDouble } from '../../numbers/nearest-double.js';
import { fromQuantity, toQuantity } from '../../numbers/quantity.js';
import { compare, over, whole } from '../../numbers/ratio.js';
import type { Apportionment } from '../../schemas/apportion.js';
import type { DistrictResult, DistrictsApportionment } from '../../schemas/districts.js';
import type { PreviewEntry } from '../../schemas/preview.js';
import { byId, make, tableOf } from '../elements.js';
import { ask } from '../question.js';
import { drawShares, percent, type Share } from './draw-shares.js';
import type { TabKind } from './tab.js';

const MOST_ROWS = 1000;
const MOST_BARS = 60;
const HEADS = {
  Party: 'text',
  Seats: 'number',
  'Share of votes': 'number',
  'Share of seats': 'number',
  Tie: 'text',
} as const;
const DISTRICT_HEADS = { District: 'text', Seats: 'text', Divisor: 'number', Tie: 'text' } as const;

export const seats: TabKind = {
  requestOf: ({ districts, threshold, thresholdScope, ...fields }) => ({
    path: districts ? 'apportion/districts' : 'apportion',
    fields: { ...fields, threshold: threshold && shareOf(threshold), ...(districts && { thresholdScope }) },
  }),
  demand: 'seats',
  fileName: 'seats',
  async viewOf({ questionOf, entries, size }, fields, signal) {
    const answer = await ask<Apportionment | DistrictsApportionment>(questionOf(fields), signal);
    const { parties } = answer;
    const outcomes: DistrictResult[] = 'districts' in answer ? answer.districts : [answer];
    const single = 'districts' in answer ? undefined : answer;
    const all = parties.reduce((sum, party) => sum + party.seats, 0);
    const votes = entries.length === size ? sharesOfVotes(entries, single === undefined) : undefined;
    const shares = parties.slice(0, MOST_ROWS).map(
      ({ name, seats: won }, party): Share => ({
        name: name ?? `Party ${party + 1}`,
        votes: votes?.[party] ?? 0,
        seats: all === 0 ? 0 : won / all,
        won,
      }),
    );
    const tied = new Set(single?.tie?.parties);
    const rows = shares.map((share, party) => [
      share.name,
      figure(share.won),
      votes ? percent(share.votes) : '',
      percent(share.seats),
      tied.has(party) ? 'tied' : '',
    ]);
    const ties = outcomes.filter(({ tie }) => tie !== null).length;
    const unfilled = outcomes.reduce((sum, outcome) => sum + outcome.unfilled, 0);
    const districts = outcomes
      .slice(0, MOST_ROWS)
      .map((district) => [district.name ?? '', wonIn(district), divisorOf(district), tieIn(district)]);
    const isCut = parties.length > MOST_ROWS || outcomes.length > MOST_ROWS;
    return {
      title: `By ${byId<HTMLSelectElement>('seats-method').selectedOptions[0].text}`,
      headline: counted(all, 'seat'),
      smallPrint: single ? noteOn(single) : `In ${counted(outcomes.length, 'district')}, each shared out by itself.`,
      facts: {
        Divisor: single && divisorOf(single),
        Ties: ties === 0 ? 'none' : figure(ties),
        Unfilled: unfilled > 0 && figure(unfilled),
      },
      picture: votes && parties.length <= MOST_BARS ? drawShares(shares) : undefined,
      description: 'Shares of votes beside shares of seats',
      tables: [
        tableOf(HEADS, rows),
        ...(single ? [] : [tableOf(DISTRICT_HEADS, districts)]),
        ...(isCut
          ? [make('p', { className: 'hint' }, `These are the first ${figure(MOST_ROWS)} rows. The CSV has all.`)]
          : []),
      ],
    };
  },
};

/** People give a threshold in percent. */
function shareOf(text: string): string {
  const percentage = tryParseNumber(text.replace('%', '').replace(',', '.'));
  if (percentage !== undefined && compare(percentage, whole(100)) <= 0)
    return toQuantity(over(percentage, whole(100))).exact;
  throw withFaults('INVALID_REQUEST', [{ pointer: '/threshold', detail: 'Give a percentage from 0 to 100.' }]);
}

/** For each party of the answer. With districts, those are the names in order of first appearance. */
function sharesOfVotes(entries: readonly PreviewEntry[], byName: boolean): number[] {
  const sums = new Map<string | number, number>();
  let total = 0;
  for (const [index, { label = '', amount }] of entries.entries()) {
    const [key, votes] = [byName ? label.normalize() : index, nearestDouble(fromQuantity({ exact: amount }))];
    sums.set(key, (sums.get(key) ?? 0) + votes);
    total += votes;
  }
  return [...sums.values()].map((votes) => votes / (total || 1));
}

const divisorOf = ({ divisor }: DistrictResult): string =>
  divisor === null ? 'none' : printLength(fromQuantity(divisor));

const wonIn = ({ parties }: DistrictResult): string =>
  parties.flatMap(({ name, seats: won }) => (won > 0 ? [`${name} ${figure(won)}`] : [])).join(', ');

function tieIn({ tie, parties }: DistrictResult): string {
  if (tie === null) return '';
  const names = tie.parties.slice(0, 10).map((party) => parties[party].name ?? `Party ${party + 1}`);
  const more = tie.parties.length > names.length ? [`${figure(tie.parties.length - names.length)} more`] : [];
  return `${new Intl.ListFormat('en').format([...names, ...more])} tie for ${counted(tie.seats, 'seat')}`;
}

function noteOn(outcome: Apportionment): string {
  if (outcome.tie !== null) return `${tieIn(outcome)}. The rule for ties, under More, has settled it.`;
  return outcome.divisor === null
    ? ''
    : `To check it, divide each party’s votes by ${divisorOf(outcome)} and round as the method does.`;
}
