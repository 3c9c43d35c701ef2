/** What a table can list. `sizes` are the sticks of /split, and `districts` are parties with their districts. */
export type Listing = 'sticks' | 'sizes' | 'parties' | 'districts';

const LENGTHS: Listing[] = ['sticks', 'sizes'];
const VOTES: Listing[] = ['parties', 'districts'];

type Holds = 'amounts' | 'wholes' | 'text' | 'flags' | 'units';

const role = (title: string, holds: Holds, listings: Listing[], contents: string, option?: string) => ({
  title,
  holds,
  listings,
  contents,
  option,
});

/** Every role that a column can have. The query options, flags, menus and reports are all made from this list. */
const DEFINITIONS = {
  length: role('length', 'amounts', LENGTHS, 'lengths'),
  inches: role('inches', 'amounts', LENGTHS, 'inches, beside a length in feet'),
  start: role('start', 'amounts', ['sizes'], 'starts, where the offsets of each row begin'),
  end: role('end', 'amounts', ['sizes'], 'ends, in place of lengths. An end is exclusive, as in BED'),
  count: role('count', 'wholes', LENGTHS, 'counts'),
  multiplier: role('multiplier', 'wholes', LENGTHS, 'numbers that multiply the counts, such as sets'),
  label: role('label', 'text', LENGTHS, 'labels', 'nameColumn'),
  unit: role('unit', 'units', LENGTHS, "each row's unit"),
  enabled: role('yes or no for using a row', 'flags', LENGTHS, 'yes or no, for whether a row is used'),
  group: role('group', 'text', LENGTHS, 'groups, such as materials. A batch has an instance for each group'),
  votes: role('votes', 'amounts', VOTES, 'votes'),
  name: role('name', 'text', VOTES, "the parties' names"),
  exempt: role('exemption', 'flags', VOTES, 'yes or no, for whether a party is exempt from the threshold'),
  baseSeats: role('base seats', 'wholes', VOTES, 'the seats that each party gets beforehand'),
  minSeats: role('fewest seats', 'wholes', VOTES, "each party's fewest seats"),
  maxSeats: role('most seats', 'wholes', VOTES, "each party's most seats"),
  district: role('district', 'text', ['districts'], 'districts'),
  seats: role('seats', 'wholes', ['districts'], "the districts' seats"),
};

export type RoleName = keyof typeof DEFINITIONS;

export interface Role {
  /** Its key in the answer's `table.columns`. */
  readonly field: RoleName;
  /** The query option that chooses its column. */
  readonly option: string;
  /** For people, as in "Qty is the count" and "the column of counts". */
  readonly title: string;
  readonly contents: string;
  readonly holds: Holds;
  readonly listings: readonly Listing[];
}

export const ROLES = Object.fromEntries(
  Object.entries(DEFINITIONS).map(([field, own]) => [field, { ...own, field, option: own.option ?? `${field}Column` }]),
) as Record<RoleName, (typeof DEFINITIONS)[RoleName] & Role>;

/** The first is the one that every such table needs: the length or the votes. */
export const rolesOf = (listing: Listing): Role[] =>
  Object.values(ROLES).filter(({ listings }) => listings.includes(listing));
