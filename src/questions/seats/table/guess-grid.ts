import { Chooser } from '../../../tables/guess/choose-columns.js';
import type { Sample, Sampler, Shape } from '../../../tables/guess/sample.js';
import { RANKS, rankOf, readHeader } from '../../../tables/layout/header.js';
import {
  type Column,
  columnsOf,
  filledIn,
  isPlace,
  type Layout,
  type Row,
  type Subject,
  valuesIn,
  widthOf,
  withRole,
} from '../../../tables/layout/layout.js';
import type { Options } from '../../../tables/layout/options.js';
import { areMostlyNumbers, isAbsent, isComment } from '../../../tables/text/cells.js';
import { ROLES } from '../../../tables/text/roles.js';
import { CODES, hasWord, RARELY_VOTES, SOMETHING_ELSE } from '../../../tables/text/words.js';

/** A table with parties down one side and districts along the other. Undefined where it has no column of votes. */
export function guessGrid(sampler: Sampler, subject: Subject, options: Options): Layout | undefined {
  const shape = sampler.samples.map((sample) => gridShapeOf(sample, options)).find(Boolean);
  if (shape === undefined) return undefined;
  const { sample, header } = shape;
  const after = header?.number ?? sampler.after;
  const data = sample.rows.filter(({ number }) => number > after);
  const columns = columnsOf(header?.cells ?? Array<string>(widthOf(data)).fill(''), data);
  const chooser = new Chooser(columns, subject, options);
  const isAsked = ({ index }: Column): boolean => options.votesColumns?.has(index + 1) ?? false;

  const words = chooser.free.filter((column) => !isAsked(column) && !areMostlyNumbers(column.values));
  const isParty = (column: Column): boolean => (rankOf(ROLES.name, column.header) ?? RANKS.weak) <= RANKS.known;
  const parties = chooser.used.name ?? words.find(isParty);
  const places = chooser.used.district ?? words.findLast(isPlace) ?? chooser.free.slice(0, 1).find(isPlace);
  takeSeatsAndBounds(chooser);

  const { district, seats } = chooser.used;
  const asked = options.get('layout');
  const isByDistrict = asked ? asked === 'district-rows' : Boolean(district ?? seats ?? (!parties && places));
  const names = (isByDistrict ? (places ?? parties) : (parties ?? places)) ?? words[0] ?? chooser.free[0];
  const rowsAre = isByDistrict ? 'district' : 'party';
  const isNamed = names === parties || names === places;
  // One column names the rows, whichever of the two options chose it.
  const [role, otherRole] = isByDistrict ? (['district', 'name'] as const) : (['name', 'district'] as const);
  if (names !== undefined && names.index === chooser.used[otherRole]?.index) chooser.move(otherRole, role);
  chooser.take(role, names, isNamed ? RANKS.known : RANKS.cells);

  const votes = options.votesColumns
    ? chooser.free.filter(isAsked)
    : withoutShares(chooser.free.filter((column) => mayHoldVotes(column, header !== undefined)));
  if (votes.length === 0) return undefined;
  const hasSeatsRow = valuesIn(data, names.index).some((name) => rankOf(ROLES.seats, readHeader(name)) !== undefined);
  return {
    subject,
    dialect: sample.dialect,
    header: header?.number ?? null,
    after,
    above: sample.rows.filter(({ number }) => number < after),
    data,
    columns,
    amounts: votes.map((column) => withRole(column, ROLES.votes, options.votesColumns ? RANKS.option : RANKS.cells)),
    used: chooser.used,
    grid: { rowsAre, isSure: Boolean(asked) || isByDistrict || isNamed || hasSeatsRow || options.has('seatsRow') },
  };
}

function takeSeatsAndBounds(chooser: Chooser): void {
  const ranks = chooser.free.flatMap(({ header }) => rankOf(ROLES.seats, header) ?? []);
  // "Red seats" beside "Blue seats" are seats that were won, and no district's.
  const areWon = ranks.length > 1 && ranks.every((rank) => rank === RANKS.part);
  for (const field of ['exempt', 'baseSeats', 'minSeats', 'maxSeats'] as const) chooser.takeByHeader(field);
  if (!areWon) chooser.takeByHeader('seats');
}

/** Shares are the votes only where there is nothing else. */
function withoutShares(columns: Column[]): Column[] {
  const counts = columns.filter(({ header, values }) => !header.isShare && !values.some((cell) => cell.endsWith('%')));
  return counts.some(({ values }) => values.length > 0) ? counts : columns;
}

/** Undefined unless the sample has several columns, and numbers in one of them. */
function gridShapeOf(sample: Sample, options: Options): Shape | undefined {
  const rows = sample.rows.filter(({ cells }) => !isComment(cells[0]) || cells[0] === '#');
  const widest = rows.reduce((most, row) => Math.max(most, filledIn(row)), 0);
  // The header's corner may be empty.
  const isFull = (row: Row): boolean => filledIn(row) >= widest - 1 && widthOf([row]) > 1;
  const first = typeof options.header === 'number' ? sample.rows[0] : rows.find(isFull);
  if (first === undefined || first.cells.length === 1) return undefined;
  const header = options.header === 'none' ? undefined : first;
  const data = rows.filter(({ number }) => number > (header?.number ?? 0));
  return first.cells.some((_, index) => areMostlyNumbers(valuesIn(data, index))) ? { sample, header } : undefined;
}

/** A party may be called "B", but hardly "Code". A column of totals stays, so that it is checked as one. */
function mayHoldVotes(column: Column, needsName: boolean): boolean {
  const { header, values } = column;
  const isSomethingElse = (word: string): boolean => word.length > 1 && word !== 'total' && SOMETHING_ELSE.has(word);
  // "Ward no 3" is a district.
  const isCode = !/\d/.test(header.name) && (hasWord(header, CODES) || hasWord(header, RARELY_VOTES));
  const isOther = isCode || header.words.every(isSomethingElse) || rankOf(ROLES.seats, header) !== undefined;
  const hasName = header.plain !== '' || !needsName;
  const stood = values.filter((cell) => !isAbsent(cell));
  return hasName && !isOther && (stood.length === 0 || areMostlyNumbers(stood));
}
