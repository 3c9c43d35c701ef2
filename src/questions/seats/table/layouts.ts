import { type Choice, OTHER_WAY } from '../../../base/errors.js';
import { quote } from '../../../base/text.js';
import { Chooser } from '../../../tables/guess/choose-columns.js';
import type { Proposal } from '../../../tables/guess/compete.js';
import { LAYOUT_CHOICES } from '../../../tables/guess/other-readings.js';
import type { Sampler } from '../../../tables/guess/sample.js';
import type { Doubt } from '../../../tables/layout/doubts.js';
import { type Header, RANKS, rankOf, readHeader } from '../../../tables/layout/header.js';
import {
  asRole,
  type Column,
  type Layout,
  MOST_OFFERED,
  type Row,
  type Shape,
  withRole,
} from '../../../tables/layout/layout.js';
import type { Options } from '../../../tables/layout/options.js';
import { areMostlyNumbers, isAbsent, isDate, isNumber } from '../../../tables/text/cells.js';
import { ROLES } from '../../../tables/text/roles.js';
import {
  CODES,
  hasWord,
  PARTIES_PROPER,
  PLACES,
  RARELY_VOTES,
  SOMETHING_ELSE,
  TURNOUT,
} from '../../../tables/text/words.js';
import { placeWordOf } from './place-word.js';

// The layouts that a table with districts may have: a row for each party in each district, or a grid either way round.

/** A district may have many parties before the next begins. */
const ROWS_FOR_DISTRICTS = 2000;

/** Points for how well the cells bear out a layout. Those within `CLOSE` of each other are asked about. */
const FITS = { wholeList: 3, namedGrid: 1.7, likelyList: 1.3, partyRows: 1.3, districtRows: 1, partList: 0 };

export function layoutsWithDistricts(shape: Shape, sampler: Sampler): Proposal[] {
  const { options } = sampler;
  const asked = options.get('layout');
  const mayBeList = asked === 'long' || (asked === undefined && !options.has('votesColumns'));
  const mayBeGrid = asked ? asked !== 'long' : options.has('votesColumns') || !options.has('votesColumn');
  // Names beside one column of numbers are a single election, unless a header names that column as a district.
  const isNamed = shape.header !== null && shape.columns.every(({ name }) => !isNumber(name));
  const fewestColumns = isNamed || asked || options.has('votesColumns') ? 2 : 3;
  const grids = mayBeGrid && shape.columns.length >= fewestColumns ? gridsOf(shape, options) : [];
  return [...(mayBeList || grids.length === 0 ? [listOf(shape, sampler)] : []), ...grids];
}

function listOf(shape: Shape, sampler: Sampler): Proposal {
  const { options } = sampler;
  const chooser = new Chooser(shape, options).takeAll();
  const isLonger = shape.data.length > 100 && shape.columns.length > 2;
  const data = isLonger
    ? sampler.take(shape.dialect, ROWS_FOR_DISTRICTS).rows.filter(({ number }) => number > shape.after)
    : shape.data;
  const hasPairs = takeNamesAndDistricts(chooser, data);
  chooser.takeOnlyText('name');
  const { votes, name, district } = chooser.used;
  const isPartyNamed = name !== undefined && name.rank < RANKS.weak;
  // A column headed "Votes" beside names is one election, and no grid of a single district.
  if (votes ? (name && district) || /^votes?$/.test(votes.header.plain) : hasPairs && isPartyNamed)
    return chooser.propose(FITS.wholeList);
  return chooser.propose(
    hasPairs && name?.rank !== RANKS.weak && !options.has('repeats') ? FITS.likelyList : FITS.partList,
  );
}

