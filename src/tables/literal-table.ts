import { isUtf8 } from 'node:buffer';
import { LINE_FEED, NUL, RETURN } from '../base/ascii.js';
import { invalid, malformed } from '../base/errors.js';
import { toUtf8 } from '../request/encoding.js';
import { locate } from '../request/faults.js';
import { readLiteral } from '../request/literal.js';
import type { Upload } from '../request/media-types.js';
import { Doubts } from './layout/doubts.js';
import { RANKS } from './layout/header.js';
import { columnsOf, withRole } from './layout/layout.js';
import type { Options } from './layout/options.js';
import { Rows } from './read/rows.js';
import type { TableSpec } from './table-spec.js';
import { ROLES } from './text/roles.js';

/** The options that do not say how to read rows and cells. */
const ALLOWED = ['literal', 'strict', 'repeats'];

/**
 * The rows of a literal list, which takes no part in the competition of readings. `recordEnd` is given by the command,
 * whose names may be any bytes. The routes answer in UTF-8, and so take nothing else.
 */
export function literalRows(upload: Upload & { readonly recordEnd?: number }, spec: TableSpec, options: Options): Rows {
  const { subject } = spec;
  const { recordEnd = LINE_FEED } = upload;
  const stray = Object.keys(spec.options).find(
    (name) => options.has(name) && !ALLOWED.includes(name) && !(name === 'groupColumn' && options.get(name) === 'none'),
  );
  if (stray !== undefined)
    throw locate(`/${stray}`, invalid('A literal list is read in one way only. Leave this out.'));
  const text = toUtf8(upload);
  if (recordEnd === LINE_FEED && text.includes(NUL))
    throw malformed('The list has a zero byte. Only the command, with -z, reads records that end in one.');
  if (recordEnd === NUL && !text.includes(NUL) && text.includes(LINE_FEED))
    throw malformed('With -z each record ends in a zero byte, and this list has none. Write it so, or leave out -z.');
  if (upload.recordEnd === undefined && !isUtf8(text))
    throw malformed('The list is not UTF-8. Name its charset, or use the command, which takes names of any bytes.');

  const columns = columnsOf(['', ''], []);
  const [length, label] = [ROLES.length, ROLES.label].map((role, at) => withRole(columns[at], role, RANKS.option));
  // As in typed lines, a place is a line and has no column.
  const dialect = { delimiter: '\t', lines: [] };
  const layout = {
    subject,
    dialect,
    header: null,
    after: 0,
    above: [],
    data: [],
    columns,
    amounts: [length],
    used: { length, label },
  };
  const source = { sheet: { text }, layout, options, doubts: new Doubts(), otherReadings: () => [] };
  const rows = new Rows(source, Buffer.alloc(0));
  rows.entries = readLiteral(text, recordEnd, subject.kind, rows.most);
  if (rows.entries.length === 0) throw invalid('The list is empty. Give at least one entry.');
  rows.numbers = new Int32Array(rows.entries.length);
  for (let entry = 0; entry < rows.numbers.length; entry++) rows.numbers[entry] = entry + 1;
  if (recordEnd === LINE_FEED && endsInReturns(rows)) {
    const cause = 'The lines seem to end in carriage returns, which were read as part of the names.';
    const choices = [{ means: 'they are line ends', set: { literal: null } }];
    rows.report.ask({ kind: 'line-ends', cause, choices, row: 1 });
  }
  return rows;
}

/** As on Windows, where all names would end in one, or on an old Mac, where the whole list would be one name. */
function endsInReturns({ labels, entries }: Rows): boolean {
  if (entries.length === 1) return /\r\d+\t/.test(labels.at(0) ?? '');
  return (
    labels.ends
      ?.subarray(0, entries.length)
      .every((end) => labels.bytes[end - 1] === RETURN || end === labels.bytes.length) ?? false
  );
}
