import { type Static, Type } from '@sinclair/typebox';
import { METHODS } from '../apportionment/methods.js';
import { LIMITS } from '../limits.js';
import { choice, closed, count, exactNumber, flag, list, optional, Timing, text, wholeNumber } from './fields.js';
import { table } from './table-report.js';

export const Party = Type.Object(
  {
    name: optional(text('Repeated in the answer. Names need not differ.')),
    votes: exactNumber('0 or more. A party without votes gets no seat.'),
    exempt: optional(flag('The threshold does not apply to this party.')),
  },
  closed('Party', 'A party, or a state.'),
);

export const ApportionRequest = Type.Object(
  {
    parties: list<readonly Static<typeof Party>[]>(Party, LIMITS.parties, 'Who competes for seats.'),
    seats: wholeNumber('The seats to hand out.', 1),
    method: choice(METHODS, 'The divisor method. `jefferson` is `dhondt`, and `webster` is `sainte-lague`.'),
    firstDivisor: optional(exactNumber('For Sainte-Laguë only: replaces the divisor 1. Above 0 and below 3.')),
    threshold: optional(exactNumber('The share of the votes, from 0 to 1, that a party must reach.', { maximum: 1 })),
    totalVotes: optional(exactNumber('The base of the threshold. By default, the votes of the parties listed.')),
    minSeats: optional(wholeNumber('The seats that every qualifying party holds at the start.', 0)),
  },
  closed('ApportionRequest', 'Votes, and seats to share among them.'),
);
export type ApportionRequest = Static<typeof ApportionRequest>;

const Seats = Type.Object(
  { name: Type.Optional(Type.String({ description: 'As given.' })), seats: count('The seats won.') },
  closed('Seats', "One party's result."),
);

const Tie = Type.Object(
  {
    parties: Type.Array(Type.Integer(), { description: 'The indexes of the parties with equal claims.' }),
    seats: count('The seats contested. The earliest of those parties got them.'),
  },
  closed('Tie', 'Equal claims outnumbered the last seats.'),
);

export const Apportionment = Type.Object(
  {
    parties: Type.Array(Seats, { description: 'Every party, in input order.' }),
    tie: Type.Union([Tie, Type.Null()], { description: 'Null unless input order decided a seat.' }),
    method: choice(METHODS, 'As given.'),
    table,
    timing: Timing,
  },
  closed('Apportionment', 'The seats of each party.'),
);
export type Apportionment = Static<typeof Apportionment>;
