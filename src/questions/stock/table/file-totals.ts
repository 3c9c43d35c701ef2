import { checkSoFar } from '../../../base/limits.js';
import { indexesWhere } from '../../../numbers/typed-arrays.js';
import type { RowReader } from '../../../tables/read/read-rows.js';
import type { Rows } from '../../../tables/read/rows.js';
import { isTotal, MOST_TOTALS, type Naming } from '../../../tables/text/total-names.js';
import type { Axis, ExcludedRows } from '../../../tables/totals/excluded-rows.js';
import { type Findings, findTotals } from '../../../tables/totals/find-totals.js';
import { searchList } from '../../../tables/totals/in-list.js';
import { isLikeFile, isSizesAndNames } from './listings.js';

/** What `du -c` and `wc` call their total, in the languages whose words for totals are known. */
const WRITTEN_TOTAL = /^(total|insgesamt|totale|totaal|razem|celkem|totalt|i alt|yhteensä|итого|всего)$/;

const isSpreadsheetTotal = (name: string): boolean => /^\p{Lu}/u.test(name) && isTotal(name);

/** As `searchList`, for a list that may be one of files. No file is left out for its name. */
export function searchSizes(reader: RowReader, excluded: ExcludedRows, list: Axis): number | undefined {
  const { layout, entries, numbers } = reader.rows;
  // Programs such as `ls -l` write their totals in another form than their files, so those are gone already.
  if (layout.program?.reasonToSkip) return undefined;
  const axis = { ...list, isFile: (line: number) => isLikeFile(list.nameAt(line)) };
  const hasFiles = layout.used.label?.values.some(isLikeFile);
  // Without such names, a last row `Total` shows that the list is from a spreadsheet.
  if (isSizesAndNames(layout) && (hasFiles || !isSpreadsheetTotal(list.nameAt(entries.length - 1))))
    return searchAsWritten(reader, excluded, axis);
  if (!hasFiles) return searchList(reader, excluded, axis);

  // A spreadsheet of files may have its `Total`, but a row `all` or `sum` may as well be a file.
  const { findings, footer } = findTotals(axis);
  for (const finding of findings) {
    const { lines, reason, doubt } = finding;
    const name = axis.nameAt(lines[0]);
    const mayBeFile = reason === 'total' && !doubt && /^\p{Ll}+$/u.test(name) && !WRITTEN_TOTAL.test(name);
    excluded.take(axis, mayBeFile ? { lines, doubt: 'sum' } : finding);
  }
  return footer === undefined ? undefined : numbers[footer];
}

/** For a list in the form of `du` and `wc`. */
function searchAsWritten(
  reader: RowReader,
  excluded: ExcludedRows,
  axis: Axis & { isFile(line: number): boolean },
): number | undefined {
  const { entries, numbers } = reader.rows;

  // `du` and `wc` write a total beneath its files, once for each time that they ran, so the last row is one too.
  const last = entries.length - 1;
  const isNamedSo = (line: number): boolean => WRITTEN_TOTAL.test(axis.nameAt(line)) || axis.nameAt(line) === '';
  const closes = ({ findings }: Findings): boolean =>
    isNamedSo(last) && findings.some(({ lines, reason, doubt }) => lines[0] === last && reason === 'total' && !doubt);
  let found = findTotals(axis);
  if (!closes(found) && WRITTEN_TOTAL.test(axis.nameAt(last)))
    found = findTotals({ ...axis, namings: new Map([...axis.namings, ...totalsLikeLast(reader.rows)]) });
  const { findings, footer } = found;
  const isClosed = closes(found);
  for (const finding of findings) {
    const { lines, reason, doubt } = finding;
    const isWritten = isClosed && lines[0] > 0 && isNamedSo(lines[0]);
    // Any other sum is asked about. It counts meanwhile, unless it ends the list as `Total` does in a spreadsheet.
    const meanwhile = lines[0] === last && isSpreadsheetTotal(axis.nameAt(last)) ? reason : undefined;
    if (reason === 'total' && !doubt && !isWritten) excluded.take(axis, { lines, reason: meanwhile, doubt: 'sum' });
    else if (reason !== 'note' && (reason === 'total' || !lines.every(axis.isFile))) excluded.take(axis, finding);
  }
  return isClosed && footer === last ? numbers[last] : undefined;
}

/** The rows that have the name of the last, as totals. */
function totalsLikeLast({ labels, entries }: Rows): [number, Naming][] {
  const last = entries.length - 1;
  const [name, bytes] = [labels.at(last), labels.bytesOf(last)];
  const lines = indexesWhere(0, entries.length, (line) => labels.bytesOf(line) === bytes && labels.at(line) === name);
  checkSoFar('The number of totals', lines.length, MOST_TOTALS, 'Remove them, or read the list as a literal one.');
  return Array.from(lines, (line) => [line, 'total']);
}
