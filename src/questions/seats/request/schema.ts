import type { Static } from '@sinclair/typebox';
import * as Type from '@sinclair/typebox';
import { LIMITS } from '../../../base/limits.js';
import { count, quantity, Timing } from '../../../output/answer-fields.js';
import {
  choice,
  exactNumber,
  field,
  flag,
  list,
  object,
  optional,
  text,
  wholeNumber,
} from '../../../request/fields.js';
import { table } from '../../../tables/layout/report-schema.js';
import { TIE_BREAKS } from '../methods/election.js';
import { METHODS, type Method } from '../methods/methods.js';

const boundsOf = (whose: string) => ({
  baseSeats: optional(wholeNumber(`Seats that ${whose} gets first. The method counts from 0 on top of them.`, 0)),
  minSeats: optional(wholeNumber(`The fewest seats that ${whose} ends with.`, 0)),
  maxSeats: optional(wholeNumber(`The most seats that ${whose} ends with.`, 0)),
});

export const Party = object(
  'Party',
  "A party, or a state. Its bounds override the request's, and its `minSeats` holds even if it does not qualify.",
  {
    name: optional(text('Repeated in the answer. Names need not differ.')),
    votes: exactNumber(
      '0 or more: a count, or a percentage such as `"31%"`. The two do not mix. A party without votes wins no seat.',
    ),
    exempt: optional(flag('The threshold does not apply to this party.')),
    ...boundsOf('this party'),
  },
);

/** What /apportion and /apportion/districts both take. */
const ruleFields = {
  method: field<Method | (string & {})>({
    type: ['string'],
    examples: METHODS,
    description: `One of ${METHODS.join(', ')}. Case, accents and punctuation do not matter.`,
  }),
  firstDivisor: optional(exactNumber('For Sainte-Laguë only: replaces the divisor 1. Above 0 and below 3.')),
  threshold: optional(
    exactNumber('The share of the votes, from 0 to 1 or as in `5%`, that a party must reach.', { maximum: 1 }),
  ),
  totalVotes: optional(
    exactNumber(
      'The base of the threshold. By default, the votes of the parties listed. For percentages it is 100, or their sum if that is larger.',
    ),
  ),
  ...boundsOf('each qualifying party'),
  tieBreak: optional(choice(TIE_BREAKS, 'Who wins a tie, before input order does. `first` by default.')),
};

export const ApportionRequest = object('ApportionRequest', 'Votes, and seats to share among them.', {
  parties: list<readonly Static<typeof Party>[]>(Party, LIMITS.parties, 'Who competes for seats.'),
  seats: wholeNumber('The seats to hand out.', 0),
  ...ruleFields,
});
export type ApportionRequest = Static<typeof ApportionRequest>;

const PartySeats = object('Seats', "One party's result.", {
  name: Type.Optional(Type.String({ description: 'As given.' })),
  seats: count('The seats won.'),
  qualified: Type.Optional(Type.Literal(false, { description: 'Present only for a party that missed the threshold.' })),
});
export type PartySeats = Static<typeof PartySeats>;

const Tie = object('Tie', 'Equal claims outnumbered the last seats.', {
  parties: Type.Array(Type.Integer(), { description: 'The indexes of the parties with equal claims.' }),
  seats: count('The seats contested. `tieBreak` settled who got them.'),
});

export const Apportionment = object('Apportionment', 'The seats of each party.', {
  parties: Type.Array(PartySeats, { description: 'Every party, in input order.' }),
  tie: Type.Union([Tie, Type.Null()], { description: 'Null unless `tieBreak` decided a seat.' }),
  unfilled: count('The seats that stay empty because every qualifying party is at its cap.'),
  divisor: Type.Union([quantity('Votes for a seat.'), Type.Null()], {
    description:
      'To check the seats, divide the votes of each party that qualified by this, round as the method does, and apply any bounds. It is the shortest decimal that works, or null where none does.',
  }),
  method: choice(METHODS, 'The method, in its plain spelling.'),
  table,
  timing: Timing,
});
export type Apportionment = Static<typeof Apportionment>;

const NamedParty = object('NamedParty', 'A party in one district.', {
  ...Party.properties,
  name: text('Parties of one name are the same party.'),
});
type NamedParty = Static<typeof NamedParty>;

export const District = object('District', 'A district with its own seats.', {
  name: optional(text('Repeated in the answer.')),
  seats: ApportionRequest.properties.seats,
  parties: list<readonly NamedParty[]>(NamedParty, LIMITS.parties, 'The limit is for all districts together.'),
  totalVotes: optional(
    exactNumber(
      'All its votes, for the threshold. By default, those of its parties, and at least 100 for percentages.',
    ),
  ),
});

export const DistrictsRequest = object('DistrictsRequest', 'Districts, and the rules for all of them.', {
  districts: list<readonly Static<typeof District>[]>(District, LIMITS.parties, 'Each is apportioned by itself.'),
  ...ruleFields,
  totalVotes: optional(
    exactNumber('With `overall` only: the base of the threshold. By default, the votes of all districts.'),
  ),
  thresholdScope: optional(
    choice(['district', 'overall'], 'Where a party must reach the threshold. In each `district` by default.'),
  ),
});
export type DistrictsRequest = Static<typeof DistrictsRequest>;

const { table: _table, timing: _timing, ...outcome } = Apportionment.properties;

export const DistrictResult = object('DistrictResult', 'The seats in one district.', {
  name: Type.Optional(Type.String({ description: 'As given.' })),
  ...outcome,
});
export type DistrictResult = Static<typeof DistrictResult>;

const PartyTotal = object('PartyTotal', "One party's result.", {
  name: Type.String({ description: 'As first given.' }),
  seats: count('Its seats in all districts.'),
  qualified: Type.Optional(
    Type.Literal(false, { description: 'Present only for a party that missed an `overall` threshold.' }),
  ),
});

export const DistrictsApportionment = object('DistrictsApportionment', 'The seats in each district, and in all.', {
  districts: Type.Array(DistrictResult, { description: 'In input order.' }),
  parties: Type.Array(PartyTotal, { description: 'In order of first appearance.' }),
  method: outcome.method,
  table,
  timing: Timing,
});
export type DistrictsApportionment = Static<typeof DistrictsApportionment>;
