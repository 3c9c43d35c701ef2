import { invalidAt } from '../../base/errors.js';
import { counted, formatCount } from '../../base/text.js';
import { fromQuantity, toQuantity } from '../../numbers/lowest-terms.js';
import { tryParseNumber } from '../../numbers/notation/parse-number.js';
import { printLength } from '../../numbers/notation/print-length.js';
import { compare, over, times, whole } from '../../numbers/ratio.js';
import type { Apportionment, DistrictResult } from '../../questions/seats/request/schema.js';
import { placeWordOf } from '../../questions/seats/table/place-word.js';
import { make, tableOf } from '../common/elements.js';
import { isPoll, type Reading } from '../common/reading.js';
import { ask } from '../common/request.js';
import type { FormValues } from '../common/state.js';
import type { TabKind } from '../common/tab.js';
import { MOST_ROWS, noteOnRows } from '../common/view.js';
import { drawShares } from './draw-shares.js';
import { compareMethods, METHOD_NAMES } from './methods.js';
import { baseOf, percent, type Seating, seatsIn, sharesOf } from './shares.js';

const MOST_BARS = 60;
const BOUNDS = ['minSeats', 'maxSeats', 'baseSeats'];
const HEADS = { Party: 'text', Seats: 'number', 'Share of votes': 'number', 'Share of seats': 'number' } as const;
const DISTRICT_HEADS = { District: 'text', Seats: 'text', Divisor: 'number', Tie: 'text' } as const;

export const seatsTab: TabKind = {
  purpose: 'Turn an election result or a poll into seats.',
  list: {
    label: 'Votes',
    hint: 'One party a line, as `Harbour: 36000` or, from a poll, `Harbour: 31%`.',
    sample: 'Harbour: 36000\nMeadow: 28000\nSummit: 14000\nLantern: 2000',
  },
  fields: [
    { name: 'seats', label: 'Seats', sample: '9', inputMode: 'numeric' },
    { name: 'threshold', label: 'Threshold', note: 'in %', placeholder: '0', inputMode: 'decimal' },
    { name: 'method', label: 'Method', menu: METHOD_NAMES, isWide: true },
    {
      name: 'totalVotes',
      label: 'Total votes',
      note: 'for the threshold',
      placeholder: 'their sum, or 100% for a poll',
      isWide: true,
    },
    {
      name: 'districts',
      label: 'Each district has its own seats',
      hint: 'For a table with a column of districts, or a column for each. Leave “Seats” empty if the table has them.',
      isTicked: false,
    },
    {
      name: 'thresholdScope',
      label: 'The threshold applies',
      menu: { district: 'in each district', overall: 'to all districts together' },
      isWide: true,
      appliesTo: ({ districts }) => districts !== '',
    },
  ],
  more: [
    { name: 'minSeats', label: 'Fewest seats', note: 'each', placeholder: '0', inputMode: 'numeric' },
    { name: 'maxSeats', label: 'Most seats', note: 'each', placeholder: 'no cap', inputMode: 'numeric' },
    { name: 'baseSeats', label: 'Seats given first', placeholder: '0', inputMode: 'numeric' },
    {
      name: 'firstDivisor',
      label: 'First divisor',
      placeholder: '1',
      inputMode: 'decimal',
      appliesTo: ({ method }) => method === 'sainte-lague',
    },
    {
      name: 'tieBreak',
      label: 'A tie goes to',
      menu: { first: 'the first listed', 'most-votes': 'the most votes', 'fewest-votes': 'the fewest votes' },
      isWide: true,
    },
  ],
  fileName: 'seats',
  requestOf: ({ districts, threshold, ...fields }) => ({
    path: districts ? 'apportion/districts' : 'apportion',
    listing: districts ? 'districts' : 'parties',
    fields: { ...fields, threshold: threshold && shareOf(threshold) },
  }),
  demandOf: () => 'seats',

  async viewOf(reading, fields, signal) {
    const question = reading.questionOf(fields);
    const answer = await ask<Seating>(question, signal);
    const outcomes: DistrictResult[] = 'districts' in answer ? answer.districts : [answer];
    const single = 'districts' in answer ? undefined : answer;
    const isOneTotal = single !== undefined || fields.thresholdScope === 'overall';
    const shares = sharesOf(answer, reading, isOneTotal ? fields.totalVotes : '').slice(0, MOST_ROWS);
    const rows = shares.map(({ name, note, seats: won, votes, ofSeats }) => [
      make('span', {}, name, note && make('span', { className: 'hint' }, ` ${note}`)),
      make('strong', {}, formatCount(won)),
      votes,
      percent(ofSeats),
    ]);
    const ties = outcomes.filter(({ tie }) => tie !== null).length;
    const unfilled = outcomes.reduce((sum, outcome) => sum + outcome.unfilled, 0);
    const districts = outcomes
      .slice(0, MOST_ROWS)
      .map((district) => [district.name ?? '', wonIn(district), divisorOf(district), tieIn(district)]);
    return {
      question,
      title: `By ${METHOD_NAMES[answer.method] ?? answer.method}`,
      headline: counted(seatsIn(answer), 'seat'),
      glance: wonIn({ parties: shares }),
      smallPrint: single
        ? `${noteOnAdding(reading)} ${noteOn(single, fields, reading)}`.trim()
        : `In ${counted(outcomes.length, 'district')}, each shared out by itself.`,
      facts: {
        Threshold: fields.threshold && thresholdOf(fields, reading, isOneTotal),
        Ties: ties > 0 && formatCount(ties),
        'Unfilled seats': unfilled > 0 && formatCount(unfilled),
      },
      results: [
        tableOf(HEADS, rows),
        ...noteOnRows(answer.parties.length),
        ...(await compareMethods(reading, fields, shares, signal)),
      ],
      picture: shares[0].ofVotes !== undefined && shares.length <= MOST_BARS ? drawShares(shares) : undefined,
      description: 'Shares of votes beside shares of seats',
      tables: single ? [] : [tableOf(DISTRICT_HEADS, districts), ...noteOnRows(outcomes.length)],
    };
  },
};

