import type { Static } from '@sinclair/typebox';
import * as Type from '@sinclair/typebox';
import { LIMITS } from '../../base/limits.js';
import { count, QuantitySchema, quantity, Timing } from '../../output/answer-fields.js';
import type { ListKind } from '../../request/entries.js';
import { choice, exactNumber, flag, list, object, optional, text, wholeNumber } from '../../request/fields.js';
import { table } from '../../tables/layout/report-schema.js';
import { answerFields, STICKS, Stock, stockFields } from '../stock/schema.js';

const Size = exactNumber('As a length of /solve, and may be 0. It may be in bytes: `"1.5 GiB"`.');

export const SplitStock = object('SplitStock', 'Sticks of one length, to be split.', {
  length: Size,
  start: optional(exactNumber('Where the stick begins: its offsets, and the step, count from here. 0 by default.')),
  count: Stock.properties.count,
  label: optional(text('Repeated in the plan, and with each part.', LIMITS.labelCharacters)),
});

const Entry = Type.Union([Size, SplitStock]);
type SizeList = readonly Static<typeof Entry>[] | Float64Array;
const { unit, strategy, plan } = stockFields;

export const SplitRequest = object('SplitRequest', 'Sticks to cover with parts.', {
  sticks: list<SizeList>(Entry, LIMITS.entries, 'Lengths, or objects with a length.'),
  parts: optional(wholeNumber('At most this many parts in all. Give one of `parts`, `cuts` and `maxLength`.', 0)),
  cuts: optional(wholeNumber('At most this many cuts.', 0)),
  maxLength: optional(
    exactNumber('No part is longer than this. Above 0. Without `span`, it is rounded down to `step`.'),
  ),
  step: optional(exactNumber('Cuts fall on multiples of this. Above 0. With bytes, 1 B by default.')),
  span: optional(
    flag('Lay the sticks end to end in input order, and let a part hold several. Not with `cuts`, or a count above 1.'),
  ),
  whole: optional(flag('Cut no stick, and only share them out in input order. Implies `span`.')),
  reorder: optional(
    flag('Share out whole sticks in any order, which makes the parts more even. Implies `whole`, and needs `parts`.'),
  ),
  unit,
  strategy,
  plan,
  offsets: optional(flag('Also list where each part starts and ends. Implies `plan`.')),
  ends: optional(
    choice(
      ['exclusive', 'inclusive'],
      "Whether an end is the first place after its range, which is the default, or its last, as with pages. It holds for a table's ends, and for those in CSV and text. JSON always has exclusive ends.",
    ),
  ),
});
export type SplitRequest = Static<typeof SplitRequest>;

export const SplitRow = object('SplitRow', 'How one entry is split.', {
  label: answerFields.label,
  length: answerFields.length,
  count: count('The sticks of this entry.'),
  parts: count('The parts of one such stick.'),
  offsets: Type.Optional(
    Type.Array(QuantitySchema, { description: 'The boundaries of those parts, from the stick’s start to its end.' }),
  ),
});
export type SplitRow = Static<typeof SplitRow>;

const Range = object('Range', 'What one part holds of one stick.', {
  entry: count("The entry's index, from 0."),
  label: answerFields.label,
  start: quantity("Where the range begins. Offsets count from the entry's `start`."),
  end: quantity('Where it ends. The next range of the same entry begins here.'),
});
export type Range = Static<typeof Range>;

const Shard = object('Shard', 'One part that may span several sticks.', {
  length: quantity('The length of its ranges together.'),
  ranges: Type.Array(Range, {
    description: 'In input order. An empty stick has a range, of length 0, only with `whole`.',
  }),
});
export type Shard = Static<typeof Shard>;

export const Split = object('Split', 'Parts that cover every stick, the longest as short as it can be.', {
  partLength: quantity('No part is longer. With `span`, the length of the longest part itself.'),
  parts: count('The parts of all sticks. They may be fewer than were allowed.'),
  cuts: count('Cuts inside sticks.'),
  lowerBound: Type.Optional(quantity('With `reorder`: no sharing has a longest part that is shorter than this.')),
  optimal: Type.Optional(Type.Boolean({ description: 'With `reorder`: whether `partLength` equals `lowerBound`.' })),
  emptyEntries: Type.Optional(
    count('Where sticks may be cut: the entries of length 0, which are in no part. Absent if there are none.'),
  ),
  unit: answerFields.unit,
  plan: Type.Optional(Type.Array(SplitRow, { description: 'A row for each entry, in input order.' })),
  shards: Type.Optional(Type.Array(Shard, { description: 'With `span`, in place of `plan`: the parts, in order.' })),
  strategy: answerFields.strategy,
  table,
  timing: Timing,
});
export type Split = Static<typeof Split>;

/** Sticks to split, of which some may be empty. */
export const SIZES: ListKind = { ...STICKS, allowsZero: true, hasStart: true, schema: SplitStock };
