import type { Static } from '@sinclair/typebox';
import * as Type from '@sinclair/typebox';
import { closed, exactNumber, optional, Timing, wholeNumber } from '../../request/fields.js';
import { table } from '../../tables/layout/report-schema.js';
import { cuttingFields, Outcome } from './schema.js';

export const EvaluateRequest = Type.Object(
  {
    ...cuttingFields,
    k: optional(wholeNumber('The number of pieces wanted. By default, all that the length gives.', 1)),
    cutLength: exactNumber('The length to try. Above 0.'),
  },
  closed('EvaluateRequest', 'Sticks, and a length to cut them to.'),
);
export type EvaluateRequest = Static<typeof EvaluateRequest>;

const { maximalPieces, unit } = Outcome.properties;

export const Evaluation = Type.Union(
  [
    Type.Object(
      { feasible: Type.Literal(true), ...Outcome.properties, table, timing: Timing },
      closed('Feasible', 'The length gives k pieces or more, or without k at least one.'),
    ),
    Type.Object(
      { feasible: Type.Literal(false), maximalPieces, unit, table, timing: Timing },
      closed('Infeasible', 'The length gives fewer than k pieces, or without k none.'),
    ),
  ],
  { title: 'Evaluation', description: 'What the length yields.' },
);
export type Evaluation = Static<typeof Evaluation>;
