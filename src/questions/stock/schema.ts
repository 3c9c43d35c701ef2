import type { Static } from '@sinclair/typebox';
import * as Type from '@sinclair/typebox';
import { LIMITS } from '../../base/limits.js';
import { UNITS } from '../../numbers/notation/units.js';
import { quantity } from '../../output/answer-fields.js';
import type { ListKind } from '../../request/entries.js';
import { choice, exactNumber, flag, list, object, optional, text, wholeNumber } from '../../request/fields.js';
import { STRATEGIES } from '../../solver/strategies.js';

const Length = exactNumber(
  'Above 0, and exactly the digits written. A string may be a fraction or carry a unit: `"7/3"`, `"2 1/2"`, `"2.4 m"`, `"10 ft 6 in"`.',
);

export const Stock = object('Stock', 'Sticks of one length.', {
  length: Length,
  count: optional(wholeNumber('How many sticks have this length. 1 by default; may be 0.', 0)),
  label: optional(text('Repeated in the plan.', LIMITS.labelCharacters)),
});

const Entry = Type.Union([Length, Stock]);
type StickList = readonly Static<typeof Entry>[] | Float64Array;

/** Fields that the requests about sticks share. */
export const stockFields = {
  sticks: list<StickList>(Entry, LIMITS.entries, 'Lengths, or objects with a length. At least one stick in all.'),
  plan: optional(flag('Also list what happens to each entry.')),
  unit: optional(choice(UNITS, 'The unit of bare numbers and of the answer.')),
  strategy: optional(choice(STRATEGIES, "`auto` by default, or one of the paper's six. All give the same answer.")),
};

/** Fields that their answers, or the rows of their plans, share. */
export const answerFields = {
  label: Type.Optional(Type.String({ description: 'As given.' })),
  length: quantity("The entry's length."),
  unit: Type.Optional(choice(UNITS, 'The unit of every length here, if the request had any.')),
  strategy: choice(STRATEGIES, 'The strategy that ran.'),
};

export const STICKS: ListKind = {
  list: 'sticks',
  amount: 'length',
  label: 'label',
  labelCharacters: LIMITS.labelCharacters,
  extras: [{ name: 'count', holds: 'whole', absent: 1 }],
  isLength: true,
  allowsZero: false,
  hasStart: false,
  most: LIMITS.entries,
  schema: Stock,
};
