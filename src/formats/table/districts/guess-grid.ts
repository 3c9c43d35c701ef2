import { invalid, quote } from '../../../errors.js';
import { at } from '../../../intake/faults.js';
import { looksLikeNumber } from '../cells.js';
import { type Candidate, Chooser, candidatesOf } from '../guess/choose-columns.js';
import { isPlace } from '../guess/doubts.js';
import { RANKS, rankOf, readHeader } from '../guess/header.js';
import { areMostlyNumbers, filledIn, type Row, type Sample, samplesOf, valuesIn, widthOf } from '../guess/sample.js';
import type { Column, Layout, Sheet } from '../layout.js';
import { type Options, readRange } from '../options.js';
import { DISTRICT_TABLE, type Role } from '../roles.js';
import { NO_VOTES, SOMETHING_ELSE } from '../words.js';

/** A table with parties down one side and districts along the other. `columns` has those that hold no votes. */
export interface Grid extends Layout {
  readonly rowsAre: 'parties' | 'districts';
  readonly names: number;
  readonly votes: readonly Column[];
}

const [VOTES, ...OTHER_ROLES] = DISTRICT_TABLE.roles;
const roleOf = (field: string): Role => OTHER_ROLES.find((role) => role.field === field) as Role;

export const namesSeats = (text: string): boolean => rankOf(roleOf('seats'), readHeader(text)) !== undefined;

/** Undefined where no reading has a header, a column of names and one of numbers. */
export function guessGrid(sheet: Sheet, options: Options): Grid | undefined {
  const readings = samplesOf(sheet, options)
    .samples.map(headed)
    .filter(({ numeric }) => numeric > 0);
  const [best] = readings.toSorted(
    (a, b) =>
      Number(a.sample.dialect.delimiter === ' ') - Number(b.sample.dialect.delimiter === ' ') || b.numeric - a.numeric,
  );
  if (best === undefined || options.header === 'none') return undefined;
  const { sample } = best;
  const header = options.header === undefined ? best.header : sample.rows[0];
  const data = sample.rows.filter(({ number }) => number > header.number);
  const chooser = new Chooser(candidatesOf(header.cells, data), header.cells, [VOTES, ...OTHER_ROLES], options);
  const asked = options
    .choice('votesColumns')
    ?.split(',')
    .map((part) => at('/votesColumns', readRange, part.trim()));
  const isAsked = ({ index }: Candidate): boolean =>
    asked?.some(([first, last]) => index + 1 >= first && index < last) ?? false;

  const words = chooser.free.filter((candidate) => !isAsked(candidate) && !areMostlyNumbers(candidate.values));
  const parties =
    chooser.of('name') ??
    words.find((each) => (rankOf(roleOf('name'), each.header) ?? RANKS.weak) <= RANKS.known && !isPlace(each));
  const places = chooser.of('district') ?? words.findLast(isPlace) ?? chooser.free.slice(0, 1).find(isPlace);
  for (const { field } of OTHER_ROLES) if (field !== 'name' && field !== 'district') chooser.guessByHeader(field);
  const isByDistrict =
    options.choice('layout') === undefined
      ? chooser.of('district') !== undefined ||
        chooser.of('seats') !== undefined ||
        (parties === undefined && places !== undefined)
      : options.choice('layout') === 'district-rows';
  const names = (isByDistrict ? (places ?? parties) : (parties ?? places)) ?? words[0] ?? chooser.free[0];
  if (names === undefined) return undefined;
  chooser.take(roleOf(isByDistrict ? 'district' : 'name'), names, true);

  const votes = chooser.free.filter((candidate) => (asked ? isAsked(candidate) : holdsVotes(candidate)));
  if (votes.length === 0) return undefined;
  const isData =
    votes.every(({ name }) => looksLikeNumber(name)) &&
    header.cells[names.index] !== '' &&
    names !== parties &&
    names !== places;
  if (isData && options.header === undefined)
    throw invalid(
      `Row ${header.number} seems to be data, starting with ${quote(names.name)}. Put a header above it, or add header=${header.number} to the query if it is one.`,
    );
  return {
    rowsAre: isByDistrict ? 'districts' : 'parties',
    dialect: sample.dialect,
    header: header.number,
    after: header.number,
    width: header.cells.length,
    columns: chooser.columns,
    names: names.index,
    votes: votes.map(({ index, name }) => ({ role: VOTES, index, name, isSure: true })),
    ignored: chooser.free
      .filter((each) => !votes.includes(each) && (header.cells[each.index] !== '' || each.values.length > 0))
      .map(({ name }) => name),
    unit: undefined,
    unknownUnit: undefined,
    warnings: chooser.warnings,
  };
}

/** The header is the first row that is nearly as wide as the table: its corner may be empty. */
function headed(sample: Sample): { sample: Sample; header: Row; numeric: number } {
  const { rows } = sample;
  const widest = rows.reduce((most, row) => Math.max(most, filledIn(row)), 0);
  const at = rows.findIndex((row) => filledIn(row) >= widest - 1 && widthOf([row]) > 1);
  const data = rows.slice(at + 1);
  const numeric = rows[at]?.cells.filter((_, index) => areMostlyNumbers(valuesIn(data, index))).length ?? 0;
  return { sample, header: rows[at], numeric };
}

/** A party may be called "B", but none "Code" or "%". A column of totals stays, so that it is checked as one. */
function holdsVotes({ header, values }: Candidate): boolean {
  const isSomethingElse = (word: string): boolean => word.length > 1 && word !== 'total' && SOMETHING_ELSE.has(word);
  const isOther =
    header.isShare ||
    header.plain === '' ||
    header.words.every(isSomethingElse) ||
    header.words.some((word) => NO_VOTES.has(word) && !/\d/.test(header.name));
  return !isOther && !values.some((cell) => cell.endsWith('%')) && (values.length === 0 || areMostlyNumbers(values));
}
