import type { TObject } from '@sinclair/typebox';
import { REPEATED } from '../schemas/values.js';

/** A query's parameters as the fields of a schema. A flag is `true` or `false`, and all else stays text. */
export function readQuery(search: string, { properties }: TObject): Record<string, unknown> {
  const query = new Map<string, unknown>();
  for (const [name, text] of new URLSearchParams(search)) {
    const isFlag = Object.hasOwn(properties, name) && properties[name].type.includes('boolean');
    const value = isFlag && (text === 'true' || text === 'false') ? text === 'true' : text;
    query.set(name, query.has(name) ? REPEATED : value);
  }
  return Object.fromEntries(query);
}
