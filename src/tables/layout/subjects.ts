import { type Kind, PARTIES, SIZES, STICKS } from '../../request/kinds.js';
import { type Listing, type Role, rolesOf } from '../text/roles.js';

/** What a table lists. Its first role is the one that holds the amounts: the lengths or the votes. */
export interface Subject {
  readonly listing: Listing;
  readonly kind: Kind;
  readonly roles: readonly Role[];
}

const subject = (listing: Listing, kind: Kind): Subject => ({ listing, kind, roles: rolesOf(listing) });

export const STICK_TABLE = subject('sticks', STICKS);
export const SIZE_TABLE = subject('sizes', SIZES);
export const PARTY_TABLE = subject('parties', PARTIES);

/** Until the rows are grouped, each entry carries the seats of its district. */
export const DISTRICT_TABLE = subject('districts', {
  ...PARTIES,
  extras: [...PARTIES.extras, { name: 'seats', holds: 'whole', absent: -1 }],
});
