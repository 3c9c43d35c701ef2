import { quote } from '../../../errors.js';
import { fold } from '../../../notation/fold.js';
import { isWholeNumber, looksLikeNumber } from '../cells.js';
import { DISTRICT, LENGTH, SOMETHING_ELSE } from '../words.js';
import type { Candidate, Chooser } from './choose-columns.js';
import { areMostlyNumbers, type Row, valuesIn } from './sample.js';

/** Where no column is the count, one of whole numbers may be. */
export function doubtCounts(chooser: Chooser): void {
  if (chooser.open('count') === undefined) return;
  for (const candidate of chooser.free.filter(mayBeCounts).slice(0, 5)) {
    const choices = `If it is, add countColumn=${candidate.handle} to the query; if not, countColumn=none.`;
    chooser.warn(
      candidate,
      `Each row was read as one stick, but ${quote(candidate.name)} may be their number. ${choices}`,
    );
  }
}

function mayBeCounts({ index, header, values }: Candidate): boolean {
  const numbers = values.filter(isWholeNumber).map((cell) => Number.parseInt(cell, 10));
  if (numbers.length === 0 || numbers.length < values.length - 2 || 2 * numbers.length <= values.length) return false;
  if (header.unit !== undefined || header.isShare) return false;
  if (header.words.some((word) => SOMETHING_ELSE.has(word) || LENGTH.known.has(word))) return false;
  const isRowNumber = numbers[0] <= 1 && numbers.every((number, at) => number === numbers[0] + at);
  if (isRowNumber && (index === 0 || numbers.length > 3)) return false;
  // Ones change nothing, if the sample is all that there is.
  return numbers.some((number) => number !== 1) || numbers.length >= 100;
}

export const isPlace = ({ header }: Candidate): boolean => header.words.some((word) => DISTRICT.known.has(fold(word)));

/** Names that repeat, once in each group of another column, are several elections in one file. */
export function guessDistricts(chooser: Chooser, data: readonly Row[]): void {
  const group = groupingOf(chooser, data);
  const role = chooser.open('district');
  if (role !== undefined) {
    const found = group ?? chooser.free.find(isPlace);
    if (found !== undefined) chooser.take(role, found, true);
  } else if (group !== undefined) {
    const cause = `Names repeat beside ${quote(group.name)}, so the file may hold several districts, and all rows were pooled into one election.`;
    chooser.warn(group, `${cause} Send the table to /apportion/districts, or add districtColumn=none to the query.`);
  }
}

function groupingOf(chooser: Chooser, data: readonly Row[]): Candidate | undefined {
  const names = chooser.of('name');
  if (names === undefined) return undefined;
  const rows = data.filter(({ cells }) => cells[names.index]);
  const distinct = (key: (row: Row) => string): number => new Set(rows.map(key)).size;
  if (distinct(({ cells }) => cells[names.index]) === rows.length) return undefined;

  // A group may be named in its first row alone.
  const separates = ({ index }: Candidate): boolean =>
    rows.some(({ cells }) => !cells[index]) ||
    distinct(({ cells }) => `${cells[index]}\n${cells[names.index]}`) === rows.length;
  const groups = (candidate: Candidate): boolean => {
    const values = valuesIn(rows, candidate.index);
    const size = new Set(values).size;
    if (isPlace(candidate)) return size > 1;
    if (size < 2 || (values.every(looksLikeNumber) ? 2 * size > rows.length : size === rows.length)) return false;
    return separates(candidate);
  };
  const found = chooser.free.slice(0, 50).filter(groups);
  const places = found
    .filter(isPlace)
    .sort((a, b) => Number(areMostlyNumbers(a.values)) - Number(areMostlyNumbers(b.values)));
  return places.find(separates) ?? places[0] ?? found[0];
}
