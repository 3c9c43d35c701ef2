import { QUOTE } from '../../../base/ascii.js';
import { invalid } from '../../../base/errors.js';
import { quote } from '../../../base/text.js';
import { ExactList } from '../../../numbers/exact-list.js';
import { lowestTerms } from '../../../numbers/lowest-terms.js';
import { codeOfUnit } from '../../../numbers/notation/units.js';
import { times, whole } from '../../../numbers/ratio.js';
import { sumsBy } from '../../../numbers/sums-by.js';
import { groupedByKey, indexesWhere } from '../../../numbers/typed-arrays.js';
import { Faults, locate } from '../../../request/faults.js';
import type { LabelRanges } from '../../../request/labels.js';
import { numberNames, numberSpellings } from '../../../request/number-names.js';
import { RANKS, tidy } from '../../../tables/layout/header.js';
import type { Rows } from '../../../tables/read/rows.js';
import { UnitConverter } from '../unit-converter.js';
import { isDuration } from './durations.js';

/** Adds up the rows of each name if the option `repeats` says so. In a table of durations, it asks. */
export function settleRepeats(rows: Rows): void {
  const { options, layout, report, numbers } = rows;
  if (options.get('repeats') === 'add') addRepeats(rows);
  if (options.has('repeats') || !isDuration(layout.amounts[0]) || layout.amounts[0].rank === RANKS.option) return;
  const entry = firstsOfName(rows).findIndex((first, own) => first !== own);
  if (entry < 0) return;
  report.ask({
    kind: 'repeated-name',
    cause: `${quote(rows.labels.at(entry) ?? '')} stands more than once, and each row was read as an entry of its own.`,
    choices: [
      { means: 'the rows of each name should be added up', set: { repeats: 'add' } },
      { means: 'each row is an entry of its own', set: { repeats: 'keep' } },
    ],
    row: numbers[entry],
  });
}

/** Makes one entry of the rows of each name, in the place of the first. Its length is that of all their sticks. */
function addRepeats(rows: Rows): void {
  const { entries, layout, options } = rows;
  const refuse = (cause: string): unknown => locate('/repeats', invalid(cause));
  if (layout.used.label === undefined) throw refuse('Rows are added up by their names, and no column has names.');
  if (entries.starts !== undefined) throw refuse('Rows with a start or an end cannot be added up. Leave this out.');
  const firstOf = firstsOfName(rows);
  const kept = indexesWhere(0, entries.length, (entry) => firstOf[entry] === entry);
  const keys = new Uint32Array(entries.length);
  for (let place = 0; place < kept.length; place++) keys[kept[place]] = place;
  for (let entry = 0; entry < keys.length; entry++) keys[entry] = keys[firstOf[entry]];

  const converter = new UnitConverter(options.unit ?? layout.amounts[0].header.unit, new Faults());
  const lengths = converter.readEntries(entries);
  try {
    converter.finish();
  } catch (error) {
    throw rows.locate(error);
  }
  const counts = entries.extra('count');
  let { amounts } = entries;
  if (lengths !== amounts || counts !== undefined) {
    amounts = new ExactList(new Float64Array(entries.length));
    for (let entry = 0; entry < entries.length; entry++)
      amounts.set(entry, lowestTerms(times(lengths.exact(entry), whole(counts?.[entry] ?? 1))));
  }
  rows.keep(kept);
  rows.entries.amounts = sumsBy(amounts, keys, kept.length);
  rows.entries.units?.fill(codeOfUnit(converter.unit));
  // A name whose rows all have the count 0 keeps that count.
  const ownCounts = rows.entries.extra('count')?.fill(0);
  if (counts && ownCounts) for (const [entry, count] of counts.entries()) if (count > 0) ownCounts[keys[entry]] = 1;
}

/**
 * For each entry, the first with the same name in the same group. Names must agree in every byte, since files may differ
 * only in case or in how an accent is encoded. A row without a name stands alone.
 */
function firstsOfName({ labels, groups, entries, layout }: Rows): Uint32Array {
  const names = labels.verbatim ? labels : withoutQuotes(labels, entries.length);
  const { numbers, firsts } = numberSpellings(names, entries.length);
  const isNamed = (entry: number): boolean => names.bytesOf(entry) > 0;
  if (layout.used.group === undefined) return numbers.map((name, entry) => (isNamed(entry) ? firsts[name] : entry));
  const inGroups = numberNames(groups, entries.length, tidy);
  const firstOf = new Uint32Array(entries.length);
  const latest = firsts.slice();
  for (const entry of groupedByKey(inGroups.numbers, inGroups.firsts.length).order) {
    const name = numbers[entry];
    if (inGroups.numbers[latest[name]] !== inGroups.numbers[entry]) latest[name] = entry;
    firstOf[entry] = isNamed(entry) ? latest[name] : entry;
  }
  return firstOf;
}

function withoutQuotes(labels: LabelRanges, size: number): LabelRanges {
  const inner = labels.pick(indexesWhere(0, size, () => true));
  const { bytes, starts, ends } = inner;
  for (let entry = 0; starts && ends && entry < size; entry++) {
    const isQuoted =
      ends[entry] - starts[entry] > 1 && bytes[starts[entry]] === QUOTE && bytes[ends[entry] - 1] === QUOTE;
    if (isQuoted) inner.set(entry, starts[entry] + 1, ends[entry] - 1);
  }
  return inner;
}
