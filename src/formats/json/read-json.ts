import { isUtf8 } from 'node:buffer';
import { malformed } from '../../errors.js';
import type { Kind } from '../../intake/kinds.js';
import { OPEN_LIST } from '../../notation/ascii.js';
import { hasUtf8Mark } from '../encoding.js';
import { EntriesReader } from './read-entries.js';
import { ValueReader } from './value-reader.js';

/** Reads a list of the request in a way of its own, from the cursor on. */
export type ListReader = (cursor: ValueReader, depth: number) => unknown;

/** The lists of a request that have such a reader, by their field. */
export type Lists = ReadonlyMap<string, ListReader>;

export const inColumns = (kind: Kind): Lists =>
  new Map([[kind.list, (cursor, depth) => new EntriesReader(cursor, kind).read(depth, true)]]);

/**
 * Reads UTF-8 JSON, and accepts exactly what `JSON.parse` accepts. Unlike that, it keeps every digit of a number,
 * marks a field given twice, and makes no object for an item of a list, which bounds its memory.
 */
export function readJson(bytes: Buffer, lists?: Lists): unknown {
  if (!isUtf8(bytes)) throw malformed('The text is not UTF-8. Save it as UTF-8, or name its charset in Content-Type.');
  const cursor = new ValueReader(bytes, hasUtf8Mark(bytes) ? 3 : 0);
  const value = cursor.readValue(0, (name, depth) =>
    cursor.peek() === OPEN_LIST ? lists?.get(name)?.(cursor, depth + 1) : undefined,
  );
  cursor.expectEnd();
  return value;
}
