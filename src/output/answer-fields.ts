import type { Static, TInteger } from '@sinclair/typebox';
import * as Type from '@sinclair/typebox';
import { object } from '../request/fields.js';

// The schemas of fields that all answers share.

export const count = (description: string): TInteger => Type.Integer({ minimum: 0, description });

export const QuantitySchema = object('Quantity', 'An exact number.', {
  exact: Type.String({
    pattern: '^\\d+(/\\d+)?$',
    examples: ['8/3'],
    description: 'In lowest terms, `p/q` or `p`. Requests take it too.',
  }),
  value: Type.Number({ description: 'The nearest double.', examples: [8 / 3] }),
});

export const quantity = (description: string): typeof QuantitySchema => ({ ...QuantitySchema, description });

export const solveMs = Type.Number({ minimum: 0, description: 'Milliseconds spent checking and solving.' });

export const Timing = object('Timing', 'Also sent as the `Server-Timing` header.', {
  solveMs,
  totalMs: Type.Number({ minimum: 0, description: "Milliseconds from the body's last byte to the answer." }),
});
export type Timing = Static<typeof Timing>;
