import { CsvError, parse } from 'csv-parse/sync';
import { malformed } from '../../errors.js';
import { LIMITS } from '../../limits.js';
import { asBuffer, toUtf8 } from '../encoding.js';
import type { Upload } from '../media-types.js';

export interface Row {
  readonly cells: string[];
  /** From 1, counting empty rows, as a spreadsheet does. */
  readonly number: number;
  /** Where the row after this one starts. */
  readonly end: number;
}

/** How Excel, OpenDocument and Numbers files begin, and the XML and HTML that get saved as .xls. */
const WORKBOOK_SIGNATURES = ['PK\x03\x04', 'PK\x05\x06', '\xd0\xcf\x11\xe0'];
const MARKUP = /^(\xef\xbb\xbf)?\s*<(\?xml|html|!doctype|table)/i;

export function tableText(upload: Upload): Buffer {
  const opening = asBuffer(upload.bytes).toString('latin1', 0, 32);
  if (WORKBOOK_SIGNATURES.includes(opening.slice(0, 4)) || MARKUP.test(opening)) {
    throw malformed('The body is a workbook, not a table in text. Save the sheet as CSV, and send that.');
  }
  const text = toUtf8(upload, 'windows-1252');
  if (text.includes(0)) throw malformed('The body is not text. Save the table as CSV, and send that.');
  // DOS programs mark the end of a file.
  return text.at(-1) === 0x1a ? text.subarray(0, -1) : text;
}

/** Visits the rows that have any text, their cells trimmed: at most `most`, from the one after `after`. */
export function forEachRow(
  text: Buffer,
  delimiter: string,
  visit: (row: Row) => void,
  after?: Row,
  most?: number,
): void {
  const { number: rowsBefore, end: start } = after ?? { number: 0, end: 0 };
  try {
    parse(text.subarray(start), {
      delimiter,
      record_delimiter: ['\r\n', '\n', '\r'],
      skip_empty_lines: true,
      ltrim: true,
      // An inch mark in an unquoted cell is text.
      relax_quotes: true,
      relax_column_count: true,
      ignore_last_delimiters: LIMITS.columns,
      max_record_size: 2 ** 20,
      to: most,
      on_record(record: string[], { records, empty_lines, bytes }) {
        const cells = record.map((cell) => cell.trim());
        if (cells.some(Boolean)) visit({ cells, number: rowsBefore + records + empty_lines, end: start + bytes });
        return null;
      },
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const row = rowsBefore + Number(error.records) + Number(error.empty_lines) + 1;
    const cause =
      error.code === 'CSV_MAX_RECORD_SIZE' ? 'is over 1 MiB long, or opens a quote that is' : 'opens a quote that is';
    throw malformed(`Row ${row} ${cause} never closed. Close it, or save the file again as CSV.`);
  }
}
