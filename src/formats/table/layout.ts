import { invalid, quote, StickDivisionError } from '../../errors.js';
import { type Column, cellsFor, chooseColumns, noColumn, type Query, type Roles } from './columns.js';
import { type Row, rowsOf } from './records.js';

export interface Layout {
  readonly delimiter: string;
  /** The number of rows before the data. */
  readonly after: number;
  readonly hasHeader: boolean;
  readonly width: number;
  readonly columns: Column[];
}

// In a single column nothing shows the delimiter, and a comma is then part of a number. So the comma comes last.
const DELIMITERS = ['\t', ';', '|', ','];
const MOST_ROWS_ABOVE_HEADER = 100;

export const looksLikeNumber = (cell = ''): boolean =>
  /^[-+'="]*[.,]?[\d¼-¾⅐-⅞]/.test(cell) &&
  (cell.slice(0, 100).match(/[a-z]+/gi) ?? []).every((word) => /^(e|mm|cm|m|in|ft|inch|feet|foot)$/i.test(word));

/** Finds the delimiter and the header together: the reading under which some row names the most columns. */
export function findLayout(text: Buffer, roles: Roles, query: Query): Layout {
  const declared = /^"?sep=(.)"?[,;\t]*(\r\n|\n|\r)/i.exec(text.toString('utf8', 0, 64));
  const after = declared ? 1 : 0;
  const readings = (declared ? [declared[1]] : DELIMITERS).map((delimiter) => firstRows(text, delimiter, after));

  let best: { reading: Reading; header: Row; score: number } | undefined;
  for (const reading of readings) {
    for (const header of reading.rows) {
      if (cellsFor(roles[0], header.cells, query).length === 0) continue;
      const named = roles.filter((role) => cellsFor(role, header.cells, query).length > 0).length;
      const score = named + (header.cells.length > 1 ? 0.5 : 0);
      if (best === undefined || score > best.score) best = { reading, header, score };
    }
  }
  if (best === undefined) return withoutHeader(readings, roles, query, after);

  const { reading, header } = best;
  const columns = chooseColumns(roles, header.cells, query);
  const filled = (row: Row): number => row.cells.filter(Boolean).length;
  const stray = reading.rows.find(
    (row) =>
      row.number < header.number && looksLikeNumber(row.cells[columns[0].index]) && filled(row) >= filled(header),
  );
  if (stray)
    throw invalid(
      `Row ${stray.number} looks like data, but is above the header in row ${header.number}. Move or remove it.`,
    );
  return { delimiter: reading.delimiter, after: header.number, hasHeader: true, width: header.cells.length, columns };
}

interface Reading {
  readonly delimiter: string;
  readonly rows: Row[];
  readonly fault?: StickDivisionError;
}

function firstRows(text: Buffer, delimiter: string, after: number): Reading {
  const rows: Row[] = [];
  try {
    for (const row of rowsOf(text, delimiter, after)) if (rows.push(row) === MOST_ROWS_ABOVE_HEADER) break;
    return { delimiter, rows };
  } catch (fault) {
    // Under the wrong delimiter, quotes need not pair up.
    if (fault instanceof StickDivisionError) return { delimiter, rows, fault };
    throw fault;
  }
}

/** A single column of numbers needs no header. */
function withoutHeader(readings: Reading[], roles: Roles, query: Query, after: number): Layout {
  if (readings.every(({ rows }) => rows.length === 0))
    throw readings[0].fault ?? invalid('The table is empty. Give at least one row.');
  const isChosen = roles.some(({ parameter }) => parameter && query[parameter] !== undefined);
  const single = readings.find(
    ({ rows, delimiter }) =>
      rows.length > 0 &&
      looksLikeNumber(rows[0].cells[0]) &&
      rows.every(({ cells }) => !cells.slice(1).some(Boolean)) &&
      !/[\t;|]|,$/.test(rows[0].cells[0].replaceAll(delimiter, '')),
  );
  if (single === undefined || isChosen) {
    const rows = readings.flatMap((reading) => reading.rows.slice(0, 5));
    const widest = rows.reduce((a, b) => (b.cells.filter(Boolean).length > a.cells.filter(Boolean).length ? b : a));
    throw noColumn(roles[0], widest.cells, query);
  }

  if (single.rows.length === 1 && /\d \d{3}(?![\d/])/.test(single.rows[0].cells[0])) {
    const cause = `The only cell, ${quote(single.rows[0].cells[0])}, could be one number or several.`;
    throw invalid(`${cause} Put each on a line of its own, without spaces.`);
  }
  const byCommas = readings.find(({ delimiter }) => delimiter === ',');
  const isPair = ({ cells }: Row): boolean => cells.length === 2 && /^[1-9]\d*$/.test(cells[1]);
  if (query.decimal === undefined && byCommas?.rows.length && byCommas.rows.every(isPair)) {
    const remedy = 'For two, add a header row. For one, add decimal=comma or decimal=point to the query.';
    throw invalid(`Every row has a comma and there is no header, so this could be one column or two. ${remedy}`);
  }
  return {
    delimiter: single.delimiter,
    after,
    hasHeader: false,
    width: 1,
    columns: [{ role: roles[0], index: 0, header: 'A' }],
  };
}
