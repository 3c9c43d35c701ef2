import type { Static } from '@sinclair/typebox';
import * as Type from '@sinclair/typebox';
import { LIMITS } from '../limits.js';
import {
  closed,
  count,
  exactNumber,
  flag,
  list,
  optional,
  Quantity,
  quantity,
  Timing,
  text,
  wholeNumber,
} from './fields.js';
import { PlanRow, Solution, SolveRequest, Stock } from './solve.js';
import { table } from './table-report.js';

const Size = exactNumber('As a length of /solve, and may be 0. It may be in bytes: `"1.5 GiB"`.');

export const SplitStock = Type.Object(
  {
    length: Size,
    start: optional(exactNumber('Where the stick begins: its offsets, and the step, count from here. 0 by default.')),
    count: Stock.properties.count,
    label: optional(text('Repeated in the plan, and with each part.')),
  },
  closed('SplitStock', 'Sticks of one length, to be split.'),
);

const Entry = Type.Union([Size, SplitStock]);
const { unit, strategy, plan } = SolveRequest.properties;

export const SplitRequest = Type.Object(
  {
    sticks: list<readonly Static<typeof Entry>[] | Float64Array>(
      Entry,
      LIMITS.entries,
      'Lengths, or objects with a length.',
    ),
    parts: optional(wholeNumber('At most this many parts in all. Give one of `parts`, `cuts` and `maxLength`.', 0)),
    cuts: optional(wholeNumber('At most this many cuts.', 0)),
    maxLength: optional(exactNumber('No part is longer than this. Above 0.')),
    step: optional(exactNumber('Cuts fall on multiples of this. Above 0. With bytes, 1 B by default.')),
    unit,
    strategy,
    plan,
    offsets: optional(flag('Also list where each part starts and ends. Implies `plan`.')),
  },
  closed('SplitRequest', 'Sticks to cover with parts.'),
);
export type SplitRequest = Static<typeof SplitRequest>;

export const SplitRow = Type.Object(
  {
    label: PlanRow.properties.label,
    length: PlanRow.properties.length,
    count: count('The sticks of this entry.'),
    parts: count('The parts of one such stick.'),
    offsets: Type.Optional(
      Type.Array(Quantity, { description: 'The boundaries of those parts, from the stick’s start to its end.' }),
    ),
  },
  closed('SplitRow', 'How one entry is split.'),
);
export type SplitRow = Static<typeof SplitRow>;

export const Split = Type.Object(
  {
    partLength: quantity('No part is longer.'),
    parts: count('The parts of all sticks. They may be fewer than were allowed.'),
    cuts: count('Cuts in all sticks.'),
    unit: Solution.properties.unit,
    plan: Type.Optional(Type.Array(SplitRow, { description: 'A row for each entry, in input order.' })),
    strategy: Solution.properties.strategy,
    table,
    timing: Timing,
  },
  closed('Split', 'Parts that cover every stick, the longest as short as it can be.'),
);
export type Split = Static<typeof Split>;
