import type { RowReader } from '../../../tables/read/read-rows.js';
import type { Axis, ExcludedRows } from '../../../tables/totals/excluded-rows.js';
import { findTotals } from '../../../tables/totals/find-totals.js';
import { searchList } from '../../../tables/totals/in-list.js';
import { isLikeFile, isSizesAndNames } from './listings.js';

/** What `du -c` and `wc` call their total, in the languages whose words for totals are known. */
const WRITTEN_TOTAL = /^(total|insgesamt|totale|totaal|razem|celkem|totalt|i alt|yhteensä|итого|всего)$/;

/** As `searchList`, for a list that may be one of files. No file is left out for its name. */
export function searchSizes(reader: RowReader, excluded: ExcludedRows, list: Axis): number | undefined {
  const { layout, entries, numbers } = reader.rows;
  // Programs such as `ls -l` write their totals in another form than their files, so those are gone already.
  if (layout.program?.reasonToSkip) return undefined;
  const axis = { ...list, isFile: (line: number) => isLikeFile(list.nameAt(line)) };
  if (!isSizesAndNames(layout)) return searchList(reader, excluded, axis);

  // `du` and `wc` write a total beneath its files, once for each time that they ran, so the last row is one too.
  const last = entries.length - 1;
  const isNamedSo = (line: number): boolean => WRITTEN_TOTAL.test(axis.nameAt(line)) || axis.nameAt(line) === '';
  const { findings, footer } = findTotals(axis);
  const isClosed = findings.some(({ lines, reason }) => lines[0] === last && reason === 'total' && isNamedSo(last));
  for (const finding of findings) {
    const { lines, reason, doubt } = finding;
    const isWritten = isClosed && lines[0] > 0 && isNamedSo(lines[0]);
    if (reason === 'total' && !doubt && !isWritten) excluded.take(axis, { lines, doubt: 'sum' });
    else if (reason !== 'note' && (reason === 'total' || !lines.every(axis.isFile))) excluded.take(axis, finding);
  }
  return isClosed && footer === last ? numbers[last] : undefined;
}
