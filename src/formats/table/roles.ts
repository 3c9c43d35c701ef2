import { BOUNDS } from '../../apportionment/bounds.js';
import { type Kind, PARTIES, SIZES, STICKS } from '../../intake/kinds.js';
import {
  BOUND_HEADERS,
  COUNT,
  ENABLED,
  EXEMPT,
  type Headers,
  LABEL,
  LENGTH,
  PARTY,
  SEATS,
  UNIT,
  VOTES,
} from './words.js';

/** What a column can be read as. */
export interface Role {
  /** Its name in the answer's `table.columns`, and the field that it fills, if it fills one. */
  readonly field: string;
  /** The option that chooses its column. */
  readonly option: string;
  readonly holds: 'amounts' | 'wholes' | 'text' | 'flags' | 'units' | 'inches';
  readonly headers: Headers;
}

/** What a table lists. Its first role is the one that every table must have. */
export interface Subject {
  readonly kind: Kind;
  readonly roles: readonly Role[];
}

const role = (field: string, holds: Role['holds'], headers: Headers, option = `${field}Column`): Role => ({
  field,
  option,
  holds,
  headers,
});

const NO_HEADERS: Headers = { sure: [], known: new Set() };

const STICK_ROLES = [
  role('length', 'amounts', LENGTH),
  role('inches', 'inches', NO_HEADERS),
  role('count', 'wholes', COUNT),
  role('label', 'text', LABEL, 'nameColumn'),
  role('unit', 'units', UNIT),
  role('enabled', 'flags', ENABLED),
];

export const STICK_TABLE: Subject = { kind: STICKS, roles: STICK_ROLES };

export const SIZE_TABLE: Subject = { kind: SIZES, roles: STICK_ROLES };

const PARTY_ROLES = [
  role('votes', 'amounts', VOTES),
  role('name', 'text', PARTY),
  role('exempt', 'flags', EXEMPT),
  ...BOUNDS.map((name) => role(name, 'wholes', BOUND_HEADERS[name])),
];

export const PARTY_TABLE: Subject = { kind: PARTIES, roles: PARTY_ROLES };

/** A row for each district and party. No header alone makes a column the districts: it must group the rows. */
export const DISTRICT_TABLE: Subject = {
  kind: { ...PARTIES, extras: [...PARTIES.extras, { name: 'seats', holds: 'whole', absent: -1 }] },
  roles: [...PARTY_ROLES, role('district', 'text', NO_HEADERS), role('seats', 'wholes', SEATS)],
};