/** Turns the form's threshold, which is in percent, into the share that the route takes. */
function shareOf(text: string): string {
  const percentage = tryParseNumber(text.replace('%', '').replace(',', '.'));
  if (percentage !== undefined && compare(percentage, whole(100)) <= 0)
    return toQuantity(over(percentage, whole(100))).exact;
  throw invalidAt('/threshold', 'Give a percentage from 0 to 100.');
}

function thresholdOf({ threshold, totalVotes }: FormValues, reading: Reading, isOneTotal: boolean): string {
  const share = `${printLength(times(fromQuantity({ exact: threshold }), whole(100)))}%`;
  if (!isOneTotal) return `${share} in each district`;
  return `${share} of ${printLength(baseOf(reading, totalVotes))}${isPoll(reading) ? '%' : ' votes'}`;
}

function noteOnAdding({ table, columns }: Reading): string {
  const places = table?.layout && placeWordOf(columns)?.many;
  if (places) return `The ${places} were added up into one election.`;
  return table?.options.repeats === 'add' ? 'The rows of each party were added up.' : '';
}

const divisorOf = ({ divisor }: DistrictResult): string =>
  divisor === null ? 'none' : printLength(fromQuantity(divisor));

const wonIn = ({ parties }: Pick<DistrictResult, 'parties'>): string =>
  parties.flatMap(({ name, seats: won }) => (won > 0 ? [`${name} ${formatCount(won)}`] : [])).join(', ');

function tieIn({ tie, parties }: DistrictResult): string {
  if (tie === null) return '';
  const names = tie.parties.slice(0, 10).map((party) => parties[party].name ?? `Party ${party + 1}`);
  const more = tie.parties.length > names.length ? [`${formatCount(tie.parties.length - names.length)} more`] : [];
  return `${new Intl.ListFormat('en').format([...names, ...more])} tie for ${counted(tie.seats, 'seat')}`;
}

function noteOn(outcome: Apportionment, fields: FormValues, reading: Reading): string {
  if (outcome.tie !== null) return `${tieIn(outcome)}. The rule for ties, under More, has settled it.`;
  if (outcome.divisor === null) return '';
  const parties = fields.threshold ? 'each party that reached the threshold' : 'each party';
  const divisor = divisorOf(outcome) + (isPoll(reading) ? '%' : '');
  const hasBounds = BOUNDS.some((bound) => fields[bound] || reading.table?.columns[bound]);
  const bounds = hasBounds ? ' Then apply the seats given first, and the fewest and most seats.' : '';
  return `To check it, divide the votes of ${parties} by ${divisor}, and round as the method does.${bounds}`;
}
