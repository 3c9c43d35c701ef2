import { isUtf8 } from 'node:buffer';
import { CLOSE_LIST, OPEN_LIST } from '../../base/ascii.js';
import { malformed } from '../../base/errors.js';
import { Districts } from '../../questions/seats/request/districts.js';
import { hasUtf8Mark } from '../encoding.js';
import { type Kind, PARTIES } from '../kinds.js';
import { HeldList } from '../values.js';
import { EntriesReader, fieldsOf } from './read-entries.js';
import { type FieldReader, ValueReader } from './value-reader.js';

/** Reads one list of the request, such as `sticks`, straight into columns. The cursor stands at its opening bracket. */
export type ListReader = (cursor: ValueReader, depth: number) => unknown;

/** The lists of a request that have such a reader, by their field. */
export type Lists = ReadonlyMap<string, ListReader>;

export function inColumns(kind: Kind): Lists {
  const fields = fieldsOf(kind);
  const read: ListReader = (cursor, depth) => {
    const reader = new EntriesReader(cursor, kind, fields);
    reader.read(depth);
    return reader.entries.close();
  };
  return new Map([[kind.list, read]]);
}

/** Stands in for one district's list of parties. The parties themselves go into the columns that all districts share. */
class Share extends HeldList {
  constructor(readonly length: number) {
    super();
  }
}

const PARTY_FIELDS = fieldsOf(PARTIES);

function readDistricts(cursor: ValueReader, depth: number): Districts {
  const districts = new Districts();
  const reader = new EntriesReader(cursor, PARTIES, PARTY_FIELDS);
  const readParties: FieldReader = (name, around) =>
    name === 'parties' && cursor.peek() === OPEN_LIST ? new Share(reader.read(around + 1)) : undefined;
  for (let more = cursor.enter(CLOSE_LIST, depth); more; more = cursor.next(CLOSE_LIST)) {
    const from = reader.entries.length;
    districts.add(cursor.readValue(depth, readParties), from);
  }
  districts.entries = reader.entries.close();
  return districts;
}

export const DISTRICTS_IN_COLUMNS: Lists = new Map([['districts', readDistricts]]);

/**
 * Reads UTF-8 JSON, and accepts exactly what `JSON.parse` accepts. Unlike that, it keeps every digit of a number,
 * marks a field given twice, and makes no object for an item of a list, which bounds its memory.
 */
export function readJson(bytes: Buffer, lists?: Lists, isKnownUtf8 = false): unknown {
  if (!isKnownUtf8 && !isUtf8(bytes)) throw malformed('The text is not UTF-8. Save it as UTF-8, or name its charset.');
  const cursor = new ValueReader(bytes, hasUtf8Mark(bytes) ? 3 : 0);
  const value = cursor.readValue(0, (name, depth) =>
    cursor.peek() === OPEN_LIST ? lists?.get(name)?.(cursor, depth + 1) : undefined,
  );
  cursor.expectEnd();
  return value;
}
