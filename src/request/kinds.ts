import { LIMITS } from '../base/limits.js';
import { Stock } from '../questions/cut/schema.js';
import { BOUNDS } from '../questions/seats/methods/seat-bounds.js';
import { Party } from '../questions/seats/request/schema.js';
import { SplitStock } from '../questions/split/schema.js';
import { shapeOf } from './shape.js';

/** An optional field of an entry, such as `count`. It gets a column only once an entry has a value other than `absent`. */
export interface Extra {
  readonly name: string;
  readonly holds: 'whole' | 'flag';
  readonly absent: number;
}

/** Describes one kind of list, such as sticks or parties: its fields and its limits. */
export interface Kind {
  /** The name of the list in a request, such as `sticks`. */
  readonly list: string;
  readonly amount: string;
  readonly label: string;
  readonly extras: readonly Extra[];
  /** A length may carry a unit, and may be given alone: `2400` in place of `{"length": 2400}`. */
  readonly isLength: boolean;
  readonly allowsZero: boolean;
  /** Whether an entry may have `start`, the place where its offsets begin. */
  readonly hasStart: boolean;
  readonly most: number;
  /** Returns the entry if its fields match the schema, and otherwise throws an error that says what is wrong. */
  checkShape(item: unknown): Record<string, unknown>;
}

export const STICKS: Kind = {
  list: 'sticks',
  amount: 'length',
  label: 'label',
  extras: [{ name: 'count', holds: 'whole', absent: 1 }],
  isLength: true,
  allowsZero: false,
  hasStart: false,
  most: LIMITS.entries,
  checkShape: shapeOf(Stock),
};

/** Sticks to split, of which some may be empty. */
export const SIZES: Kind = { ...STICKS, allowsZero: true, hasStart: true, checkShape: shapeOf(SplitStock) };

export const PARTIES: Kind = {
  list: 'parties',
  amount: 'votes',
  label: 'name',
  extras: [
    { name: 'exempt', holds: 'flag', absent: 0 },
    ...BOUNDS.map((name): Extra => ({ name, holds: 'whole', absent: -1 })),
  ],
  isLength: false,
  allowsZero: true,
  hasStart: false,
  most: LIMITS.parties,
  checkShape: shapeOf(Party),
};
