import { CLOSE_LIST, OPEN_LIST } from '../../../base/ascii.js';
import { EntriesReader, fieldsOf } from '../../../request/json/read-entries.js';
import type { FieldReader, ValueReader } from '../../../request/json/value-reader.js';
import { HeldList } from '../../../request/values.js';
import { Districts } from './districts.js';
import { PARTIES } from './parties.js';

const PARTY_FIELDS = fieldsOf(PARTIES);

/** Reads the districts of a JSON body, with the parties of all in one set of columns. */
export function readDistricts(cursor: ValueReader, depth: number): Districts {
  const districts = new Districts();
  const reader = new EntriesReader(cursor, PARTIES, PARTY_FIELDS);
  // A district keeps only the number of its parties.
  const readParties: FieldReader = (name, around) =>
    name === 'parties' && cursor.peek() === OPEN_LIST ? new HeldList(reader.read(around + 1)) : undefined;
  for (let more = cursor.enter(CLOSE_LIST, depth); more; more = cursor.next(CLOSE_LIST)) {
    const from = reader.entries.length;
    districts.add(cursor.readValue(depth, readParties), from);
  }
  districts.entries = reader.entries.close();
  return districts;
}
