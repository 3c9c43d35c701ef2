import { quote, withFaults } from '../../../errors.js';
import { Numbering } from '../../../intake/numbering.js';
import { compare, type Ratio } from '../../../numbers/ratio.js';
import { groupedByKey, indexesWhere } from '../../../numbers/typed-arrays.js';
import { inCell } from '../stored-rows.js';
import { isTotal, type Naming, namingOf } from '../total-names.js';
import type { Results } from './results.js';

const namingOfLine = (name: string): Naming => (isTotal(name) ? 'total' : namingOf(name, true));

/**
 * Marks with 1 the entries that are no party's votes in a district: sums over districts or over parties, and figures
 * about the turnout. A name says which to look at, and the sum is then compared exactly.
 */
export function findTotals(results: Results): Uint8Array {
  const { entries, districtOf, districts } = results;
  const names = new Numbering();
  const partyOf = districtOf.map((_, entry) => names.numberOf(entries.labels.at(entry) ?? ''));
  const partyNamings = names.names.map(namingOfLine);
  const districtNamings = districts.map(namingOfLine);
  const isOut = new Uint8Array(entries.length);
  if ([partyNamings, districtNamings].every((all) => all.every((naming) => naming === 'named'))) return isOut;

  const { order, starts } = groupedByKey(districtOf, districts.length);
  const isParty = (entry: number): boolean => partyNamings[partyOf[entry]] === 'named';
  const sumOf = (list: Uint32Array): Ratio => entries.amounts.pick(list).total();
  const leaveOut = (entry: number, what: 'party' | 'district', reason: 'total' | 'note'): void => {
    isOut[entry] = 1;
    results.leaveOut(entry, what, reason);
  };
  let ofPlainDistricts: Ratio | undefined;

  for (const [district, naming] of districtNamings.entries()) {
    const own = order.subarray(starts[district], starts[district + 1]);
    const parties = own.filter(isParty);
    if (naming !== 'named') {
      ofPlainDistricts ??= sumOf(
        indexesWhere(0, entries.length, (entry) => isParty(entry) && districtNamings[districtOf[entry]] === 'named'),
      );
      // One that is named beyond doubt may be the subtotal of some districts.
      if (
        naming === 'total' ||
        naming === 'turnout' ||
        (parties.length > 0 && compare(sumOf(parties), ofPlainDistricts) === 0)
      ) {
        for (const entry of own) leaveOut(entry, 'district', naming === 'turnout' ? 'note' : 'total');
        continue;
      }
    }
    if (parties.length === own.length) continue;
    const sum = sumOf(parties);
    const hasTurnout = own.some((entry) => partyNamings[partyOf[entry]] === 'turnout');
    for (const entry of own) {
      const kind = partyNamings[partyOf[entry]];
      if (kind === 'named') continue;
      const order = compare(entries.amounts.exact(entry), sum);
      // With invalid votes beside it, a total may be more.
      const isSum = order === 0 ? kind === 'total' || parties.length > 1 : order > 0 && hasTurnout && kind === 'total';
      if (kind === 'turnout' || isSum) leaveOut(entry, 'party', kind === 'turnout' ? 'note' : 'total');
      else if (kind === 'total' && order > 0) {
        leaveOut(entry, 'party', 'total');
        warn(results, entry, 'was left out as a total, though it is more than the votes listed');
      } else if (kind === 'total') throw refusal(results, entry);
      else if (kind === 'like a total' && order > 0) warn(results, entry, 'was counted as a party, but may be a total');
    }
  }
  return isOut;
}

const REMEDY = 'Add skipRows=none to the query to count all, and skipRows= or votesColumns= to choose.';

function warn({ report, entries, placeOf }: Results, entry: number, what: string): void {
  report.warnOfRow(() => ({
    detail: `Row ${placeOf(entry).row}: ${quote(entries.labels.at(entry) ?? '')} ${what}. ${REMEDY}`,
    ...placeOf(entry),
  }));
}

function refusal({ entries, placeOf }: Results, entry: number): Error {
  const { row, column } = placeOf(entry);
  const detail = `${quote(entries.labels.at(entry) ?? '')} is less than the votes of its district. ${REMEDY}`;
  return withFaults('INVALID_REQUEST', [inCell(row, column, { pointer: '', detail })]);
}
