import { isBytes, unitNamed } from '../../../numbers/notation/units.js';
import type { ColumnAudit } from '../../../tables/audit/column-audit.js';
import { holdsNumbers, type Unused } from '../../../tables/audit/unused.js';
import { RANKS, rankOf } from '../../../tables/layout/header.js';
import { hasHeader, MOST_OFFERED, nameOf, type UsedColumn } from '../../../tables/layout/layout.js';
import { isDate, roughValueOf } from '../../../tables/text/cells.js';
import { ROLES } from '../../../tables/text/roles.js';
import { CODES, DERIVED, hasWord, OTHER_UNIT, PER, REMAINING, SOMETHING_ELSE } from '../../../tables/text/words.js';
import { doubtCount, doubtMissingCount } from './count-columns.js';
import { namesOfFiles } from './listings.js';
import { doubtGoneRows, doubtMaterials } from './mixed-rows.js';

/** The doubts that unused columns raise about a list of sticks or sizes. */
export function auditStickColumns(audit: ColumnAudit): void {
  const { used, subject } = audit.rows.layout;
  const left = whatIsLeft(audit);
  if (used.length) doubtLength(audit, used.length, left.ofLength);
  if (used.count) doubtCount(audit, used.count, left.ofCount);
  else doubtMissingCount(audit, left.ofLength);
  doubtUnit(audit);
  const starts = audit.unused.filter(
    (column) => audit.namesRole('start', column) && column.profile.values.some((cell) => cell !== '0'),
  );
  audit.doubtEmptyRole(
    'start',
    starts,
    (names) => `The offsets of each row begin at 0, but ${names} may be its start.`,
  );
  if (subject.listing === 'sticks') {
    doubtGoneRows(audit);
    doubtMaterials(audit);
  } else {
    if (used.end && used.start) doubtEnds(audit);
    doubtNamesOfFiles(audit);
  }
}

/** A listing without its names is of no use, so a guess among several columns, or the lack of one, is asked about. */
function doubtNamesOfFiles(audit: ColumnAudit): void {
  const { used, amounts } = audit.rows.layout;
  audit.doubtPoorNames('label');
  if (amounts[0].rank === RANKS.option) return;
  const texts = audit.unused.filter(
    ({ holds, profile }) => holds === 'text' && profile.values.length > 1 && !profile.values.every(isDate),
  );
  audit.doubtEmptyRole('label', texts, (names) => `The rows have no names, but ${names} may hold them.`);
  if (used.label?.rank !== RANKS.cells || audit.rows.layout.program) return;
  audit.doubtRivals(
    'label',
    namesOfFiles(texts).filter(({ index }) => index !== used.label?.index),
  );
}

/** Ends are inclusive where each range starts at the end above it plus 1, all start at 1, or a column is the length plus 1. */
function doubtEnds({ rows, unused }: ColumnAudit): void {
  const { entries, options, report } = rows;
  if (options.has('ends') || entries.starts === undefined) return;
  const [starts, lengths] = [entries.starts.amounts.doubles, entries.amounts.doubles].map((all) => [
    ...all.subarray(0, 100),
  ]);
  const gaps = starts.slice(1).map((start, above) => start - starts[above] - lengths[above]);
  const isAdjoining = !gaps.includes(0) && 2 * gaps.filter((gap) => gap === 1).length >= gaps.length;
  const isWidth = ({ index }: Unused): boolean =>
    lengths.every((length, entry) => roughValueOf(rows.revisit(entry).text(index)) === length + 1);
  const width = unused.slice(0, MOST_OFFERED).find(isWidth);
  if (width === undefined && !(gaps.length > 0 && (isAdjoining || starts.every((start) => start === 1)))) return;
  const sign = width
    ? `${nameOf(width)} is 1 more than each length`
    : isAdjoining
      ? 'the next range starts 1 after it'
      : 'all ranges start at 1';
  report.ask({
    kind: 'ends',
    cause: `An end was read as the first place after its range, but ${sign}.`,
    choices: [
      { means: 'an end is the last place of its range', set: { ends: 'inclusive' } },
      { means: 'an end is the first place after its range', set: { ends: 'exclusive' } },
    ],
  });
}

