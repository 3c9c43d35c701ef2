import { isUtf8 } from 'node:buffer';
import { CLOSE_OBJECT, isDigit, OPEN_LIST, OPEN_OBJECT } from '../../base/ascii.js';
import { invalid, StickDivisionError } from '../../base/errors.js';
import { checkSoFar } from '../../base/limits.js';
import { MeasureScanner } from '../../numbers/notation/measure-scanner.js';
import { Entries } from '../../request/entries.js';
import { decodeString, decodeStringPart, ValueReader } from '../../request/json/value-reader.js';
import { LabelRanges } from '../../request/labels.js';
import { numberSpellings } from '../../request/number-names.js';
import { readText } from '../../request/read-values.js';
import { describe } from '../../request/shape.js';
import { SIZES, SplitRequest } from './schema.js';

/** Reads a JSON object of names and durations, as pytest-split stores them. Undefined for a request. */
export function readDurations(json: Buffer): Entries | undefined {
  if (!isUtf8(json) || !holdsDurations(new ValueReader(json))) return undefined;
  const reader = new ValueReader(json);
  const labels = new LabelRanges(json, decodeString, false);
  const entries = new Entries(SIZES, new Float64Array(0), labels);
  const scanner = new MeasureScanner(decodeStringPart);
  reader.peek();
  for (let more = reader.enter(CLOSE_OBJECT, 1); more; more = reader.next(CLOSE_OBJECT)) {
    const index = entries.length++;
    checkSoFar('The number of names', entries.length, SIZES.most, 'Give fewer.');
    if (index === entries.capacity) entries.grow(reader.at / json.length);
    reader.peek();
    const start = reader.at + 1;
    const name = reader.readString();
    labels.set(index, start, reader.at - 1);
    reader.skipColon();
    const isNumber = isDigit(reader.peek());
    const from = reader.at;
    const value = reader.readValue(1);
    try {
      readText(name, SIZES.labelCharacters);
      if (!(isNumber && scanner.scan(json, from, reader.at) && entries.takeScanned(index, scanner)))
        entries.parseAmount(index, value);
    } catch (error) {
      const { code, message } = error as StickDivisionError;
      throw new StickDivisionError(code, `${describe(name)}, in the input: ${message}`);
    }
  }
  reader.expectEnd();
  const { numbers, firsts } = numberSpellings(labels, entries.length);
  const repeated = numbers.findIndex((name, entry) => firsts[name] !== entry);
  if (repeated >= 0) throw invalid(`The name ${describe(labels.at(repeated))} is given twice. Keep one.`);
  return entries.close();
}

/** A request has a list. Without one, an object holds durations if it has no field of a request, or another number. */
function holdsDurations(reader: ValueReader): boolean {
  if (reader.peek() !== OPEN_OBJECT) return false;
  let [hasField, hasOtherNumber] = [false, false];
  for (let more = reader.enter(CLOSE_OBJECT, 1); more; more = reader.next(CLOSE_OBJECT)) {
    const name = reader.readString();
    reader.skipColon();
    const byte = reader.peek();
    if (byte === OPEN_LIST || name === SIZES.list) return false;
    const isField = Object.hasOwn(SplitRequest.properties, String(name));
    hasField ||= isField;
    hasOtherNumber ||= !isField && isDigit(byte);
    reader.skipValue(1);
  }
  return hasOtherNumber || !hasField;
}
