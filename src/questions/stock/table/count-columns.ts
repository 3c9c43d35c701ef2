import { fold, quote } from '../../../base/text.js';
import { unitNamed } from '../../../numbers/notation/units.js';
import type { ColumnAudit } from '../../../tables/audit/column-audit.js';
import type { Unused } from '../../../tables/audit/unused.js';
import { RANKS, rankOf } from '../../../tables/layout/header.js';
import { asRole, hasHeader, nameOf, together, type UsedColumn, withoutRole } from '../../../tables/layout/layout.js';
import { bareCount } from '../../../tables/text/cells.js';
import { ROLES } from '../../../tables/text/roles.js';
import {
  CODES,
  DERIVED,
  GONE,
  HEADERS,
  hasWord,
  MEASURES,
  MULTIPLIERS,
  OF_STOCK,
  OTHER_UNIT,
  PER,
  SOMETHING_ELSE,
} from '../../../tables/text/words.js';

/** The unused columns that could hold counts. Without a header, numbers that were taken for labels are no such. */
function wholesOf({ unused, rows: { layout } }: ColumnAudit): Unused[] {
  const label = layout.header === null ? layout.used.label : undefined;
  return unused.filter(({ holds, header, index }) => holds === 'wholes' && !header.unit && index !== label?.index);
}

/** A column of ones would change nothing, and one of zeros would leave nothing. */
const changesAnything = ({ profile }: Unused): boolean =>
  ['0', '1'].every((only) => profile.values.some((cell) => cell !== only));

/** Asks whether a table without a column of counts has one after all. `lengths` are in doubt as lengths already. */
export function doubtMissingCount(audit: ColumnAudit, lengths: ReadonlySet<Unused>): void {
  const isLikeCount = ({ reason, header, profile }: Unused): boolean =>
    reason === undefined ||
    // 1 and 2 number the rows only under no header, or under one such as "No.".
    (reason === 'numbering' &&
      profile.filled <= 3 &&
      !/^(no|n|)$/.test(header.name) &&
      !hasWord(header, CODES) &&
      !hasWord(header, SOMETHING_ELSE)) ||
    /^(total|order|(no|number) of .*)$/.test(header.name) ||
    profile.values.some((cell) => bareCount(cell) !== cell);
  const isSomeLength = (column: Unused): boolean =>
    lengths.has(column) ||
    [ROLES.length, ROLES.start, ROLES.end].some((role) => rankOf(role, column.header) !== undefined);
  // Indexes and listings of files have many columns of numbers, and no counts.
  const mayBeCount = (column: Unused): boolean =>
    (hasHeader(column) || audit.rows.layout.subject.listing === 'sticks') && !isSomeLength(column);
  const wholes = audit.rows.layout.program ? [] : wholesOf(audit);
  audit.doubtEmptyRole(
    'count',
    wholes
      .filter((column) => audit.namesRole('count', column) || (isLikeCount(column) && mayBeCount(column)))
      .filter(changesAnything),
    (names) => `Each row was counted once, but ${names} may be their number.`,
    wholes.filter((column) => column.reason !== 'numbering' || audit.namesRole('count', column)),
  );
}

/** Asks whether another column multiplies the counts or holds them, and whether they are counts at all. */
export function doubtCount(audit: ColumnAudit, count: UsedColumn, remaining: ReadonlySet<Unused>): void {
  const wholes = wholesOf(audit);
  audit.doubtEmptyRole(
    'multiplier',
    wholes.filter(isMultiplier).filter(changesAnything),
    (names) => `The count was read from ${nameOf(count)} alone, but ${names} may multiply it.`,
  );
  if (!audit.isOpen('count')) return;
  // "Qty sold" is asked about as rows that may be gone.
  const rivals = wholes
    .filter((column) => audit.namesRole('count', column) || remaining.has(column))
    .filter((column) => !isMultiplier(column) && !hasWord(column.header, GONE));
  if (audit.doubtRivals('count', rivals, { choices: audit.asRole('multiplier', rivals.slice(0, 3)) })) return;

  const once = withoutRole(audit.rows.layout, audit.rows.options, ROLES.count, [count]);
  const choices = [...audit.asRole('count', [count]), once];
  const measure = measureOf(audit, count);
  const isVague = (word: string): boolean =>
    !HEADERS.count.parts?.has(word) && !OF_STOCK.has(word) && !/^(stock|lager)/.test(word);
  if (measure !== undefined) {
    const cause = `${nameOf(count)} was read as a number of pieces, but seems to be measured in ${quote(measure)}.`;
    if (unitNamed(measure)) choices.push(together(asRole(count, ROLES.length), once));
    audit.ask([count], { kind: 'count-unit', cause, choices });
  } else if (count.rank === RANKS.part && count.header.words.some(isVague)) {
    const cause = `${nameOf(count)} was read as the number of pieces, but may count something else.`;
    audit.ask([count], { kind: 'count-column', cause, choices });
  }
}

/** `Sets`, `No. of walls` or `Pieces per bundle`, but not a first column that numbers the sets. */
function isMultiplier({ header, reason, index }: Unused): boolean {
  if (hasWord(header, DERIVED) || (reason === 'numbering' && index === 0)) return false;
  const isNumberOf = reason !== 'other' && /^(no|nr|number|num) of /.test(header.name);
  const isPiecesPer = hasWord(header, PER) && header.words.some((word) => HEADERS.count.parts?.has(word));
  return hasWord(header, MULTIPLIERS) || isNumberOf || isPiecesPer;
}

/** A word such as `kg` or `m` in the header of the counts, in their cells, or in a column of units. */
function measureOf({ rows, unused }: ColumnAudit, { header, values, index }: UsedColumn): string | undefined {
  // In a column of its own, "mm" is the unit of the lengths, unless their header has one.
  const isOfCount = (cell: string): boolean => !unitNamed(cell) || rows.layout.amounts[0].header.unit !== undefined;
  const beside = unused.find((column) => column.index === index + 1)?.profile.values ?? [];
  const isMeasure = (word = ''): boolean =>
    MEASURES.has(fold(word)) || OTHER_UNIT.test(word) || (unitNamed(word) !== undefined && word !== 'B');
  return [
    header.unit,
    header.note,
    header.words.at(-1),
    ...rows.unitWords.filter((word) => !unitNamed(word)),
    ...values.map((cell) => cell.split(' ')[1]),
    ...beside.filter(isOfCount),
  ].find(isMeasure);
}
