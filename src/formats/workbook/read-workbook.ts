import { zipSync } from 'fflate';
import readXlsxFile from 'read-excel-file/universal';
import { malformed, overLimit, StickDivisionError } from '../../errors.js';
import { LIMITS } from '../../limits.js';
import { looksLikeNumber } from '../table/cells.js';
import { type DecimalMark, markOf } from '../table/decimal-mark.js';
import type { Sheet } from '../table/layout.js';
import { mostUnpackedBytes, tooLarge, unpack } from './unpack.js';
import { cellsSpanned, withErrorsAsText } from './vet-sheet.js';

export interface NamedSheet {
  readonly name: string;
  /** The sheet as CSV, so that one reader serves both. */
  open(mark: DecimalMark | undefined): Sheet;
}

/** The sheets of an .xlsx file. */
export async function readWorkbook(bytes: Uint8Array): Promise<NamedSheet[]> {
  try {
    const sheets = await readXlsxFile(vetted(bytes), { parseNumber: asExcelShows });
    return sheets.map(({ sheet, data }) => ({ name: sheet, open: (mark) => asCsv(data, mark) }));
  } catch (error) {
    if (error instanceof StickDivisionError) throw error;
    throw malformed(
      'The body is a zip file, but no .xlsx workbook that can be read. Save the sheet as CSV or .xlsx, and send that.',
    );
  }
}

/** The workbook again, unpacked within the limit and checked. The library has no limits of its own. */
function vetted(bytes: Uint8Array): ArrayBuffer {
  const parts = unpack(bytes);
  let cells = 0;
  for (const [name, part] of parts) {
    if (!part.includes('sheetData')) continue;
    const xml = part.toString('latin1');
    cells += cellsSpanned(xml);
    if (cells > LIMITS.workbookCells) {
      throw overLimit(
        'The number of cells that the sheets span',
        cells,
        LIMITS.workbookCells,
        'Save the sheet as CSV.',
      );
    }
    parts.set(name, Buffer.from(withErrorsAsText(xml), 'latin1'));
  }
  return zipSync(Object.fromEntries(parts), { level: 0 }).buffer as ArrayBuffer;
}

/** 2.3 may be stored as 2.2999999999999998. Fifteen digits come back from a double as they went in. */
const asExcelShows = (stored: string): number => Number(Number(stored).toPrecision(15));

function asCsv(rows: readonly (readonly unknown[])[], given: DecimalMark | undefined): Sheet {
  const mark = given ?? markOfText(rows);
  const cellOf = (value: unknown): string => {
    if (value === null) return '';
    if (typeof value === 'number') return mark === 'comma' ? `"${String(value).replace('.', ',')}"` : String(value);
    const text = value instanceof Date ? `date ${value.toJSON()?.slice(0, 10)}` : String(value);
    return `"${text.replaceAll('"', '""')}"`;
  };
  // One long shared string can stand in a million cells.
  const most = mostUnpackedBytes();
  let size = 0;
  const lines = rows.map((row) => {
    const cells = row.map((value) => {
      const cell = cellOf(value);
      size += cell.length;
      if (size > most) throw tooLarge(size);
      return cell;
    });
    return cells.join(',');
  });
  return { text: Buffer.from(lines.join('\n')), mark, delimiter: ',' };
}

/** Numeric cells have no mark of their own, so they follow the numbers that were typed as text. */
function markOfText(rows: readonly (readonly unknown[])[]): DecimalMark | undefined {
  let isOpen = false;
  for (const row of rows) {
    for (const value of row) {
      const mark =
        typeof value === 'string' && value.length < 100 && looksLikeNumber(value) ? markOf(value, false) : undefined;
      if (mark === 'comma' || mark === 'point') return mark;
      isOpen ||= mark === 'either';
    }
  }
  return isOpen ? undefined : 'point';
}
