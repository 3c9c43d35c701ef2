import { type Kind, PARTIES, SIZES, STICKS } from '../../intake/kinds.js';
import { COUNT, ENABLED, EXEMPT, type Headers, LABEL, LENGTH, PARTY, UNIT, VOTES } from './words.js';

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

const STICK_ROLES = [
  role('length', 'amounts', LENGTH),
  role('inches', 'inches', { sure: [], known: new Set() }),
  role('count', 'wholes', COUNT),
  role('label', 'text', LABEL, 'nameColumn'),
  role('unit', 'units', UNIT),
  role('enabled', 'flags', ENABLED),
];

export const STICK_TABLE: Subject = { kind: STICKS, roles: STICK_ROLES };

export const SIZE_TABLE: Subject = { kind: SIZES, roles: STICK_ROLES };

export const PARTY_TABLE: Subject = {
  kind: PARTIES,
  roles: [role('votes', 'amounts', VOTES), role('name', 'text', PARTY), role('exempt', 'flags', EXEMPT)],
};
