import { ROLES } from '../../../column-roles.js';
import { quote } from '../../../errors.js';
import { fold } from '../../../notation/fold.js';
import { isBytes, unitNamed } from '../../../notation/units.js';
import { bareCount } from '../cells.js';
import { hasHeader, nameOf } from '../columns.js';
import { RANKS, rankOf } from '../header.js';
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
  REMAINING,
  SOMETHING_ELSE,
} from '../words.js';
import { type ColumnAudit, holdsNumbers, type Unused } from './column-audit.js';
import { doubtGoneRows, doubtMaterials } from './mixed-rows.js';

/** The doubts that unused columns raise about a list of sticks or sizes. */
export function auditStickColumns(audit: ColumnAudit): void {
  doubtLength(audit);
  doubtCount(audit);
  doubtUnit(audit);
  const starts = audit.unused.filter(
    (column) =>
      holdsNumbers(column) && audit.namesRole('start', column) && column.profile.values.some((cell) => cell !== '0'),
  );
  audit.doubtEmptyRole('start', starts, 'The offsets of each row begin at 0, but … may be its start.');
  if (audit.rows.layout.subject.listing !== 'sticks') return;
  doubtGoneRows(audit);
  doubtMaterials(audit);
}

const isRemaining = ({ header }: Unused): boolean =>
  hasWord(header, REMAINING) && !header.isShare && !hasWord(header, SOMETHING_ELSE);

/** What is left of a count is a whole number, and no more than the largest count. */
function isRemainingCount({ rows }: ColumnAudit, column: Unused): boolean {
  const most = rows.entries.extra('count')?.reduce((a, b) => Math.max(a, b)) ?? 1;
  const fits =
    column.holds === 'wholes' && !column.header.unit && column.profile.values.every((cell) => !(Number(cell) > most));
  return rows.layout.used.count !== undefined && fits;
}

function doubtLength(audit: ColumnAudit): void {
  const { layout, options, entries } = audit.rows;
  const { length, label } = layout.used;
  if (length === undefined) return;
  const isSizes = layout.subject.listing === 'sizes';
  const isWeak = length.rank > (isSizes ? RANKS.weak : RANKS.part);
  // Chromosomes and folders may have numbers for names, but those are small beside their sizes.
  const isName = ({ index, profile }: Unused): boolean =>
    isSizes &&
    index === label?.index &&
    (layout.dialect.lastCell !== undefined ||
      !profile.values.some((cell) => Number(cell) > entries.amounts.doubles[0]));
  const isRival = (column: Unused): boolean =>
    (audit.namesRole('length', column) && !(column.header.unit === 'in' && options.has(ROLES.inches.option))) ||
    (isRemaining(column) && !audit.namesRole('count', column) && !isRemainingCount(audit, column)) ||
    // Beside a "Size" of 16, a "Height" of 2400 is more likely the length.
    (isWeak &&
      column.reason === 'other' &&
      !hasWord(column.header, DERIVED) &&
      !hasWord(column.header, CODES) &&
      Number(column.profile.values[0]) > 10 * entries.amounts.doubles[0]) ||
    (isWeak && column.reason === undefined && !isName(column));
  const rivals = audit.unused.filter(holdsNumbers).filter(isRival);
  const inches = length.header.unit === 'ft' ? rivals.filter(({ header }) => header.unit === 'in') : [];
  audit.doubtRivals(
    'length',
    rivals,
    inches.map((column) => audit.asRole('inches', column)),
  );
  const beside = audit.unused.filter(
    (column) =>
      length.header.unit === 'ft' &&
      column.index === length.index + 1 &&
      holdsNumbers(column) &&
      !rivals.includes(column) &&
      (!hasHeader(column) || (column.header.unit === 'in' && column.reason === undefined)),
  );
  audit.doubtEmptyRole('inches', beside, 'The lengths were read as whole feet, but … may be their inches.');
}

