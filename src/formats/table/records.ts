import { CsvError, parse } from 'csv-parse/sync';
import { malformed } from '../../errors.js';
import { LIMITS } from '../../limits.js';
import { isDigit, LINE_FEED, RETURN } from '../json/cursor.js';

export interface Row {
  readonly cells: string[];
  /** From 1, counting empty rows, as a spreadsheet does. */
  readonly number: number;
}

/** Small, so that parsed records die young. With 64 KiB, collecting them took a third of the time on short rows. */
const CHUNK_BYTES = 2048;

/**
 * The rows that have any text, their cells trimmed. They are parsed a chunk at a time: all at once would fill the
 * memory, and the parser's callback for each record takes longer than the parsing.
 */
export function* rowsOf(text: Buffer, delimiter: string, rowsToSkip: number): Generator<Row> {
  let number = 0;
  for (let start = 0, size = CHUNK_BYTES; start < text.length; ) {
    const end = endOfLine(text, start + size);
    const { records, fault } = parseChunk(text.subarray(start, end), delimiter);
    // The chunk may have ended within a quoted cell.
    if (fault === 'CSV_QUOTE_NOT_CLOSED' && end < text.length) {
      size *= 2;
      continue;
    }
    for (const record of records) {
      const cells = record.map((cell) => cell.trim());
      if (++number > rowsToSkip && cells.some(Boolean)) yield { cells, number };
    }
    if (fault !== undefined) {
      const cause = fault === 'CSV_MAX_RECORD_SIZE' ? 'is over 1 MiB long, or opens a quote' : 'opens a quote';
      throw malformed(`Row ${number + 1} ${cause} that is never closed. Close it, or save the file again as CSV.`);
    }
    start = end;
    size = CHUNK_BYTES;
  }
}

/** A quick lower bound on what `rowsOf` gives: where nothing is quoted, every line with a digit is a row. */
export function leastRowsOf(text: Buffer, rowsToSkip: number): number {
  if (text.includes('"')) return 0;
  let rows = 0;
  for (let start = 0, number = 1; start < text.length; number++) {
    const end = endOfLine(text, start);
    while (start < end && !isDigit(text[start])) start++;
    if (start < end && number > rowsToSkip) rows++;
    start = end;
  }
  return rows;
}

function endOfLine(text: Buffer, from: number): number {
  let at = from;
  while (at < text.length && text[at] !== LINE_FEED && text[at] !== RETURN) at++;
  return at + (text[at] === RETURN && text[at + 1] === LINE_FEED ? 2 : 1);
}

/** With a fault come the records before it. */
function parseChunk(chunk: Buffer, delimiter: string, to?: number): { records: string[][]; fault?: string } {
  try {
    const records = parse(chunk, {
      delimiter,
      record_delimiter: ['\r\n', '\n', '\r'],
      ltrim: true,
      // An inch mark in an unquoted cell is text.
      relax_quotes: true,
      relax_column_count: true,
      ignore_last_delimiters: LIMITS.columns,
      max_record_size: 2 ** 20,
      to,
    });
    return { records };
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const before = Number(error.records);
    return { records: before > 0 ? parseChunk(chunk, delimiter, before).records : [], fault: error.code };
  }
}
