import { invalid, OTHER_WAY } from '../../../base/errors.js';
import { quote } from '../../../base/text.js';
import { sumsBy } from '../../../numbers/sums-by.js';
import { indexesWhere } from '../../../numbers/typed-arrays.js';
import { locate } from '../../../request/faults.js';
import type { LabelRanges } from '../../../request/labels.js';
import { looseKey, type Numbered, numberNames } from '../../../request/number-names.js';
import { filtersOf } from '../../../tables/audit/filters.js';
import { asRole, nameOf } from '../../../tables/layout/layout.js';
import type { Rows } from '../../../tables/read/rows.js';
import { ROLES } from '../../../tables/text/roles.js';
import { hasWord, PLACES } from '../../../tables/text/words.js';

/** So many different names are compared for their spelling, where they need not be decoded anyway. */
const MOST_SPELLINGS = 2000;

/** For each entry, the first one of the same party in the same district. The entries must be in order of their districts. */
export function firstsOfParty(
  { labels }: Rows,
  partyOf: Uint32Array,
  parties: number,
  districtOf?: Uint32Array,
): Uint32Array {
  const first = new Int32Array(parties).fill(-1);
  const { starts, ends } = labels;
  return partyOf.map((party, entry) => {
    const isNamed = starts !== undefined && ends !== undefined && ends[entry] > starts[entry];
    if (!isNamed || first[party] < 0 || districtOf?.[first[party]] !== districtOf?.[entry]) first[party] = entry;
    return first[party];
  });
}

/** Makes one entry of all that have the same first one. Returns the entries that stay. */
export function addUp(rows: Rows, firstOf: Uint32Array): Uint32Array {
  const { entries } = rows;
  const kept = indexesWhere(0, entries.length, (entry) => firstOf[entry] === entry);
  const placeOf = new Uint32Array(entries.length);
  for (const [place, entry] of kept.entries()) placeOf[entry] = place;
  const refuse = (entry: number, field: string, cause: string): unknown =>
    rows.locate(locate(`/parties/${entry}/${field}`, invalid(cause)));
  const share = entries.units?.findIndex(Boolean) ?? -1;
  // The polls of a grid may be added up on request, which gives their average.
  const isAverage = rows.layout.rowsAre !== undefined && rows.options.get('repeats') === 'add';
  if (share >= 0 && rows.layout.subject.listing === 'districts' && kept.length < entries.length && !isAverage)
    throw refuse(share, 'votes', 'Percentages of different districts cannot be added up. Give the numbers of votes.');
  for (const [slot, { name, absent }] of entries.kind.extras.entries()) {
    const column = name === 'seats' ? undefined : entries.extra(name);
    for (const [entry, value] of column?.entries() ?? []) {
      const before = column?.[firstOf[entry]];
      if (value === absent || value === before) continue;
      if (before !== absent) throw refuse(entry, name, `Another row of this party says ${before}. Give one number.`);
      entries.setExtra(slot, firstOf[entry], value);
    }
  }
  const mixed = entries.units?.findIndex((unit, entry) => unit !== entries.units?.[firstOf[entry]]) ?? -1;
  if (mixed >= 0)
    throw refuse(mixed, 'votes', 'Percentages and numbers of votes cannot be added up. Give all one way.');
  const sums = sumsBy(
    entries.amounts,
    firstOf.map((first) => placeOf[first]),
    kept.length,
  );
  rows.keep(kept);
  rows.entries.amounts = sums;
  return kept;
}

const REPEATS = (add: string, keep: string) => [
  { means: add, set: { repeats: 'add' } },
  { means: keep, set: { repeats: 'keep' } },
];

/** Asks about the first party that stands on several rows, in one district if there are districts. */
export function doubtRepeats(rows: Rows, firstOf: Uint32Array): void {
  const { report, layout, numbers, options } = rows;
  const entry = firstOf.findIndex((first, own) => first !== own);
  if (entry < 0 || options.get('districtColumn') === 'none') return;
  const name = quote(rows.labels.at(entry) ?? '');
  const places = rows.profiles.map(({ column }) => column).filter(({ header }) => hasWord(header, PLACES));
  const hasDistricts = layout.subject.listing === 'districts';
  const where = hasDistricts
    ? ` in ${quote(rows.groups.at(entry) ?? '')}`
    : places.length > 0
      ? ` beside ${nameOf(places[0])}`
      : '';
  const choices = REPEATS('the rows of each party should be added up', 'each row is a party of its own');
  report.ask({
    kind: 'repeated-name',
    cause: `${name} stands more than once${where}, and each row was read as a party of its own.`,
    choices: [
      ...choices,
      ...filtersOf(rows),
      ...(layout.used.district ? places.slice(0, 5) : []).map((column) => asRole(column, ROLES.district)),
    ],
    row: numbers[entry],
    ...(!hasDistricts && {
      overHttp: OTHER_WAY.districts.http,
    }),
  });
}

/** Asks about the first name that is spelt in two ways. */
export function doubtSpellings(
  { report, numbers, layout }: Rows,
  names: LabelRanges,
  { firsts }: Numbered,
  plural: string,
): void {
  const entries = layout.subject.listing === 'districts' ? firsts : firsts.slice(0, MOST_SPELLINGS);
  const nameAt = (at: number): string => names.at(entries[at]) ?? '';
  const loosely = numberNames({ at: nameAt }, entries.length, looseKey);
  const second = loosely.numbers.findIndex((number, at) => loosely.firsts[number] !== at && nameAt(at) !== '');
  if (second < 0) return;
  const cause = `${quote(nameAt(loosely.firsts[loosely.numbers[second]]))} and ${quote(nameAt(second))} were read as two ${plural}.`;
  const choices = REPEATS('they are one', 'they are two');
  report.ask({ kind: 'spelling', cause, choices, row: numbers[entries[second]] });
}
