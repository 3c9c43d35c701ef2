import type { ListKind } from '../../request/list-kind.js';
import type { Dialect } from '../text/records.js';
import type { Listing, Role, RoleName } from '../text/roles.js';
import type { Header } from './header.js';

/** A row of the sample, which is the first rows of a table. */
export interface Row {
  readonly cells: readonly string[];
  readonly number: number;
}

export interface Column {
  readonly index: number;
  /** Its header, or else its letter. */
  readonly name: string;
  readonly header: Header;
  /** What an option must say to choose it. */
  readonly handle: string;
  /** Its cells in the sample, without the empty ones. */
  readonly values: readonly string[];
}

export interface UsedColumn extends Column {
  readonly role: Role;
  /** What the role rests on: one of `RANKS`. */
  readonly rank: number;
}

/** What a table lists. Its first role is the one that holds the amounts: the lengths or the votes. */
export interface Subject {
  readonly listing: Listing;
  readonly kind: ListKind;
  readonly roles: readonly Role[];
}

/** What the guess proposes. It may be wrong, and then the audit says so. */
export interface Layout {
  readonly subject: Subject;
  readonly dialect: Dialect;
  readonly header: number | null;
  /** The number of rows before the data. */
  readonly after: number;
  /** The rows of the sample that stand before the header or the data, and those of the data. */
  readonly above: readonly Row[];
  readonly data: readonly Row[];
  readonly columns: readonly Column[];
  /** The column of lengths, ends or votes. A grid has many, and a table that cannot be read has none. */
  readonly amounts: readonly UsedColumn[];
  /** The columns that have a role, but for the votes of a grid. */
  readonly used: Readonly<Partial<Record<RoleName, UsedColumn>>>;
  /** For a grid of votes: what a row is, and whether an option or a header says so. */
  readonly grid?: { readonly rowsAre: 'party' | 'district'; readonly isSure: boolean };
}