/** Takes two columns whose values repeat, though no pair of them does. Returns whether they are such. */
function takeNamesAndDistricts(chooser: Chooser, data: readonly Row[]): boolean {
  const repeats = ({ values }: Column): boolean => new Set(values).size < values.length;
  const cellsOf = (columns: Column[], rows: readonly Row[]): string[] =>
    rows.map(({ cells }) => columns.map(({ index }) => cells[index]).join('\n'));
  // In `District,Ticket,Votes`, the places were taken for the names. In `County,State,Population` that is right.
  const hasOtherDistricts =
    !chooser.isOpen('district') || chooser.texts.some((column) => isPlace(column) && repeats(column));
  const weak = chooser.used.name?.rank === RANKS.weak ? chooser.used.name : undefined;
  if (weak && repeats(weak) && chooser.texts.length > 0 && !hasOtherDistricts) chooser.move('name', 'district');
  // The rows of a district mostly stand together, so the names are the text that changes more often from row to row.
  const changesIn = (column: Column): number =>
    cellsOf([column], data).filter((cell, at, all) => cell !== all[at - 1]).length;
  const texts = chooser.texts.filter(({ values }) => !values.every(isDate));
  const unnamed = chooser.used.district ? texts : texts.filter(repeats).sort((a, b) => changesIn(b) - changesIn(a));
  if (chooser.used.district || unnamed.length > 1) chooser.take('name', unnamed[0], RANKS.cells);
  const { name } = chooser.used;
  if (name === undefined) return false;

  const rows = data.filter(({ cells }) => cells[name.index]);
  const distinct = (...columns: Column[]): number => new Set(cellsOf(columns, rows)).size;
  // A district may be named in its first row alone.
  const separatesNames = (column: Column): boolean =>
    rows.some(({ cells }) => !cells[column.index]) || distinct(column, name) === rows.length;
  const candidates = chooser.free.slice(0, 50).sort((a, b) => Number(a.isNumeric) - Number(b.isNumeric));
  const places = candidates.filter(isPlace);
  chooser.take('district', places.find(separatesNames) ?? places[0], RANKS.known);
  if (distinct(name) === rows.length) return false;
  const groupsRows = (column: Column): boolean => {
    const groups = distinct(column);
    // Numbers may repeat by chance, so they must do so more often.
    return (
      groups > 1 && (column.isNumeric ? 2 * groups <= rows.length : groups < rows.length) && separatesNames(column)
    );
  };
  chooser.take('district', candidates.find(groupsRows), RANKS.cells);
  const { district } = chooser.used;
  // Beside a district and a party, the only column of numbers holds the votes, whatever its header.
  const [numbers, other] = chooser.free.filter(({ isNumeric }) => isNumeric);
  if (other === undefined && district && name.rank !== RANKS.weak) chooser.take('votes', numbers, RANKS.cells);
  return district !== undefined && groupsRows(district);
}

/** In Australia an electorate is a district, but over numbers that word is the electoral roll. */
const isPlace = ({ header, isNumeric }: Column): boolean =>
  hasWord(header, PLACES) && !(isNumeric && hasWord(header, TURNOUT));

/** The grid that the options or the headers show, or else both. */
function gridsOf(shape: Shape, options: Options): Proposal[] {
  const chooser = new Chooser(shape, options);
  const { parties, places } = keysOf(chooser, options);
  takeSeatsAndBounds(chooser);
  const { district, seats } = chooser.used;
  const asked = options.get('layout');
  const seatsAsked = options.get('seats')?.split(',') ?? [];
  const hasSeatsRow =
    options.has('seatsRow') || shape.data.some(({ cells }) => namesSeats(readHeader(cells.find(Boolean) ?? '')));
  // Seats that are given by name, or in a list that is not as long as the rows, show the columns to be the districts.
  const fitsColumns =
    seatsAsked.join().includes(':') || (seatsAsked.length > 1 && seatsAsked.length !== shape.data.length);
  const isByDistrict = asked ? asked === 'district-rows' : Boolean(district ?? seats ?? (!parties && places));
  if (isByDistrict || asked || parties || hasSeatsRow || fitsColumns)
    return gridOf(shape, options, isByDistrict ? 'district' : 'party', FITS.namedGrid);
  return [...gridOf(shape, options, 'party', FITS.partyRows), ...gridOf(shape, options, 'district', FITS.districtRows)];
}

/** A party may have the word for seats in its name, as in "Escaños en Blanco, votos". */
export const namesSeats = (header: Header): boolean =>
  rankOf(ROLES.seats, header) !== undefined && rankOf(ROLES.votes, header) === undefined;

/** The columns that may name a grid's rows. */
function keysOf(
  { free, used }: Chooser,
  { votesColumns }: Options,
): Record<'parties' | 'places' | 'other', Column | undefined> {
  const unlisted = free.filter(({ index }) => !votesColumns?.has(index + 1));
  const words = unlisted.filter(({ isNumeric }) => !isNumeric);
  const isParty = ({ header }: Column): boolean => (rankOf(ROLES.name, header) ?? RANKS.weak) <= RANKS.known;
  // Shares name no rows, so a poll may have no such column at all.
  const first = unlisted.find(
    ({ index, values }) => index === free[0].index && !values.some((cell) => /%|^\d+[.,]\d\d?$/.test(cell)),
  );
  return {
    parties: used.name ?? words.find(isParty),
    places: used.district ?? words.findLast(isPlace) ?? unlisted.slice(0, 1).find(isPlace),
    other: words.find(({ values }) => values.length > 0) ?? first,
  };
}

