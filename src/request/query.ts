import type { TObject } from '@sinclair/typebox';
import { invalid } from '../base/errors.js';
import { quote } from '../base/text.js';
import { checkShape } from './shape.js';
import { REPEATED, WrittenNumber } from './values.js';

/** Python writes `True`, and a checkbox sends `on`. */
const flagIn = (text: string): boolean | undefined =>
  /^(true|on)$/i.test(text) ? true : /^(false|off)$/i.test(text) ? false : undefined;

export const readQuery = (search: string, schema: TObject): Record<string, unknown> =>
  checkShape(schema, valuesInQuery(search, schema));

/** A query's values, unchecked. A flag is true or false, a list repeats its name, and all else stays text. */
export function valuesInQuery(search: string, { properties }: TObject): Record<string, unknown> {
  const query = new Map<string, unknown>();
  for (const [name, text] of new URLSearchParams(search)) {
    const type: string[] = Object.hasOwn(properties, name) ? properties[name].type : [];
    const value = type.includes('boolean') ? (flagIn(text) ?? text) : text;
    if (!query.has(name)) query.set(name, type.includes('array') ? [text] : value);
    else if (type.includes('array')) (query.get(name) as string[]).push(text);
    else query.set(name, type.length > 0 && properties[name].isJoined ? `${query.get(name)},${text}` : REPEATED);
  }
  return Object.fromEntries(query);
}

/** With a JSON body, the query may only repeat the body's fields. Ignoring `?kerf=3` would give a wrong answer. */
export function checkRepeats(search: string, request?: unknown): void {
  if (search === '') return;
  const repeats = ([name, text]: [string, string]): boolean => {
    const value = (request as Record<string, unknown> | null | undefined)?.[name];
    if (typeof value === 'boolean') return value === flagIn(text);
    return value instanceof WrittenNumber
      ? value.text === text
      : typeof value !== 'object' && value !== undefined && String(value) === text;
  };
  if ([...new URLSearchParams(search)].every(repeats)) return;
  throw invalid(`The query ${quote(search)} is not read beside a JSON body. Move its fields into the body.`);
}
