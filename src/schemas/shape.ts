import type { Static, TObject } from '@sinclair/typebox';
import { TypeCompiler, type ValueError, ValueErrorType } from '@sinclair/typebox/compiler';
import { type Fault, invalid, quote, withFaults } from '../errors.js';
import { REPEATED, typeOf } from './values.js';

export const MOST_FAULTS = 5;

const TYPE_NAMES: Record<string, string> = {
  number: 'a number',
  integer: 'a whole number',
  string: 'a string',
  boolean: 'true or false',
  array: 'a list',
  object: 'an object',
};

/** Makes a function that passes an object with a schema's fields and types, and else says what to change. */
export function shapeOf<Schema extends TObject>(schema: Schema): (value: unknown) => Static<Schema> {
  const compiled = TypeCompiler.Compile(schema);
  const fields = Object.keys(schema.properties).join(', ');

  const explain = ({ type, path, value, schema: field }: ValueError): string => {
    const name = path.slice(1).replaceAll('~1', '/').replaceAll('~0', '~');
    if (type === ValueErrorType.ObjectAdditionalProperties) {
      return `There is no field ${quote(name)}. Remove it, or use one of: ${fields}.`;
    }
    if (value === REPEATED) return `The field ${quote(name)} is given twice. Keep one.`;
    // Only the first type is named: a number may be quoted, but a string is not what is wanted.
    const wanted = field.enum ? `one of ${field.enum.filter(Boolean).join(', ')}` : TYPE_NAMES[field.type[0]];
    if (value === undefined) return `The field ${quote(name)} is required. Give ${wanted}.`;
    return `Give ${wanted}, not ${describe(value)}.`;
  };

  return (value) => {
    if (typeOf(value) !== 'object') throw invalid(`Give an object with the fields ${fields}, not ${describe(value)}.`);
    if (compiled.Check(value)) return value;
    // A misspelt field explains a missing one, so it comes first.
    const isUnknown = (error: ValueError): number => Number(error.type === ValueErrorType.ObjectAdditionalProperties);
    const faults = new Map<string, Fault>();
    for (const error of [...compiled.Errors(value)].sort((a, b) => isUnknown(b) - isUnknown(a))) {
      faults.set(error.path, { pointer: error.path.slice(0, 250), detail: explain(error) });
    }
    throw withFaults('INVALID_REQUEST', [...faults.values()].slice(0, MOST_FAULTS));
  };
}

export function describe(value: unknown): string {
  if (typeof value === 'string') return quote(value);
  if (value === null || value === undefined || typeof value === 'boolean') return String(value);
  return TYPE_NAMES[typeOf(value)] ?? `a ${typeof value}`;
}
