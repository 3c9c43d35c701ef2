import type { TObject } from '@sinclair/typebox';

/** An optional field of an entry, such as `count`. It gets a column only once an entry has a value other than `absent`. */
export interface Extra {
  readonly name: string;
  readonly holds: 'whole' | 'flag';
  readonly absent: number;
}

/** Describes one kind of list, such as sticks or parties: its fields and its limits. */
export interface ListKind {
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
  /** The schema of an entry that is an object. */
  readonly schema: TObject;
}
