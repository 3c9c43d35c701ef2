import type { SchemaOptions, TObject, TOptional, TProperties, TSchema, TUnsafe } from '@sinclair/typebox';
import * as Type from '@sinclair/typebox';
import type Fraction from 'fraction.js';
import { LIMITS } from '../base/limits.js';

// With `* as`, a bundle gets only the functions that are used. TypeBox's `Type` object would bring in all of them.

/** A number as requests take it. A JavaScript number means the decimal that `String(x)` prints. */
export type ExactNumber = number | string | bigint | Fraction;

export interface FieldOptions extends SchemaOptions {
  type: string[];
  enum?: unknown[];
}

/** A field of a request, in the keywords that `shapeOf` checks. */
export const field = <T>(options: FieldOptions): TUnsafe<T> => Type.Unsafe<T>(options);

/** May be left out, or be null, which means the same. */
export function optional<T>(schema: TUnsafe<T>): TOptional<TUnsafe<T | null | undefined>> {
  const choices = schema.enum && { enum: [...schema.enum, null] };
  return Type.Optional(field<T | null | undefined>({ ...schema, ...choices, type: [...schema.type, 'null'] }));
}

export const exactNumber = (description: string, options?: SchemaOptions): TUnsafe<ExactNumber> =>
  field({ type: ['number', 'string'], minimum: 0, description, ...options });

export const wholeNumber = (description: string, minimum: number): TUnsafe<number | string | bigint> =>
  field({ type: ['integer', 'string'], minimum, maximum: LIMITS.wholeNumber, description });

export const text = (description: string, maxLength: number = LIMITS.textCharacters): TUnsafe<string> =>
  field({ type: ['string'], maxLength, description });

export const flag = (description: string): TUnsafe<boolean> => field({ type: ['boolean'], description });

export const choice = <T extends string>(choices: readonly T[], description: string): TUnsafe<T> =>
  field({ type: ['string'], enum: [...choices], description });

export const list = <Items>(items: TSchema, maxItems: number, description: string, minItems = 1): TUnsafe<Items> =>
  field({ type: ['array'], items, minItems, maxItems, description });

/** An object that takes no other fields. The title names it in OpenAPI. */
export const object = <Fields extends TProperties>(
  title: string,
  description: string,
  fields: Fields,
): TObject<Fields> => Type.Object(fields, { title, description, additionalProperties: false });
