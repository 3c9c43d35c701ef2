import type { Static } from '@sinclair/typebox';
import * as Type from '@sinclair/typebox';
import { LIMITS } from '../../base/limits.js';
import { quantity, Timing } from '../../output/answer-fields.js';
import { type ExactNumber, exactNumber, list, object, optional, text } from '../../request/fields.js';

export const Agent = object('Agent', 'Someone who wants cake.', {
  name: optional(text('Repeated in the answer.')),
  values: list<readonly ExactNumber[] | Float64Array>(
    exactNumber('0 or more, spread evenly over the stretch.'),
    LIMITS.stretches,
    'What each of this many equal stretches of the cake is worth to the agent. Not all 0.',
  ),
});

export const CakeRequest = object('CakeRequest', 'Tastes for a cake that reaches from 0 to 1.', {
  agents: list<readonly Static<typeof Agent>[]>(Agent, LIMITS.agents, 'They cut in this order.'),
});
export type CakeRequest = Static<typeof CakeRequest>;

const ends = { from: quantity('Where it starts.'), to: quantity('Where it ends.') };

const Share = object('Share', "One agent's piece.", {
  name: Type.Optional(Type.String({ description: 'As given.' })),
  ...ends,
  value: quantity('Its worth to this agent, as a part of the whole cake.'),
});

export const CakeDivision = object('CakeDivision', 'A division in which nobody prefers the share of another.', {
  shares: Type.Array(Share, { description: 'One for each agent, in input order.' }),
  discarded: Type.Array(object('Discarded', 'Cake that nobody gets.', ends), {
    description: 'From left to right.',
  }),
  timing: Timing,
});
export type CakeDivision = Static<typeof CakeDivision>;