/** The columns headed like `Remaining`. What is left of a count is whole, and no more than the largest count. */
function whatIsLeft(audit: ColumnAudit): Record<'ofLength' | 'ofCount', Set<Unused>> {
  const remaining = audit.unused.filter(
    ({ header }) => hasWord(header, REMAINING) && !header.isShare && !hasWord(header, SOMETHING_ELSE),
  );
  const { entries, layout } = audit.rows;
  const largestCount = remaining.length > 0 ? (entries.extra('count')?.reduce((a, b) => Math.max(a, b)) ?? 1) : 0;
  const mayBeCount = ({ holds, header, profile }: Unused): boolean =>
    holds === 'wholes' && !header.unit && !profile.values.some((cell) => Number(cell) > largestCount);
  const ofCount = new Set(layout.used.count ? remaining.filter(mayBeCount) : []);
  const ofLength = new Set(remaining.filter((column) => !ofCount.has(column) && !audit.namesRole('count', column)));
  return { ofLength, ofCount };
}

function doubtLength(audit: ColumnAudit, length: UsedColumn, remaining: ReadonlySet<Unused>): void {
  const { layout, options, entries } = audit.rows;
  const isSizes = layout.subject.listing === 'sizes';
  const isWeak = length.rank > (isSizes ? RANKS.weak : RANKS.part) && layout.program === undefined;
  const [firstLength] = entries.amounts.doubles;
  // Files may have numbers for names. So may chromosomes, but those are small beside their sizes.
  const isName = ({ index, profile }: Unused): boolean =>
    isSizes &&
    index === layout.used.label?.index &&
    (layout.dialect.lastCell !== undefined || !profile.values.some((cell) => Number(cell) > firstLength));
  // Beside a "Size" of 16, a "Height" of 2400 is more likely the length.
  const isLargerMeasure = ({ reason, header, profile }: Unused): boolean =>
    reason === 'other' &&
    !hasWord(header, DERIVED) &&
    !hasWord(header, CODES) &&
    Number(profile.values[0]) > 10 * firstLength;
  const fitsAsWell = (column: Unused): boolean => (column.reason ? isLargerMeasure(column) : !isName(column));
  const isInches = ({ header }: Unused): boolean => header.unit === 'in';
  const isNamedSo = (column: Unused): boolean =>
    audit.namesRole('length', column) && !(isInches(column) && options.has(ROLES.inches.option));

  const isInSameUnit = ({ header, reason }: Unused): boolean =>
    !reason && header.unit !== undefined && header.unit === length.header.unit;
  const numeric = audit.unused.filter(holdsNumbers);
  const rivals = numeric.filter(
    (column) => isNamedSo(column) || remaining.has(column) || isInSameUnit(column) || (isWeak && fitsAsWell(column)),
  );
  const isInFeet = length.header.unit === 'ft';
  audit.doubtRivals('length', rivals, { choices: audit.asRole('inches', isInFeet ? rivals.filter(isInches) : []) });
  if (!isInFeet) return;
  const beside = numeric
    .filter((column) => column.index === length.index + 1 && !rivals.includes(column))
    .filter((column) => !hasHeader(column) || (isInches(column) && column.reason === undefined));
  audit.doubtEmptyRole(
    'inches',
    beside,
    (names) => `The lengths were read as whole feet, but ${names} may be their inches.`,
  );
}

function doubtUnit(audit: ColumnAudit): void {
  const { layout, options, entries } = audit.rows;
  const inHeader = layout.amounts[0].header.unit;
  const hasEachItsOwn = inHeader === undefined && entries.units?.every(Boolean);
  if (hasEachItsOwn) return;
  const isUnit = (cell: string): boolean => {
    const unit = unitNamed(cell);
    // In a list of sticks, "B" is more likely a grade than bytes.
    return unit === undefined ? OTHER_UNIT.test(cell) : layout.subject.listing === 'sizes' || !isBytes(unit);
  };
  const isOfAnotherColumn = ({ header }: Unused): boolean =>
    hasWord(header, PER) && rankOf(ROLES.unit, header) === undefined;
  const changesAnything = (cell: string): boolean => (unitNamed(cell) ?? cell) !== (inHeader ?? options.unit);
  const suspects = audit.unused
    .filter(
      ({ profile: { values } }) =>
        2 * values.filter(isUnit).length > values.length && values.filter(isUnit).some(changesAnything),
    )
    .filter((column) => !isOfAnotherColumn(column));
  audit.doubtEmptyRole('unit', suspects, (names) => `${names} was not used, but may be the unit of the lengths.`);
}
