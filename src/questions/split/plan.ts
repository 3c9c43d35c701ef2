import { checkAnswerSize, checkLimit, LIMITS } from '../../base/limits.js';
import { lowestTerms } from '../../numbers/lowest-terms.js';
import { ceil, over, type Ratio } from '../../numbers/ratio.js';
import { sumOf, zeros } from '../../numbers/typed-arrays.js';
import { AnswerRows, type Columns, LabelColumn } from '../../output/columns.js';
import { countOf, type Sticks, sticksWhere } from '../../solver/sticks.js';
import type { CheckedStock } from '../stock/stock.js';
import { Boundaries } from './parts/boundaries.js';
import { countParts } from './parts/cover.js';
import type { SplitRow } from './schema.js';

/** Offsets are listed for one stick of each entry, whatever its count. */
export function checkListed(sticks: Sticks, length: Ratio, parts: number): void {
  if (parts <= LIMITS.listedParts) return;
  const present = sticksWhere(sticks, (entry) => countOf(sticks, entry) > 0);
  const listed = countParts({ ...present, counts: undefined, size: present.lengths.doubles.length }, length);
  checkLimit('The number of parts to list', listed, LIMITS.listedParts, 'Ask for fewer, or for JSON without offsets.');
}

/** A row for each entry, with the parts of one of its sticks. */
export function splitPlan(
  { sticks, entries, starts }: CheckedStock,
  partLength: Ratio,
  step: Ratio | undefined,
  hasOffsets: boolean,
): AnswerRows<SplitRow> {
  const { lengths } = sticks;
  const grain = step && lowestTerms(step);
  const parts = zeros(Float64Array, entries.length);
  const offsetsOf = (entry: number): Boundaries =>
    new Boundaries(lengths.exact(entry), parts[entry], grain, starts?.exact(entry));
  // An entry with the count 0 must not get the request refused, so it shows no parts where they would pass a limit.
  let spare: number = hasOffsets ? LIMITS.listedParts : LIMITS.countInAnswer;
  let digits = 0;
  for (let entry = 0; entry < entries.length; entry++) {
    const own = Number(ceil(over(lengths.exact(entry), partLength)));
    const isAbsent = countOf(sticks, entry) === 0;
    if (isAbsent && own > spare) continue;
    parts[entry] = own;
    if (hasOffsets && isAbsent) spare -= own;
    // Offsets whose numerators alone pass the size of an answer are refused at once, in the library too.
    if (hasOffsets && own > 1000) digits += own * offsetsOf(entry).leastDigits;
    checkAnswerSize(digits, 'Ask for fewer parts, or give a step.');
  }
  const columns: Columns<SplitRow> = {
    label: new LabelColumn(entries.labels),
    length: (entry) => lengths.exact(entry),
    count: (entry) => countOf(sticks, entry),
    parts: (entry) => parts[entry],
    offsets: hasOffsets ? offsetsOf : undefined,
  };
  return new AnswerRows(columns, 0, entries.length, hasOffsets ? 2 * entries.length + sumOf(parts) : entries.length);
}
