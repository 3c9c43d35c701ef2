import { ROLES } from '../../../column-roles.js';
import { areMostlyNumbers, isAbsent, isComment } from '../cells.js';
import { columnsOf, filledIn, valuesIn, widthOf } from '../columns.js';
import { RANKS, rankOf, readHeader } from '../header.js';
import type { Column, Layout } from '../layout.js';
import type { Options } from '../options.js';
import { DISTRICT_TABLE } from '../subjects.js';
import { CODES, hasWord, PLACES, RARELY_VOTES, SOMETHING_ELSE } from '../words.js';
import { Chooser } from './choose-columns.js';
import type { Sample, Sampler } from './sample.js';
import type { Shape } from './shape.js';

const isPlace = ({ header }: Column): boolean => hasWord(header, PLACES);

/** A table with parties down one side and districts along the other. Undefined where it has no column of votes. */
export function guessGrid(sampler: Sampler, options: Options): Layout | undefined {
  const shapes = sampler.samples.map((sample) => shapeOf(sample, options)).filter(({ numeric }) => numeric > 0);
  const isSpaced = ({ sample }: Shape): number => Number(sample.dialect.delimiter === ' ');
  const [best] = shapes.sort((a, b) => isSpaced(a) - isSpaced(b) || b.numeric - a.numeric);
  if (best === undefined) return undefined;
  const { sample, header } = best;
  const after = header?.number ?? sampler.after;
  const data = sample.rows.filter(({ number }) => number > after);
  const columns = columnsOf(header?.cells ?? Array<string>(widthOf(data)).fill(''), data);
  const chooser = new Chooser(columns, DISTRICT_TABLE, options);
  const isAsked = ({ index }: Column): boolean => options.votesColumns?.has(index + 1) ?? false;

  const words = chooser.free.filter((column) => !isAsked(column) && !areMostlyNumbers(column.values));
  const isParty = (column: Column): boolean => (rankOf(ROLES.name, column.header) ?? RANKS.weak) <= RANKS.known;
  const parties = chooser.used.name ?? words.find(isParty);
  const places = chooser.used.district ?? words.findLast(isPlace) ?? chooser.free.slice(0, 1).find(isPlace);
  // "Red seats" beside "Blue seats" are seats that were won, and no district's.
  const seats = chooser.free.filter((column) => rankOf(ROLES.seats, column.header) !== undefined);
  const isSeatsWon = seats.length > 1 && seats.every((column) => rankOf(ROLES.seats, column.header) === RANKS.part);
  for (const { field, holds } of DISTRICT_TABLE.roles.slice(1))
    if (holds !== 'text' && !(field === 'seats' && isSeatsWon)) chooser.takeByHeader(field);

  const { district, seats: seatsColumn } = chooser.used;
  const asked = options.get('layout');
  const isByDistrict = asked ? asked === 'district-rows' : Boolean(district ?? seatsColumn ?? (!parties && places));
  const names = (isByDistrict ? (places ?? parties) : (parties ?? places)) ?? words[0] ?? chooser.free[0];
  const rowsAre = isByDistrict ? 'district' : 'party';
  const isNamed = names === parties || names === places;
  // One column names the rows, whichever of the two options chose it.
  const [role, otherRole] = isByDistrict ? (['district', 'name'] as const) : (['name', 'district'] as const);
  if (names !== undefined && names.index === chooser.used[otherRole]?.index) chooser.move(otherRole, role);
  chooser.take(role, names, isNamed ? RANKS.known : RANKS.cells);

  const numeric = chooser.free.filter((column) =>
    options.votesColumns ? isAsked(column) : mayHoldVotes(column, header !== undefined),
  );
  const counts = numeric.filter(({ header, values }) => !header.isShare && !values.some((cell) => cell.endsWith('%')));
  const votes = options.votesColumns || !counts.some(({ values }) => values.length > 0) ? numeric : counts;
  if (votes.length === 0) return undefined;
  const hasSeatsRow = valuesIn(data, names.index).some((name) => rankOf(ROLES.seats, readHeader(name)) !== undefined);
  return {
    subject: DISTRICT_TABLE,
    dialect: sample.dialect,
    header: header?.number ?? null,
    after,
    above: sample.rows.filter(({ number }) => number < after),
    data,
    columns,
    amounts: votes.map((column) => ({
      ...column,
      role: ROLES.votes,
      rank: options.votesColumns ? RANKS.option : RANKS.cells,
    })),
    used: chooser.used,
    grid: { rowsAre, isSure: Boolean(asked) || isByDistrict || isNamed || hasSeatsRow || options.has('seatsRow') },
  };
}

/** The header is the first row that is nearly as wide as the table: its corner may be empty. */
function shapeOf(sample: Sample, options: Options): Shape & { numeric: number } {
  const rows = sample.rows.filter(
    ({ cells }, at) => !isComment(cells[0]) || cells[0] === '#' || (at === 0 && options.header),
  );
  const widest = rows.reduce((most, row) => Math.max(most, filledIn(row)), 0);
  const at = options.header ? 0 : rows.findIndex((row) => filledIn(row) >= widest - 1 && widthOf([row]) > 1);
  const header = options.header === 'none' ? undefined : rows[at];
  const data = rows.slice(at + Number(header !== undefined));
  const numeric = rows[at]?.cells.filter((_, index) => areMostlyNumbers(valuesIn(data, index))).length ?? 0;
  return { sample, header, numeric: (rows[at]?.cells.length ?? 0) > 1 ? numeric : 0 };
}

/** A party may be called "B", but hardly "Code". A column of totals stays, so that it is checked as one. */
function mayHoldVotes(column: Column, needsName: boolean): boolean {
  const { header, values } = column;
  const isSomethingElse = (word: string): boolean => word.length > 1 && word !== 'total' && SOMETHING_ELSE.has(word);
  // "Ward no 3" is a district.
  const isCode = !/\d/.test(header.name) && (hasWord(header, CODES) || hasWord(header, RARELY_VOTES));
  const isOther = isCode || header.words.every(isSomethingElse) || rankOf(ROLES.seats, header) !== undefined;
  const hasName = header.plain !== '' || header.isShare || !needsName;
  const stood = values.filter((cell) => !isAbsent(cell));
  return hasName && !isOther && (stood.length === 0 || areMostlyNumbers(stood));
}
