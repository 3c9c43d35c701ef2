import { fold, listed, quote } from '../../../base/text.js';
import type { ColumnAudit } from '../../../tables/audit/column-audit.js';
import { MOST_VALUES_OFFERED, onlyRowsWith, valuesOf } from '../../../tables/audit/filters.js';
import type { Unused } from '../../../tables/audit/unused.js';
import { tidy } from '../../../tables/layout/header.js';
import { MOST_OFFERED, nameOf } from '../../../tables/layout/layout.js';
import { yesOrNoIn } from '../../../tables/text/cells.js';
import { DERIVED, GONE, hasWord, MATERIALS, SIZE_WORDS, STATUS } from '../../../tables/text/words.js';

// Columns which show that not all rows belong together. The choices are filters.

/** Tells the values of a column that mark a row as gone: any under `Sold`, the word `sold`, or a plain `no`. */
function goneTest({ header, profile, holds, reason }: Unused): (value: string) => boolean {
  if (hasWord(header, GONE) && !header.isShare && !hasWord(header, DERIVED)) {
    const filled = new Set(profile.values);
    return (value) => filled.has(value) && yesOrNoIn(value) !== false;
  }
  const isYesOrNo = holds === 'flags' && reason === undefined;
  return (value) => GONE.has(fold(value)) || (isYesOrNo && yesOrNoIn(value) === false);
}

export function doubtGoneRows(audit: ColumnAudit): void {
  if (!audit.isOpen('enabled')) return;
  const { rows } = audit;
  const isSuspect = (column: Unused): boolean =>
    column.profile.values.some(goneTest(column)) ||
    (hasWord(column.header, STATUS) && valuesOf(rows, column.profile).length > 1);
  for (const column of audit.unused.filter(isSuspect).slice(0, MOST_OFFERED)) {
    const { header, profile } = column;
    const values = valuesOf(rows, profile);
    const isGone = goneTest(column);
    const left = values.filter((value) => !isGone(value));
    // We may not know the word for what is gone, so each value is offered too. Nobody wants the rows that are "Sold".
    const each = (hasWord(header, GONE) ? left : values).slice(0, MOST_VALUES_OFFERED).map((value) => [value]);
    const lists = left.length > 1 && left.length < values.length ? [left, ...each] : each;
    const keepAll = { enabledColumn: rows.layout.used.enabled?.handle ?? 'none' };
    audit.ask([column], {
      kind: 'gone-rows',
      cause: `Every row was counted, but ${nameOf(column)} may mark some as gone.`,
      choices: [
        ...lists.map((list) => onlyRowsWith(rows, profile, list)),
        { means: `${nameOf(column)} does not matter`, set: keepAll },
      ],
    });
  }
}

export function doubtMaterials(audit: ColumnAudit): void {
  if (!audit.isOpen('group')) return;
  // Under "Size", 2x4 is a section of timber and #4 one of rebar.
  const isSection = (cell: string): boolean => /\d ?[x×] ?\d|^#\d/i.test(cell);
  const isMaterial = ({ header, profile }: Unused): boolean =>
    (hasWord(header, MATERIALS) && !hasWord(header, DERIVED)) ||
    (hasWord(header, SIZE_WORDS) && profile.values.every(isSection));
  const isMixed = ({ profile }: Unused): boolean => new Set(profile.values.map(tidy)).size > 1;
  for (const column of audit.unused.filter(isMaterial).filter(isMixed).slice(0, MOST_OFFERED)) {
    const values = valuesOf(audit.rows, column.profile);
    const each = values.slice(0, MOST_VALUES_OFFERED).map((value) => onlyRowsWith(audit.rows, column.profile, [value]));
    audit.ask([column], {
      kind: 'mixed-materials',
      cause: `All rows were cut into one set of pieces, but ${nameOf(column)} has ${listed(values.filter(Boolean).map(quote))}.`,
      choices: [...each, { means: 'they can be mixed', set: { groupColumn: 'none' } }],
      overHttp: `For an answer for each, send the table to /solve/batch with groupColumn=${column.handle}.`,
    });
  }
}
