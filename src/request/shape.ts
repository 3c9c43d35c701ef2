import type { Static, TObject } from '@sinclair/typebox';
import { type Fault, invalid, withFaults } from '../base/errors.js';
import { quote } from '../base/text.js';
import type { FieldOptions } from './fields.js';
import { Oversized, REPEATED, typeOf } from './values.js';

export const MOST_FAULTS = 5;

const TYPE_NAMES: Record<string, string> = {
  number: 'a number',
  integer: 'a whole number',
  string: 'a string',
  boolean: 'true or false',
  array: 'a list',
  object: 'an object',
};

const CHECKS = new WeakMap<TObject, (value: unknown) => unknown>();

/**
 * Returns an object that has a schema's fields and types, and else throws an error that says what to change. It knows
 * our types too: numbers kept as written, and lists in columns. Ranges and items are checked as they are read.
 *
 * The library and the workers need the same checks as the routes. Ajv and TypeBox's compiler generate code at run time,
 * which some hosts forbid. Ajv's defaults also coerce values, and TypeBox's interpreter is too slow.
 */
export function checkShape<Schema extends TObject>(schema: Schema, value: unknown): Static<Schema> {
  const check = CHECKS.get(schema) ?? CHECKS.set(schema, checkOf(schema)).get(schema);
  return check?.(value) as Static<Schema>;
}

function checkOf(schema: TObject): (value: unknown) => unknown {
  const fields = new Map(Object.entries(schema.properties as Record<string, unknown> as Record<string, FieldOptions>));
  const required: readonly string[] = schema.required ?? [];
  const names = [...fields.keys()].join(', ');

  const explain = (name: string, value: unknown): string => {
    const field = fields.get(name);
    if (field === undefined) return `There is no field ${quote(name)}. Remove it, or use one of: ${names}.`;
    if (value === REPEATED) return `The field ${quote(name)} is given twice. Keep one.`;
    if (value === undefined) return `The field ${quote(name)} is required. ${missing(field).cause}`;
    // Only the first type is named: a number may be quoted, but a string is not what is wanted.
    const wanted = field.enum ? `one of ${field.enum.filter(Boolean).join(', ')}` : TYPE_NAMES[field.type[0]];
    return `Give ${wanted}, not ${describe(value)}.`;
  };

  /** The fast path. It visits only the fields that the object has, and not all that the schema has. */
  const isPlainlyRight = (object: Record<string, unknown>): boolean => {
    if (object.constructor !== Object) return false;
    for (const name in object) {
      const field = fields.get(name);
      if (field === undefined || !fits(field, object[name])) return false;
    }
    return required.every((name) => object[name] !== undefined);
  };

  return (value) => {
    if (typeOf(value) !== 'object') throw invalid(`Give an object with the fields ${names}, not ${describe(value)}.`);
    const object = value as Record<string, unknown>;
    if (isPlainlyRight(object)) return object;
    // A misspelt field explains a missing one, so it comes first.
    const wrong = Object.keys(object).filter((name) => !fields.has(name));
    for (const name of required) if (object[name] === undefined) wrong.push(name);
    for (const [name, field] of fields) if (object[name] !== undefined && !fits(field, object[name])) wrong.push(name);
    if (wrong.length === 0) return object;
    const faultOf = (name: string): Fault => ({
      pointer: pointerTo(name),
      detail: explain(name, object[name]),
      ...(object[name] === undefined && fields.has(name) && missing(fields.get(name) as FieldOptions)),
    });
    throw withFaults('INVALID_REQUEST', wrong.slice(0, MOST_FAULTS).map(faultOf));
  };
}

/** Lets the command and the page say in their own words that a field must be given. */
function missing({ type, enum: choices, examples }: FieldOptions): Partial<Fault> {
  const known: unknown[] | undefined = choices ?? (type[0] === 'string' ? examples : undefined);
  const wanted = known ? `one of ${known.filter(Boolean).join(', ')}` : TYPE_NAMES[type[0]];
  return { kind: 'missing-field', cause: `Give ${wanted}.`, choices: [] };
}

function fits({ type, enum: choices }: FieldOptions, value: unknown): boolean {
  if (choices !== undefined) return choices.includes(value);
  const found = typeOf(value);
  return type.includes(found) || (found === 'number' && type.includes('integer'));
}

const pointerTo = (name: string): string => `/${name.replaceAll('~', '~0').replaceAll('/', '~1')}`.slice(0, 250);

export function describe(value: unknown): string {
  if (typeof value === 'string') return quote(value);
  if (value instanceof Oversized && value.type === 'string') return quote(value.opening);
  if (value === null || value === undefined || typeof value === 'boolean') return String(value);
  return TYPE_NAMES[typeOf(value)] ?? `a ${typeof value}`;
}
