import { isDigit } from '../../base/ascii.js';
import { LIMITS } from '../../base/limits.js';
import { quote } from '../../base/text.js';
import type { Layout } from '../layout/layout.js';
import type { Options } from '../layout/options.js';
import type { Rows } from '../read/rows.js';
import { isNumber } from '../text/cells.js';
import type { Sheet } from '../text/sheet.js';
import { withoutSections } from './form.js';
import { kindsIn } from './tokens.js';
import type { TypedLines } from './typed-lines.js';
import { mayBeTyped } from './typed-table.js';

// What speaks for typed lines and against a table, where a text could be either.

/** The kinds of a line's tokens, with `1` for every number. */
const outlineOf = (line: string, isVotes = false): string =>
  withoutSections(kindsIn(line, isVotes)).replace(/[nNdLl]/g, '1');
const numbersIn = (outline: string): number => outline.split('1').length - 1;

/** Whether a cell is a length with its count, as `3 x 2400` is and the cross-section `2x4` is not. */
export const isCounted = (cell: string): boolean =>
  /\d/.test(cell) && /^(1[xXS@]1p?|(w:)?1po?1|11p)$/.test(outlineOf(cell));

/** Whether the name in a row of this table has a number in it. That of a file may well have one. */
function hidesNumber(name: string, { subject }: Layout): boolean {
  if (!/\d/.test(name) || /\.[a-z]|\/[a-z]/i.test(name)) return false;
  const kinds = withoutSections(kindsIn(name, !subject.kind.isLength));
  return subject.listing === 'sizes' && kinds.includes('w') ? /[Ll]/.test(kinds) : /[nNdLl]/.test(kinds);
}

/**
 * Whether a guessed table tears a line apart or leaves one of its numbers in a name, as spaces do to `6' 6" oak` and to
 * `3 boards of 2400mm`. One such row is enough, since typed lines read the others too.
 */
export function cutsEntries(layout: Layout, sheet: Sheet, options: Options): boolean {
  const { dialect, header, program, data, subject, columns } = layout;
  const names = columns.map(({ name }) => name);
  const isHeaded = header !== null && !names.some((name) => /^[<>~(]?\d/.test(name));
  if (isHeaded || program || !mayBeTyped(sheet, subject, options) || sheet.text.length > LIMITS.typedBytes)
    return false;
  const rows = dialect.isList ? [data.map(({ cells }) => cells[0])] : data.map(({ cells }) => cells);
  // `8' - 3` may be three boards.
  if (dialect.delimiter !== ' ') return columns.length === 1 && rows.some(([cell]) => /' [-–] \d+$/.test(cell));
  const isVotes = !subject.kind.isLength;
  if (header !== null && names.some((name) => /^[<>~\d].*%$/.test(name))) return true;
  return rows.some((cells) => {
    const numbers = cells.filter((cell, at) => isNumber(cell) && (dialect.isList || columns[at]?.isNumeric));
    if (cells.some((cell) => !isNumber(cell) && hidesNumber(cell, layout))) return true;
    const outline = outlineOf(cells.join(' '), isVotes);
    const isPhrase = subject.listing !== 'sizes' && /^(#|1[wop-]+1$|1q1$|q11$|w+:1[(w])/.test(outline);
    // `Red 1 200` may be 1200 votes.
    if (isVotes && /^\D+ \d{1,3}( \d{3})+$/.test(cells.join(' '))) return true;
    return isPhrase || (!isVotes && numbersIn(outline) < numbers.length);
  });
}

/** From 0 to 1, as for the rows of a table. A line with a colon or a count shows itself as typed; any other might be a row. */
export function qualityOfTyped(texts: readonly string[], { faults, rows }: TypedLines): number {
  const faulty = new Set(faults.map(({ line }) => line));
  const lines = texts.flatMap((text, at) =>
    text.trim() === '' || rows.comments.includes(at + 1)
      ? []
      : { text, outline: outlineOf(text), isFaulty: faulty.has(at + 1) },
  );
  const qualities = lines.map(({ text, outline, isFaulty }): number => {
    const hasSign = /[:=] *\d|\d ?[x×*@] ?\d/.test(text) && !/\d:\d\d|\t|\d[x×]\d+[,;]\S|[,;]\d+[x×]\d/.test(text);
    if (isFaulty) return hasSign || (!/[\t,;|]/.test(text) && numbersIn(outline) > 1) ? 0.6 : 0;
    // In `CDU 31,5` the comma may be a decimal mark, and in `50 m, 3 rolls` no delimiter.
    if (/^[^\t,;\d]* \d+,\d\d? ?%?$/.test(text) || (text.includes(', ') && /^1,(1[wpx]|[qx]1|\(1\))$/.test(outline)))
      return 1;
    return text.includes('\t') ? 0 : hasSign ? 1 : 0.87;
  });
  // Several lines that each have several bare numbers are a table without a header.
  const read = lines.filter(({ isFaulty }) => !isFaulty);
  const isBare = ({ text, outline }: (typeof read)[0]): boolean =>
    /^[wnNd,]*$/.test(withoutSections(kindsIn(text))) &&
    (/11|1,1$|1,1,|1,w+,1/.test(outline) || /^\d+,\d+$/.test(text.trim()));
  const mean = qualities.reduce((sum, quality) => sum + quality, 0) / (qualities.length || 1);
  return read.length > 1 && read.every(isBare) ? mean / 2 : mean;
}

/** The same for a row beneath the sample, which only shows once the table is read. */
export function askAboutNames({ layout, sheet, options, labels, entries, numbers, report }: Rows): void {
  const { dialect, header, program, subject } = layout;
  if (dialect.delimiter !== ' ' || header !== null || program || subject.listing === 'sizes') return;
  if (!mayBeTyped(sheet, subject, options) || report.doubts.has('length-column')) return;
  const { bytes, starts = [], ends = [] } = labels;
  for (let entry = 0; entry < entries.length; entry++) {
    // Only a name with a digit at the start of a word, or after an x, is worth decoding.
    let at = starts[entry];
    while (at < ends[entry] && !(isDigit(bytes[at]) && (bytes[at - 1] < 0x2d || bytes[at - 1] === 0x78))) at++;
    const name = at < ends[entry] ? (labels.at(entry) ?? '') : '';
    if (!hidesNumber(name, layout)) continue;
    const row = numbers[entry];
    const choices = [
      { means: 'numbers in a name are part of it', set: { delimiter: 'space' } },
      { means: 'this is a list of typed lines, and no table', set: { delimiter: 'none' } },
    ];
    report.ask({
      kind: 'typed-line',
      cause: `Row ${row}: ${quote(name)} was read as a name, though it has a number.`,
      choices,
      row,
    });
    return;
  }
}
