import type { Static } from '@sinclair/typebox';
import * as Type from '@sinclair/typebox';
import { LIMITS } from '../../base/limits.js';
import { closed, type ExactNumber, exactNumber, list, optional, quantity, Timing, text } from '../../request/fields.js';

export const Agent = Type.Object(
  {
    name: optional(text('Repeated in the answer.')),
    values: list<readonly ExactNumber[] | Float64Array>(
      exactNumber('0 or more, spread evenly over the stretch.'),
      LIMITS.stretches,
      'What each of this many equal stretches of the cake is worth to the agent. Not all 0.',
    ),
  },
  closed('Agent', 'Someone who wants cake.'),
);

export const CakeRequest = Type.Object(
  { agents: list<readonly Static<typeof Agent>[]>(Agent, LIMITS.agents, 'They cut in this order.') },
  closed('CakeRequest', 'Tastes for a cake that reaches from 0 to 1.'),
);
export type CakeRequest = Static<typeof CakeRequest>;

const ends = { from: quantity('Where it starts.'), to: quantity('Where it ends.') };

const Share = Type.Object(
  {
    name: Type.Optional(Type.String({ description: 'As given.' })),
    ...ends,
    value: quantity('Its worth to this agent, as a part of the whole cake.'),
  },
  closed('Share', "One agent's piece."),
);

export const CakeDivision = Type.Object(
  {
    shares: Type.Array(Share, { description: 'One for each agent, in input order.' }),
    discarded: Type.Array(Type.Object(ends, closed('Discarded', 'Cake that nobody gets.')), {
      description: 'From left to right.',
    }),
    timing: Timing,
  },
  closed('CakeDivision', 'A division in which nobody prefers the share of another.'),
);
export type CakeDivision = Static<typeof CakeDivision>;
