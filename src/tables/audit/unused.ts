import type { Column } from '../layout/layout.js';
import type { IgnoreReason } from '../layout/report-schema.js';
import type { Profile } from '../read/profile.js';
import { isNumber, isWholeNumber, yesOrNoIn } from '../text/cells.js';
import { CODES, hasWord, SOMETHING_ELSE } from '../text/words.js';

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
