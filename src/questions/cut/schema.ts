import type { Static } from '@sinclair/typebox';
import * as Type from '@sinclair/typebox';
import { LIMITS } from '../../base/limits.js';
import { count, quantity, Timing } from '../../output/answer-fields.js';
import type { InColumns } from '../../output/columns.js';
import { choice, exactNumber, flag, object, optional, wholeNumber } from '../../request/fields.js';
import { table } from '../../tables/layout/report-schema.js';
import { answerFields, stockFields } from '../stock/schema.js';

/** What /solve and /evaluate both take. */
const cuttingFields = {
  sticks: stockFields.sticks,
  k: wholeNumber('The number of equal pieces wanted.', 1),
  plan: stockFields.plan,
  kerf: optional(exactNumber('The length that each cut destroys. 0 by default.')),
  trim: optional(exactNumber('The length lost at each end of a stick that is used, saw cut included. 0 by default.')),
  surplus: optional(
    choice(['cut', 'keep'], '`cut`, the default, leaves nothing longer than a piece. `keep` makes just k pieces.'),
  ),
  minOffcut: optional(
    exactNumber("With `keep` only: the shortest leftover that is kept. By default a piece's length."),
  ),
  unit: stockFields.unit,
};

export const SolveRequest = object('SolveRequest', 'Sticks to divide.', {
  ...cuttingFields,
  step: optional(exactNumber('The cut length must be a multiple of this. Above 0.')),
  strategy: stockFields.strategy,
  explain: optional(flag('Also show why no longer length will do, and how the paper arrives at the answer.')),
});
export type SolveRequest = Static<typeof SolveRequest>;

export const PlanRow = object(
  'PlanRow',
  'What happens to one entry, or with `keep` to those of its sticks that fare alike.',
  {
    entry: Type.Optional(count("With `keep`: the entry's index.")),
    label: answerFields.label,
    length: answerFields.length,
    count: count('The sticks of this row.'),
    pieces: count('Pieces of the cut length from one such stick.'),
    cuts: count('Cuts in one such stick.'),
    leftover: quantity('What is left of one such stick.'),
    kept: Type.Optional(Type.Boolean({ description: 'With `keep`: whether the leftover goes back on the rack.' })),
  },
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
  unit: answerFields.unit,
  plan: Type.Optional(
    Type.Array(PlanRow, {
      description: 'A row for each entry, in input order. With `keep` up to three: cut fully, cut in part, untouched.',
    }),
  ),
});
export type Outcome = Static<typeof Outcome>;
export type CutResult = InColumns<Outcome>;

const Candidate = object('Candidate', 'One stick, divided evenly.', {
  entry: count("The entry's index. An entry with a count has its candidates so many times."),
  divisor: count('The number of pieces.'),
  length: quantity('The length of those pieces, allowing for kerf and trim, or 0 if nothing is left of them.'),
});

export const Explanation = object(
  'Explanation',
  'With `explain`: the proof of the answer, and the steps of the paper. Its lengths are those of a piece, allowing for kerf and trim, before rounding to the step, and never below 0.',
  {
    piecesIfLonger: count(
      'The most pieces that any longer length gives, on the step if there is one. It is below k, which proves the answer.',
    ),
    cutOff: quantity('The k-th longest stick, or 0 where there are fewer (Definition 3.7).'),
    lowerBound: Type.Optional(quantity('The lower bound of Lemma 5.2. Absent where the cut-off is optimal.')),
    upperBound: Type.Optional(quantity('The upper bound of Lemma 5.2. Absent where the cut-off is optimal.')),
    candidates: Type.Optional(
      Type.Array(Candidate, {
        maxItems: LIMITS.listedCandidates,
        description:
          "For the paper's strategies: the candidates, longest first. Of more than 1,000, only the longest are listed. None where the cut-off is optimal.",
      }),
    ),
    rank: Type.Optional(
      count('The place of the selected candidate among all, from 1 for the longest (Corollary 4.5).'),
    ),
  },
);
export type Explanation = Static<typeof Explanation>;

export const Solution = object(
  'Solution',
  'The longest length that gives k pieces, which also takes the fewest cuts.',
  {
    ...Outcome.properties,
    strategy: answerFields.strategy,
    candidates: Type.Optional(
      count("For the paper's strategies, the size of the candidate multiset; 0 if the cut-off length is optimal."),
    ),
    explanation: Type.Optional(Explanation),
    table,
    timing: Timing,
  },
);
export type Solution = Static<typeof Solution>;

export const EvaluateRequest = object('EvaluateRequest', 'Sticks, and a length to cut them to.', {
  ...cuttingFields,
  k: optional(wholeNumber('The number of pieces wanted. By default, all that the length gives.', 1)),
  cutLength: exactNumber('The length to try. Above 0.'),
});
export type EvaluateRequest = Static<typeof EvaluateRequest>;

const { maximalPieces, unit } = Outcome.properties;

export const Evaluation = Type.Union(
  [
    object('Feasible', 'The length gives k pieces or more, or without k at least one.', {
      feasible: Type.Literal(true),
      ...Outcome.properties,
      table,
      timing: Timing,
    }),
    object('Infeasible', 'The length gives fewer than k pieces, or without k none.', {
      feasible: Type.Literal(false),
      maximalPieces,
      longestFeasible: Type.Optional(
        quantity('The longest length that gives enough, as /solve finds it. Absent where no length does.'),
      ),
      unit,
      table,
      timing: Timing,
    }),
  ],
  { title: 'Evaluation', description: 'What the length yields.' },
);
export type Evaluation = Static<typeof Evaluation>;
