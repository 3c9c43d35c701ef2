import { ROLES } from '../../../column-roles.js';
import { type Choice, quote } from '../../../errors.js';
import { fold } from '../../../notation/fold.js';
import { isBytes, unitNamed } from '../../../notation/units.js';
import { listed } from '../../../table-notes.js';
import { flagOf } from '../cells.js';
import { hasHeader, nameOf } from '../columns.js';
import { RANKS, rankOf, tidy } from '../header.js';
import {
  DERIVED,
  GONE,
  HEADERS,
  hasWord,
  MATERIALS,
  MEASURES,
  MULTIPLIERS,
  OF_STOCK,
  OTHER_UNIT,
  PER,
  REMAINING,
  SIZE_WORDS,
  STATUS,
} from '../words.js';
import { type ColumnAudit, holdsNumbers, MOST_OFFERED, type Unused } from './column-audit.js';

/** So many values of a column are offered as filters. */
const MOST_VALUES = 24;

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

const isRemaining = ({ header }: Unused): boolean => hasWord(header, REMAINING) && !header.isShare;

function doubtLength(audit: ColumnAudit): void {
  const { layout, options, entries } = audit.rows;
  const { length, count, label } = layout.used;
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
    (isRemaining(column) && (column.header.unit !== undefined || (column.holds === 'numbers' && !count))) ||
    (isWeak && column.reason === undefined && !isName(column));
  const rivals = audit.unused.filter(holdsNumbers).filter(isRival);
  const inches = length.header.unit === 'ft' ? rivals.filter(({ header }) => header.unit === 'in') : [];
  audit.doubtRivals(
    'length',
    rivals,
    inches.map((column) => audit.asRole('inches', column)),
  );
}

function doubtCount(audit: ColumnAudit): void {
  const { layout } = audit.rows;
  const { count } = layout.used;
  const wholes = audit.unused.filter(
    ({ holds, header, index }) => holds === 'wholes' && header.unit === undefined && index !== layout.used.label?.index,
  );
  // A column of ones would change nothing.
  const changesAnything = ({ profile }: Unused): boolean => profile.values.some((cell) => cell !== '1');
  if (count === undefined) {
    const isUnexplained = (column: Unused): boolean =>
      column.reason === undefined &&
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
    audit.namesRole('count', column) || (isRemaining(column) && !audit.namesRole('length', column));
  const isMultiplier = ({ header, reason }: Unused): boolean =>
    !hasWord(header, DERIVED) &&
    reason !== 'numbering' &&
    (hasWord(header, MULTIPLIERS) ||
      /^(no|nr|number|num) of /.test(header.name) ||
      (hasWord(header, PER) && header.words.some((word) => HEADERS.count.parts?.has(word))));
  const multipliers = wholes.filter((column) => isMultiplier(column) && changesAnything(column));
  audit.doubtEmptyRole(
    'multiplier',
    multipliers,
    `The count was read from ${nameOf(count)} alone, but … may multiply it.`,
  );
  const rivals = wholes.filter((column) => isRival(column) && !isMultiplier(column) && !hasWord(column.header, GONE));
  if (!audit.isOpen('count') || audit.doubtRivals('count', rivals)) return;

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

/** The choice that keeps only the rows with these values. */
function only(audit: ColumnAudit, column: Unused, values: readonly string[]): Choice {
  const shown = listed(
    values.map((value) => (value === '' ? 'nothing' : quote(value))),
    values.length,
    6,
    'or',
  );
  return {
    means: `you want only the rows with ${shown} under ${nameOf(column)}`,
    set: { where: [...audit.rows.options.where, ...values.map((value) => `${column.handle}:${value}`)] },
  };
}

/** The different values of a column as `where` tells them apart, and last the empty one if some row has none. */
function valuesOf({ rows }: ColumnAudit, { profile }: Unused): string[] {
  const values = new Map(profile.spellings.toReversed().map((value) => [tidy(value), value]));
  return [...[...values.values()].reverse(), ...(profile.rows < rows.entries.length ? [''] : [])];
}

function doubtGoneRows(audit: ColumnAudit): void {
  if (!audit.isOpen('enabled')) return;
  const { enabled } = audit.rows.layout.used;
  for (const column of audit.unused.filter(({ holds }) => holds !== 'nothing').slice(0, 10 * MOST_OFFERED)) {
    const { header, profile, holds, reason } = column;
    const values = valuesOf(audit, column);
    const marksGone = hasWord(header, GONE) && !header.isShare && !hasWord(header, DERIVED);
    const isYesOrNo = holds === 'flags' && reason === undefined && !marksGone;
    const isGone = (value: string): boolean =>
      marksGone
        ? profile.values.includes(value) && flagOf(value) !== false
        : GONE.has(fold(value)) || (isYesOrNo && flagOf(value) === false);
    if (!values.some(isGone) && !(hasWord(header, STATUS) && values.length > 1)) continue;
    const left = values.filter((value) => !isGone(value));
    const each = profile.isComplete && !marksGone ? values.slice(0, MOST_VALUES).map((value) => [value]) : [];
    const lists =
      left.length > 0 && left.length < values.length && !(left.length === 1 && each.length > 0)
        ? [left, ...each]
        : each;
    audit.ask('gone-rows', [column], `Every row was counted, but ${nameOf(column)} may mark some as gone.`, [
      ...lists.map((list) => only(audit, column, list)),
      { means: `${nameOf(column)} does not matter`, set: { enabledColumn: enabled?.handle ?? 'none' } },
    ]);
  }
}

function doubtMaterials(audit: ColumnAudit): void {
  if (!audit.isOpen('group')) return;
  const isMaterial = ({ header, profile }: Unused): boolean =>
    (hasWord(header, MATERIALS) && !hasWord(header, DERIVED) && !hasWord(header, PER)) ||
    (SIZE_WORDS.has(header.name) && profile.values.every((cell) => /\d ?[x×] ?\d/i.test(cell)));
  for (const column of audit.unused.filter(isMaterial).slice(0, MOST_OFFERED)) {
    const values = valuesOf(audit, column);
    const named = [...new Set(column.profile.values.map(tidy))].length;
    if (named < 2) continue;
    const cause = `All rows were cut into one set of pieces, but ${nameOf(column)} has ${listed(values.filter(Boolean).map(quote))}.`;
    const choices = values.slice(0, MOST_VALUES).map((value) => only(audit, column, [value]));
    audit.ask(
      'mixed-materials',
      [column],
      cause,
      [...choices, { means: 'they can be mixed', set: { groupColumn: 'none' } }],
      {
        overHttp: `For an answer for each, send the table to /solve/batch with groupColumn=${column.handle}.`,
      },
    );
  }
}