function gridOf(shape: Shape, options: Options, rowsAre: 'party' | 'district', fit: number): Proposal[] {
  const chooser = new Chooser(shape, options);
  const { parties, places, other } = keysOf(chooser, options);
  takeSeatsAndBounds(chooser);
  const [role, otherRole] = rowsAre === 'district' ? (['district', 'name'] as const) : (['name', 'district'] as const);
  const named = rowsAre === 'district' ? (places ?? parties) : (parties ?? places);
  // One column names the rows, whichever of the two options chose it.
  if (named !== undefined && named.index === chooser.used[otherRole]?.index) chooser.move(otherRole, role);
  chooser.take(role, named ?? other, named ? RANKS.known : RANKS.cells);
  const { votesColumns } = options;
  const votes = votesColumns
    ? chooser.free.filter(({ index }) => votesColumns.has(index + 1))
    : withoutShares(chooser.free.filter((column) => mayHoldVotes(column, shape.header !== null)));
  if (!votes.some(({ isNumeric }) => isNumeric) && votesColumns === undefined) return [];
  const amounts = votes.map((column) => withRole(column, ROLES.votes, votesColumns ? RANKS.option : RANKS.cells));
  // A header may have an empty corner, but a row of data has a name.
  const corner = shape.header === null && shape.data[0].cells[chooser.used[role]?.index ?? 0] === '';
  return [{ ...chooser.propose(fit - Number(corner)), amounts, rowsAre }];
}

function takeSeatsAndBounds(chooser: Chooser): void {
  const ranks = chooser.free.flatMap(({ header }) =>
    namesSeats(header) ? (rankOf(ROLES.seats, header) as number) : [],
  );
  // "Red seats" beside "Blue seats", or "Seats" after each party, are seats that were won, and no district's.
  const areWon = ranks.length > 2 || (ranks.length > 1 && ranks.every((rank) => rank === RANKS.part));
  for (const field of ['exempt', 'baseSeats', 'minSeats', 'maxSeats'] as const) chooser.takeByHeader(field);
  if ((ranks.length > 0 && !areWon) || ranks.filter((rank) => rank < RANKS.part).length === 1)
    chooser.takeByHeader('seats');
}

/** Shares are the votes only where there is nothing else. */
function withoutShares(columns: Column[]): Column[] {
  const isShare = ({ header, values }: Column): boolean => header.isShare || values.some((cell) => cell.endsWith('%'));
  const counts = columns.filter((column) => !isShare(column));
  // Beside the shares of several parties, a single count is the size of a poll's sample or the like.
  const filled = counts.filter(({ values }) => values.length > 0).length;
  return filled > 1 || columns.length - counts.length < 2 ? (filled > 0 ? counts : columns) : columns.filter(isShare);
}

/** A party may be called "B", but hardly "Code". A column of totals stays, so that it is checked as one. */
function mayHoldVotes({ header, values }: Column, needsName: boolean): boolean {
  const isSomethingElse = (word: string): boolean => word.length > 1 && word !== 'total' && SOMETHING_ELSE.has(word);
  // A header with a digit, such as "Ward no 3", is a district.
  const isCode = !/\d/.test(header.name) && (hasWord(header, CODES) || hasWord(header, RARELY_VOTES));
  const isOther = isCode || header.words.every(isSomethingElse) || namesSeats(header);
  const stood = values.filter((cell) => !isAbsent(cell));
  return (header.plain !== '' || !needsName) && !isOther && (stood.length === 0 || areMostlyNumbers(stood));
}

/** A list with districts needs a column for them, and one for the parties. */
export function doubtOfList(layout: Layout, options: Options): Doubt | undefined {
  const { subject, used, rowsAre, columns } = layout;
  const missing =
    subject.listing === 'districts' && !rowsAre && [ROLES.district, ROLES.name].find(({ field }) => !used[field]);
  if (!missing) return undefined;
  const taken = Object.values(used).filter(({ role, rank }) => role !== ROLES.name || rank === RANKS.option);
  const free = columns.filter(
    ({ index }) => !taken.some((column) => column.index === index) && !options.skippedColumns.has(index + 1),
  );
  const [plural, header] = missing === ROLES.name ? ['parties', 'Party'] : ['districts', 'District'];
  return {
    kind: 'no-column',
    cause: `No column holds the ${plural}. Head one ${quote(header)}.`,
    choices:
      columns.length > 2 ? [...free.slice(0, MOST_OFFERED).map((column) => asRole(column, missing)), ...AS_GRID] : [],
    overHttp: OTHER_WAY.oneElection.http,
    isFatal: true,
  };
}

export const AS_GRID = [LAYOUT_CHOICES['district-rows'], LAYOUT_CHOICES['party-rows']];

/** The same for one election, where a grid is added up. The likelier way round comes first. */
export function asGridAddedUp({ columns }: Layout): Choice[] {
  const place = placeWordOf(columns);
  if (place === undefined) return AS_GRID;
  const choices = [`a ${place.one}, and each column a party`, `a party, and each column a ${place.one}`].map(
    (rows, at) => ({
      means: `you want to add the ${place.many} up, where each row is ${rows}`,
      set: AS_GRID[at].set,
    }),
  );
  const arePartyRows = !isPlace(columns[0]) && (columns.some(isPlace) || hasWord(columns[0].header, PARTIES_PROPER));
  return arePartyRows ? choices.reverse() : choices;
}
