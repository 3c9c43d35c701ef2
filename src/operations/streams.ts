import { SeatList } from './seat-list.js';

/** An answer whose long lists may be streams: each row is made as it is written, and can be read once. */
export type Streamed<Answer> = Answer extends unknown ? { [Field in keyof Answer]: StreamOf<Answer[Field]> } : never;

type StreamOf<Value> = Value extends (infer Row extends object)[] ? Iterable<Streamed<Row>> : Value;

export const isStream = (value: unknown): value is Iterable<object> =>
  typeof value === 'object' && value !== null && value.constructor !== Object && !Array.isArray(value);

export function hasStream(object: object): boolean {
  for (const name in object) if (isStream(object[name as keyof object])) return true;
  return false;
}

/** Makes arrays of an answer's streams, in place. */
export function listed<Answer>(answer: Streamed<Answer>): Answer {
  const fields = answer as Record<string, unknown>;
  for (const name in fields) {
    const value = fields[name];
    if (isStream(value)) fields[name] = value instanceof SeatList ? value.asArray() : Array.from(value, listed);
  }
  return answer as Answer;
}
