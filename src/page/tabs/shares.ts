import { fromQuantity } from '../../numbers/lowest-terms.js';
import { tryParseNumber } from '../../numbers/notation/parse-number.js';
import { formatShort } from '../../numbers/notation/print-length.js';
import { compare, nearestDouble, plus, type Ratio, whole, ZERO } from '../../numbers/ratio.js';
import type { Apportionment, DistrictsApportionment } from '../../questions/seats/request/schema.js';
import { isPoll, type Reading } from '../common/reading.js';

export type Seating = Apportionment | DistrictsApportionment;

/** One party's result. Its shares are from 0 to 1. They are only shown, so doubles will do. */
export interface Share {
  readonly name: string;
  readonly seats: number;
  readonly ofSeats: number;
  /** Unknown where percentages of several districts would have to be added up. */
  readonly ofVotes: number | undefined;
  /** That share in words. A poll's is as it was written. */
  readonly votes: string;
  readonly note: string;
}

export const percent = (share: number): string => `${(100 * share).toFixed(1)}%`;

export const seatsIn = ({ parties }: Seating): number => parties.reduce((sum, { seats }) => sum + seats, 0);

/** The votes that a threshold for all districts together is a share of, as the service takes them. */
export function baseOf(reading: Reading, totalVotes = ''): Ratio {
  const listed = reading.sums.map((exact) => fromQuantity({ exact })).reduce(plus, ZERO);
  const usual = isPoll(reading) && compare(listed, whole(100)) < 0 ? whole(100) : listed;
  return tryParseNumber(totalVotes.replace('%', '')) ?? usual;
}

export function sharesOf(answer: Seating, reading: Reading, totalVotes = ''): Share[] {
  const hasDistricts = 'districts' in answer;
  const votes =
    reading.entries.length < reading.size || (isPoll(reading) && hasDistricts) ? [] : votesOf(reading, hasDistricts);
  const listed = votes.reduce((sum, own) => sum + own, 0);
  const total = Math.max(nearestDouble(baseOf(reading, totalVotes)), listed) || 1;
  const all = seatsIn(answer) || 1;
  const tied = new Set(hasDistricts ? [] : answer.tie?.parties);
  return answer.parties.map(({ name, seats, qualified }, party) => {
    const ofVotes = party < votes.length ? votes[party] / total : undefined;
    const inWords = (share: number): string => {
      if (isPoll(reading) && !totalVotes)
        return `${formatShort(fromQuantity({ exact: reading.entries[party].amount }))}%`;
      // A party that missed the threshold is rounded down, so that 4.97% does not show as 5.0%.
      return percent(qualified === false ? Math.floor(share * 1000 + 1e-9) / 1000 : share);
    };
    return {
      name: name ?? `Party ${party + 1}`,
      seats,
      ofSeats: seats / all,
      ofVotes,
      votes: ofVotes === undefined ? '' : inWords(ofVotes),
      note: qualified === false ? 'below the threshold' : tied.has(party) ? 'tied' : '',
    };
  });
}

/** For each party of the answer. With districts, those are the names in order of first appearance. */
function votesOf({ entries }: Reading, byName: boolean): number[] {
  const sums = new Map<string | number, number>();
  for (const [index, { label = '', amount }] of entries.entries()) {
    const key = byName ? label.normalize() : index;
    sums.set(key, (sums.get(key) ?? 0) + nearestDouble(fromQuantity({ exact: amount })));
  }
  return [...sums.values()];
}
