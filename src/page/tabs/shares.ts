import { fromQuantity } from '../../numbers/lowest-terms.js';
import { tryParseNumber } from '../../numbers/notation/parse-number.js';
import { formatShort } from '../../numbers/notation/print-length.js';
import { nearestDouble } from '../../numbers/ratio.js';
import type { Apportionment, DistrictsApportionment } from '../../questions/seats/request/schema.js';
import type { Reading } from '../common/reading.js';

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

export function sharesOf(answer: Seating, reading: Reading, totalVotes = ''): Share[] {
  const hasDistricts = 'districts' in answer;
  const isPoll = reading.entries.some(({ unit }) => unit === '%');
  const votes = reading.entries.length < reading.size || (isPoll && hasDistricts) ? [] : votesOf(reading, hasDistricts);
  const given = tryParseNumber(totalVotes.replace('%', ''));
  const listed = votes.reduce((sum, own) => sum + own, 0);
  const total = Math.max(given === undefined ? (isPoll ? 100 : 0) : nearestDouble(given), listed) || 1;
  const all = seatsIn(answer) || 1;
  const tied = new Set(hasDistricts ? [] : answer.tie?.parties);
  return answer.parties.map(({ name, seats, qualified }, party) => {
    const ofVotes = party < votes.length ? votes[party] / total : undefined;
    const inWords = (share: number): string => {
      if (isPoll && given === undefined)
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
