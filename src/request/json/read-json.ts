import { isUtf8 } from 'node:buffer';
import { OPEN_LIST } from '../../base/ascii.js';
import { malformed } from '../../base/errors.js';
import { openingOf } from '../content.js';
import { hasUtf8Mark, toUtf8 } from '../encoding.js';
import type { ListKind } from '../entries.js';
import type { Upload } from '../media-types.js';
import { EntriesReader, fieldsOf } from './read-entries.js';
import { ValueReader } from './value-reader.js';

/** Reads one list of the request, such as `sticks`, straight into columns. The cursor stands at its opening bracket. */
export type ListReader = (cursor: ValueReader, depth: number) => unknown;

/** The field of a request that holds its list, and the reader for it. */
export interface ListField {
  readonly field: string;
  readonly read?: ListReader;
}

export function inColumns(kind: ListKind): ListField {
  const fields = fieldsOf(kind);
  const read: ListReader = (cursor, depth) => {
    const reader = new EntriesReader(cursor, kind, fields);
    reader.read(depth);
    return reader.entries.close();
  };
  return { field: kind.list, read };
}

/**
 * Reads UTF-8 JSON, and accepts exactly what `JSON.parse` accepts: property tests compare the two. Unlike that, it
 * keeps every digit, marks a field given twice, and makes no object for an item of a list, which bounds its memory.
 */
export function readJson(bytes: Buffer, list?: ListField, isKnownUtf8 = false): unknown {
  if (!isKnownUtf8 && !isUtf8(bytes)) throw malformed('The text is not UTF-8. Save it as UTF-8, or name its charset.');
  const cursor = new ValueReader(bytes, hasUtf8Mark(bytes) ? 3 : 0);
  const value = cursor.readValue(0, (name, depth) =>
    name === list?.field && cursor.peek() === OPEN_LIST ? list.read?.(cursor, depth + 1) : undefined,
  );
  cursor.expectEnd();
  return value;
}

/** A file of JSON as UTF-8, with a bare list put under `field`. The list is read alone first, so that an error gives its true column. */
export function asJsonObject(upload: Upload, field: string): Buffer {
  const text = toUtf8(upload);
  if (!openingOf(text).startsWith('[')) return text;
  readJson(text);
  return Buffer.concat([Buffer.from(`{"${field}":`), text, Buffer.from('}')]);
}
