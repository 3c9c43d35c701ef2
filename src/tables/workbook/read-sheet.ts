import { csvQuoted } from '../../base/text.js';
import { NOT_CALCULATED, type Sheet } from '../text/sheet.js';
import { showIsoDate } from './format-code.js';
import { FormulaZeros, isZeroResult } from './formula-zeros.js';
import { type Meters, metersFor, SheetText } from './sheet-text.js';
import { type StoredCell, StoredCells } from './stored-cells.js';
import { cellText, type SharedStrings, stringIndexIn } from './strings.js';
import type { Styles } from './styles.js';
import { isTrue, visitInSteps } from './xml.js';
import type { Zip } from './zip.js';

/** What the sheets of a workbook have in common. */
export interface Workbook {
  readonly zip: Zip;
  readonly strings: SharedStrings;
  readonly styles: Styles;
  readonly asksForRecalculation: boolean;
  /** The most that one sheet may unpack to. */
  readonly mostBytes: number;
  /** The limits that the looks at all sheets' first rows share, so that a thousand sheets cost no more than one. */
  readonly previewMeters: Meters;
}

/** A look at the first rows ends after this many bytes without a value: a million empty, styled rows may follow. */
const MOST_BYTES_WITHOUT_VALUE = 4 * 2 ** 20;

/** Opening a sheet takes about as long as parsing this many bytes. */
const BYTES_FOR_OPENING = 2 ** 14;

/**
 * A whole sheet, or with `mostRows` its first rows that hold anything. `isUncalculated` says in which columns a formula's
 * 0 is no result. Where the whole sheet shows otherwise, it is read again.
 */
export async function readSheet(
  workbook: Workbook,
  part: string,
  mostRows?: number,
  isUncalculated?: (column: number) => boolean,
): Promise<Sheet> {
  const { zip, strings } = workbook;
  const meters = mostRows === undefined ? metersFor(workbook.mostBytes) : workbook.previewMeters;
  if (mostRows !== undefined) meters.bytes.add(BYTES_FOR_OPENING);

  const stored = new StoredCells();
  const text = new SheetText(meters);
  const zeros = new FormulaZeros();
  let bytesWithoutValue = 0;
  for await (const bytes of visitInSteps(zip, part, meters.bytes, stored)) {
    bytesWithoutValue += bytes;
    for (const cell of stored.cells.splice(0)) {
      if (text.filledRows === mostRows && cell.row !== text.row) return text.finish();
      const index = cell.type === 's' ? stringIndexIn(cell.value) : undefined;
      if (index !== undefined && !strings.has(index)) await strings.reach(index);
      if (cell.hasFormula) zeros.add(cell);
      const hasNoResult = isZeroResult(cell) && (isUncalculated?.(cell.column) ?? workbook.asksForRecalculation);
      const csv = hasNoResult
        ? NOT_CALCULATED
        : index === undefined
          ? csvOf(cell, workbook)
          : workbook.styles(cell.style).text(strings.at(index));
      if (csv === '') continue;
      text.add(cell, csv);
      bytesWithoutValue = 0;
    }
    for (const range of stored.mergedRanges.splice(0)) text.merge(range);
    if (mostRows !== undefined && bytesWithoutValue > MOST_BYTES_WITHOUT_VALUE) break;
  }
  if (mostRows === undefined) await strings.verify();
  const doubted = zeros.doubted();
  // A file that asks to be calculated says that such zeros are no results. A single sheet can ask too, after its cells.
  if (!workbook.asksForRecalculation && !stored.asksForRecalculation) return text.finish(doubted);
  const isRight =
    isUncalculated !== undefined || doubted.length / 2 === (workbook.asksForRecalculation ? zeros.count : 0);
  return isRight ? text.finish() : readSheet(workbook, part, mostRows, (column) => zeros.isDoubted(column));
}

/** The CSV text of a cell that is not a shared string. */
function csvOf(cell: StoredCell, workbook: Workbook): string {
  const { type, hasFormula } = cell;
  const isText = type === 'str' || type === 'inlineStr';
  const value = cell.value?.trim() ?? '';
  // A formula whose result is empty text, as that of IF(A1="","",A1) may be, still counts as calculated.
  if (value === '') return hasFormula && (cell.value === undefined || !isText) ? NOT_CALCULATED : '';

  if (type === 'b') return isTrue(value.toLowerCase()) ? '"TRUE"' : '"FALSE"';
  if (type === 'e') return /^#[^,"\r\n]*$/.test(value) ? value : csvQuoted(`#${value}`);
  const format = workbook.styles(cell.style);
  if (type === 'd') return csvQuoted(showIsoDate(value, format.clock));
  return (type === 'n' ? format.number(value) : undefined) ?? format.text(cellText(cell.value as string));
}
