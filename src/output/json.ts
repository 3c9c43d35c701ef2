import { CLOSE_LIST, CLOSE_OBJECT, COMMA, OPEN_LIST, OPEN_OBJECT, QUOTE } from '../base/ascii.js';
import { LabelRanges } from '../request/labels.js';
import { AnswerRows, type AnyColumn, isRatio, type LabelColumn, NumberList } from './columns.js';
import { bytesToEscape, copyLabel } from './copy-label.js';
import { EncodedKey, type Output } from './output.js';
import { writeQuantity, writeWhole } from './write-number.js';

const ESCAPED = bytesToEscape();

/** Each field's name in its quotes, with the colon. The names are those of our own schemas, so they are few. */
const KEYS = new Map<string, EncodedKey>();

export function encodedKey(name: string): EncodedKey {
  const known = KEYS.get(name);
  if (known !== undefined) return known;
  const key = new EncodedKey(`"${name}":`);
  KEYS.set(name, key);
  return key;
}

/** Writes an answer without its closing brace. The caller adds `timing`, which is known only afterwards. */
export function writeOpen(output: Output, answer: object): void {
  let before = OPEN_OBJECT;
  for (const name in answer) {
    const value: unknown = answer[name as keyof object];
    if (value === undefined) continue;
    writeKey(output, before, encodedKey(name));
    writeValue(output, value);
    before = COMMA;
  }
}

/** Writes a field's name, and reserves `room` more bytes for its value. */
export function writeKey(output: Output, before: number, key: EncodedKey, room = 0): void {
  output.reserve(key.length + 8 + room);
  output.bytes[output.at] = before;
  output.at = key.put(output.view, output.at + 1);
}

export function writeValue(output: Output, value: unknown): void {
  if (typeof value === 'number' && Number.isSafeInteger(value) && value >= 0) writeWhole(output, value);
  else if (typeof value === 'string') writeString(output, value);
  else if (typeof value !== 'object' || value === null) output.write(String(value));
  else if (isRatio(value)) writeQuantity(output, value);
  else if (value instanceof AnswerRows) writeRows(output, value);
  else if (value instanceof NumberList) writeNumbers(output, value);
  else if (Symbol.iterator in value) writeItems(output, value as Iterable<unknown>);
  else output.write(JSON.stringify(value));
}

/** A list that is not in columns. Its items may be made as they are written. */
function writeItems(output: Output, items: Iterable<unknown>): void {
  let isFirst = true;
  output.writeByte(OPEN_LIST);
  for (const item of items) {
    if (!isFirst) output.writeByte(COMMA);
    writeValue(output, item);
    isFirst = false;
  }
  output.writeByte(CLOSE_LIST);
}

function writeString(output: Output, text: string): void {
  output.reserve(text.length + 2);
  const { bytes } = output;
  let { at } = output;
  bytes[at++] = QUOTE;
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code > 0x7f || ESCAPED[code] === 1) {
      output.write(JSON.stringify(text));
      return;
    }
    bytes[at++] = code;
  }
  bytes[at++] = QUOTE;
  output.at = at;
}

function writeRows(output: Output, { columns: named, from, to }: AnswerRows<object>): void {
  const keys: EncodedKey[] = [];
  const columns: NonNullable<AnyColumn>[] = [];
  for (const name in named) {
    const column: AnyColumn = named[name as keyof object];
    if (column === undefined) continue;
    keys.push(encodedKey(name));
    columns.push(column);
  }
  output.writeByte(OPEN_LIST);
  for (let row = from; row < to; row++) {
    if (row > from) output.writeByte(COMMA);
    let before = OPEN_OBJECT;
    for (let field = 0; field < columns.length; field++) {
      const column = columns[field];
      if (typeof column === 'function') {
        const value = column(row);
        if (value === undefined) continue;
        writeKey(output, before, keys[field]);
        // In a row, every number is a count.
        if (typeof value === 'number') writeWhole(output, value);
        else writeValue(output, value);
      } else if (!writeLabel(output, before, keys[field], column, row)) continue;
      before = COMMA;
    }
    output.writeByte(CLOSE_OBJECT);
    output.rowsLeft--;
  }
  output.writeByte(CLOSE_LIST);
}

/** False, with nothing written, where the row has no label. */
function writeLabel(output: Output, before: number, key: EncodedKey, column: LabelColumn, row: number): boolean {
  const { labels } = column;
  const entry = column.entryOf(row);
  const bytes = labels instanceof LabelRanges ? labels.bytesOf(entry) : 0;
  if (bytes > 0) {
    // The key and the label fit in this chunk, so the key can be removed again if the label cannot be copied as it is.
    writeKey(output, before, key, bytes + 2);
    const start = output.at - key.length - 1;
    output.bytes[output.at++] = QUOTE;
    if (copyLabel(output, labels, entry, ESCAPED)) {
      output.bytes[output.at++] = QUOTE;
      return true;
    }
    output.at = start;
  }
  const label = labels.at(entry);
  if (label === undefined) return false;
  writeKey(output, before, key);
  writeString(output, label);
  return true;
}

function writeNumbers(output: Output, numbers: NumberList): void {
  for (let index = 0; index < numbers.length; index++) {
    output.writeByte(index === 0 ? OPEN_LIST : COMMA);
    writeQuantity(output, numbers.at(index));
    output.rowsLeft--;
  }
  output.writeByte(CLOSE_LIST);
}

export const closeWithTiming = (solveMs: number, totalMs: number): string =>
  `,"timing":{"solveMs":${solveMs},"totalMs":${totalMs}}}`;