function doubtCount(audit: ColumnAudit): void {
  const { layout } = audit.rows;
  const { count } = layout.used;
  const wholes = audit.unused.filter(
    ({ holds, header, index }) =>
      holds === 'wholes' && header.unit === undefined && (index !== layout.used.label?.index || layout.header !== null),
  );
  // A column of ones would change nothing.
  const changesAnything = ({ profile }: Unused): boolean => profile.values.some((cell) => cell !== '1');
  if (count === undefined) {
    const isUnexplained = (column: Unused): boolean =>
      (column.reason === undefined ||
        /^(total|order|(no|number) of .*)$/.test(column.header.name) ||
        column.profile.values.some((cell) => bareCount(cell) !== cell)) &&
      !isRemaining(column) &&
      rankOf(ROLES.length, column.header) === undefined &&
      (hasHeader(column) || layout.subject.listing === 'sticks') &&
      !audit.namesRole('start', column) &&
      !audit.namesRole('end', column);
    const suspects = wholes.filter(
      (column) => (audit.namesRole('count', column) || isUnexplained(column)) && changesAnything(column),
    );
    audit.doubtEmptyRole(
      'count',
      suspects,
      'Each row was counted once, but … may be their number.',
      wholes.filter(({ reason }) => reason !== 'numbering'),
    );
    return;
  }

  const none = { means: 'each row counts once', set: { countColumn: 'none' } };
  const isRival = (column: Unused): boolean =>
    audit.namesRole('count', column) || (isRemaining(column) && isRemainingCount(audit, column));
  const isMultiplier = ({ header, reason }: Unused): boolean =>
    !hasWord(header, DERIVED) &&
    reason !== 'numbering' &&
    (hasWord(header, MULTIPLIERS) ||
      (reason === undefined && /^(no|nr|number|num) of /.test(header.name)) ||
      (hasWord(header, PER) && header.words.some((word) => HEADERS.count.parts?.has(word))));
  const multipliers = wholes.filter((column) => isMultiplier(column) && changesAnything(column));
  audit.doubtEmptyRole(
    'multiplier',
    multipliers,
    `The count was read from ${nameOf(count)} alone, but … may multiply it.`,
  );
  const rivals = wholes.filter((column) => isRival(column) && !isMultiplier(column) && !hasWord(column.header, GONE));
  if (
    !audit.isOpen('count') ||
    audit.doubtRivals(
      'count',
      rivals,
      rivals.slice(0, 3).map((column) => audit.asRole('multiplier', column)),
    )
  )
    return;

  const isMeasure = (word = ''): boolean =>
    MEASURES.has(fold(word)) || OTHER_UNIT.test(word) || (unitNamed(word) !== undefined && word !== 'B');
  const beside = audit.unused.filter(
    ({ header, index }) => index === count.index + 1 || rankOf(ROLES.unit, header) !== undefined,
  );
  const measure = [
    count.header.unit,
    count.header.note,
    count.header.words.at(-1),
    ...audit.rows.unitWords.filter((word) => !unitNamed(word)),
    ...count.values.map((cell) => cell.split(' ')[1]),
    ...beside.flatMap(({ profile }) =>
      profile.values.filter((cell) => !unitNamed(cell) || layout.amounts[0].header.unit),
    ),
  ].find(isMeasure);
  const isVague = (word: string): boolean =>
    !HEADERS.count.parts?.has(word) && !OF_STOCK.has(word) && !/^(stock|lager)/.test(word);
  const choices = [audit.asRole('count', count), none];
  if (measure !== undefined) {
    const asLength = { ...audit.asRole('length', count), set: { lengthColumn: count.handle, countColumn: 'none' } };
    const cause = `${nameOf(count)} was read as a number of pieces, but seems to be measured in ${quote(measure)}.`;
    audit.ask('count-unit', [count], cause, [...choices, ...(unitNamed(measure) ? [asLength] : [])]);
  } else if (count.rank === RANKS.part && count.header.words.some(isVague))
    audit.ask(
      'count-column',
      [count],
      `${nameOf(count)} was read as the number of pieces, but may count something else.`,
      choices,
    );
}

function doubtUnit(audit: ColumnAudit): void {
  const { layout, options, entries } = audit.rows;
  const assumed = layout.amounts[0].header.unit ?? options.unit;
  const haveOwn = layout.amounts[0].header.unit === undefined && entries.units?.every(Boolean);
  // "B" is more likely a grade than bytes, in a list of sticks.
  const isUnit = (cell: string): boolean =>
    OTHER_UNIT.test(cell) ||
    [unitNamed(cell)].some((unit) => unit && (layout.subject.listing === 'sizes' || !isBytes(unit)));
  const suspects = audit.unused.filter(({ holds, header, profile: { values } }) => {
    const isOfAnother = hasWord(header, PER) && rankOf(ROLES.unit, header) === undefined;
    return (
      holds === 'text' && !isOfAnother && values.every(isUnit) && values.some((cell) => unitNamed(cell) !== assumed)
    );
  });
  if (!haveOwn) audit.doubtEmptyRole('unit', suspects, '… was not used, but may be the unit of the lengths.');
}
