import type { Static } from '@sinclair/typebox';
import * as Type from '@sinclair/typebox';
import { LIMITS } from '../../base/limits.js';
import { UNITS } from '../../numbers/notation/units.js';
import {
  choice,
  closed,
  count,
  exactNumber,
  flag,
  list,
  optional,
  quantity,
  Timing,
  text,
  wholeNumber,
} from '../../request/fields.js';
import { STRATEGIES } from '../../solver/strategies.js';
import { table } from '../../tables/layout/report-schema.js';

export const Length = exactNumber(
  'Above 0, and exactly the digits written. A string may be a fraction or carry a unit: `"7/3"`, `"2 1/2"`, `"2.4 m"`, `"10 ft 6 in"`.',
);

export const Stock = Type.Object(
  {
    length: Length,
    count: optional(wholeNumber('How many sticks have this length. 1 by default; may be 0.', 0)),
    label: optional(text('Repeated in the plan.')),
  },
  closed('Stock', 'Sticks of one length.'),
);

const Entry = Type.Union([Length, Stock]);

/** What /solve and /evaluate both take. */
export const cuttingFields = {
  sticks: list<readonly Static<typeof Entry>[] | Float64Array>(
    Entry,
    LIMITS.entries,
    'Lengths, or objects with a length. At least one stick in all.',
  ),
  k: wholeNumber('The number of equal pieces wanted.', 1),
  plan: optional(flag('Also list what happens to each entry.')),
  kerf: optional(exactNumber('The length that each cut destroys. 0 by default.')),
  trim: optional(exactNumber('The length lost at each end of a stick that is used, saw cut included. 0 by default.')),
  surplus: optional(
    choice(['cut', 'keep'], '`cut`, the default, leaves nothing longer than a piece. `keep` makes just k pieces.'),
  ),
  minOffcut: optional(
    exactNumber("With `keep` only: the shortest leftover that is kept. By default a piece's length."),
  ),
  unit: optional(choice(UNITS, 'The unit of bare numbers and of the answer.')),
};

export const SolveRequest = Type.Object(
  {
    ...cuttingFields,
    step: optional(exactNumber('The cut length must be a multiple of this. Above 0.')),
    strategy: optional(choice(STRATEGIES, "`auto` by default, or one of the paper's six. All give the same answer.")),
  },
  closed('SolveRequest', 'Sticks to divide.'),
);
export type SolveRequest = Static<typeof SolveRequest>;

export const PlanRow = Type.Object(
  {
    entry: Type.Optional(count("With `keep`: the entry's index.")),
    label: Type.Optional(Type.String({ description: 'As given.' })),
    length: quantity("The entry's length."),
    count: count('The sticks of this row.'),
    pieces: count('Pieces of the cut length from one such stick.'),
    cuts: count('Cuts in one such stick.'),
    leftover: quantity('What is left of one such stick.'),
    kept: Type.Optional(Type.Boolean({ description: 'With `keep`: whether the leftover goes back on the rack.' })),
  },
  closed('PlanRow', 'What happens to one entry, or with `keep` to those of its sticks that fare alike.'),
);
export type PlanRow = Static<typeof PlanRow>;

/** What cutting at a feasible length comes to. */
export const Outcome = Type.Object({
  cutLength: quantity('The length of the equal pieces.'),
  cuts: count('Cuts in all sticks.'),
  maximalPieces: count('Pieces of the cut length. No piece may stay longer, so this can exceed k, except with `keep`.'),
  wastePieces: count('Pieces beyond k, and leftovers that are not kept.'),
  waste: quantity('All length that is neither in the k pieces nor kept. Kerf and trim are part of it.'),
  kept: Type.Optional(quantity('With `keep`: the length of the unused sticks and of the leftovers that are kept.')),
  unit: Type.Optional(choice(UNITS, 'The unit of every length here, if the request had any.')),
  plan: Type.Optional(
    Type.Array(PlanRow, {
      description: 'A row for each entry, in input order. With `keep` up to three: cut fully, cut in part, untouched.',
    }),
  ),
});
export type Outcome = Static<typeof Outcome>;

export const Solution = Type.Object(
  {
    ...Outcome.properties,
    strategy: choice(STRATEGIES, 'The strategy that ran.'),
    candidates: Type.Optional(
      count("For the paper's strategies, the size of the candidate multiset; 0 if the cut-off length is optimal."),
    ),
    table,
    timing: Timing,
  },
  closed('Solution', 'The longest length that gives k pieces, which also takes the fewest cuts.'),
);
export type Solution = Static<typeof Solution>;
