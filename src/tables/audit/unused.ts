import { StickDivisionError } from '../../base/errors.js';
import { markOf } from '../../numbers/notation/decimal-mark.js';
import { sizeOf, unitOfCode } from '../../numbers/notation/units.js';
import { Entries } from '../../request/entries.js';
import { RANKS, rankOf } from '../layout/header.js';
import type { Column, UsedColumn } from '../layout/layout.js';
import type { IgnoreReason } from '../layout/report-schema.js';
import { CellReader } from '../read/cell-reader.js';
import type { Profile } from '../read/profile.js';
import type { Rows } from '../read/rows.js';
import { isNumber, isWholeNumber, yesOrNoIn } from '../text/cells.js';
import { CODES, hasWord, SOMETHING_ELSE } from '../text/words.js';

/**
 * Whether a column says what a used one says in every row, perhaps in another unit and rounded, or times the count.
 * These doubles decide only whether to ask, and never an answer.
 */
export function agrees(rows: Rows, other: Unused, own: UsedColumn): boolean {
  const { entries, layout, sheet } = rows;
  const { role } = own;
  const column = { ...other, role, rank: RANKS.cells };
  const mark = other.profile.values.some((cell) => markOf(cell, false) === 'comma') ? 'comma' : 'point';
  const cells = new CellReader(rows.revisit(0), mark, sheet.facts !== undefined, rows.options);
  const inEveryRow = (isSame: (entry: number) => boolean): boolean => {
    try {
      for (let entry = 0; entry < entries.length; entry++) {
        rows.revisit(entry);
        if (!cells.isEmpty(column) && !isSame(entry)) return false;
      }
      return true;
    } catch (error) {
      if (error instanceof StickDivisionError) return false;
      throw error;
    }
  };

  if (own !== layout.amounts[0]) {
    const values = entries.extra(role.field);
    const read = (): number => (role.holds === 'flags' ? cells.yesOrNo(column) : cells.whole(column));
    return inEveryRow((entry) => read() === (values?.[entry] ?? Number(role.field === 'count')));
  }

  const scratch = new Entries({ ...entries.kind, isLength: true, allowsZero: true }, new Float64Array(1), []);
  const isSameAmount = (entry: number, count = 1): boolean => {
    scratch.setUnit(0, 0);
    const found = cells.amount(column, scratch, 0) ? scratch.amounts.doubles[0] : 0;
    const from = entries.kind.isLength ? unitOfCode(entries.units?.[entry] ?? 0) : undefined;
    const to = unitOfCode(scratch.units?.[0] ?? 0) ?? other.header.unit;
    const factor = from && to ? sizeOf(from) / sizeOf(to) : 1;
    return Math.abs(found - entries.amounts.doubles[entry] * factor * count) <= (factor === 1 ? 1e-12 : 0.01) * found;
  };
  const counts = entries.extra('count');
  // Of two columns that are both headed "Length", the one that is the product may still be meant.
  const mayBeProduct = rankOf(role, other.header) !== own.rank;
  return inEveryRow(isSameAmount) || (mayBeProduct && inEveryRow((entry) => isSameAmount(entry, counts?.[entry])));
}

/** A column that was not used, as all its rows show it. */
export interface Unused extends Column {
  readonly profile: Profile;
  readonly holds: 'nothing' | 'wholes' | 'numbers' | 'flags' | 'text';
  /** Undefined for a column that nothing explains. */
  readonly reason: IgnoreReason | undefined;
}

export const holdsNumbers = ({ holds }: Unused): boolean => holds === 'wholes' || holds === 'numbers';

export function judgeColumn(profile: Profile): Unused {
  const holds = contentsOf(profile);
  return { ...profile.column, profile, holds, reason: reasonToIgnore(profile, holds) };
}

function contentsOf(profile: Profile): Unused['holds'] {
  const { filled, values } = profile;
  // A number with a leading zero is a code.
  const isAmount = (cell: string): boolean => (isNumber(cell) || isWholeNumber(cell)) && !/^0\d/.test(cell);
  if (filled === 0) return 'nothing';
  if (profile.holdsMostly(isAmount)) return values.filter(isAmount).every(isWholeNumber) ? 'wholes' : 'numbers';
  return values.every((cell) => yesOrNoIn(cell) !== undefined) ? 'flags' : 'text';
}

function reasonToIgnore(profile: Profile, holds: Unused['holds']): IgnoreReason | undefined {
  const { column, filled, values, isRunning } = profile;
  const { header, index } = column;
  if (holds === 'nothing') return 'empty';
  if (holds === 'text') return 'text';
  // 2, 3, 4 and 5 may be counts, but hardly 101, 102, 103 and 104.
  const first = Number(values[0]);
  if (isRunning && (first <= 1 ? filled > 3 || index === 0 : filled > (first > 100 ? 3 : 8))) return 'numbering';
  if (header.isShare || values.some((cell) => cell.endsWith('%'))) return 'derived';
  // "Part number" is a code, but "Number" alone may be a count.
  const isCode = hasWord(header, CODES) && !/^(nr|number)$/.test(header.name);
  return isCode || hasWord(header, SOMETHING_ELSE) ? 'other' : undefined;
}
