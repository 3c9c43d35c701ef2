import type { Static } from '@sinclair/typebox';
import * as Type from '@sinclair/typebox';
import { count, quantity, Timing } from '../../../output/answer-fields.js';
import { object, optional, wholeNumber } from '../../../request/fields.js';
import { table } from '../../../tables/layout/report-schema.js';
import { Outcome, SolveRequest } from '../schema.js';

const { sticks, kerf, trim, step, unit } = SolveRequest.properties;

export const CurveRequest = object('CurveRequest', 'Sticks, and a range for the number of pieces.', {
  sticks,
  from: optional(wholeNumber('The fewest pieces to find a length for. 1 by default.', 1)),
  to: wholeNumber('The most pieces to find a length for.', 1),
  kerf,
  trim,
  step,
  unit,
});
export type CurveRequest = Static<typeof CurveRequest>;

export const CurveStep = object('CurveStep', 'What /solve answers where k is `maximalPieces`.', {
  cutLength: Outcome.properties.cutLength,
  maximalPieces: count('Pieces of the cut length. Any longer length gives fewer.'),
  cuts: Outcome.properties.cuts,
  waste: quantity('All length that is not in those pieces. Kerf and trim are part of it.'),
});
export type CurveStep = Static<typeof CurveStep>;

export const Curve = object('Curve', 'How the number of pieces rises as their length falls.', {
  steps: Type.Array(CurveStep, {
    description:
      'A row for each length that /solve gives for some k in the range, longest first. The list ends where the stock gives no more.',
  }),
  unit: Outcome.properties.unit,
  table,
  timing: Timing,
});
export type Curve = Static<typeof Curve>;
