import { invalid, quote } from '../../../errors.js';
import { unitNamed } from '../../../notation/units.js';
import type { Warning } from '../../../schemas/table-report.js';
import { isLength, isWholeNumber, looksLikeNumber } from '../cells.js';
import type { Options } from '../options.js';
import type { Subject } from '../roles.js';
import { candidatesOf, IF_DISTRICTS } from './choose-columns.js';
import { positionOf } from './find-header.js';
import { rankOf, readHeader } from './header.js';
import { areMostlyNumbers, filledIn, isSplit, type Row, type Sample, sampleOf, valuesIn, widthOf } from './sample.js';

/** A reading of a table in which no header names the amounts. */
export interface Bare {
  readonly sample: Sample;
  readonly header?: Row;
  /** The number of rows before the data, where a title stands there. */
  readonly after?: number;
  /** The columns that the shape of the table suggests, by field. */
  readonly places: Readonly<Record<string, number | undefined>>;
  readonly warning?: Warning;
}

interface Question {
  readonly text: Buffer;
  readonly samples: readonly Sample[];
  readonly after: number;
  readonly subject: Subject;
  readonly options: Options;
}

const by = (samples: readonly Sample[], delimiter: string): Sample | undefined =>
  samples.find(({ dialect }) => dialect.delimiter === delimiter);

export function readWithoutHeader(question: Question): Bare {
  const { samples, subject, options } = question;
  const fault = samples.map((sample) => sample.fault).find((each) => each?.code === 'LIMIT_EXCEEDED');
  if (samples.every(({ rows }) => rows.length === 0)) {
    throw fault ?? samples[0].fault ?? invalid('The table is empty. Give at least one row.');
  }
  const choice = options.choice(subject.roles[0].option);
  const isFree = choice === undefined && typeof options.header !== 'number';
  const reading = isFree
    ? (asList(question) ?? asTally(question) ?? asOneColumn(question, isLength) ?? asNamedNumbers(question))
    : byPosition(question, positionOf(choice ?? ''));
  const lenient =
    isFree && !fault && samples.every(({ rows }) => widthOf(rows) <= 1)
      ? asOneColumn(question, looksLikeNumber)
      : undefined;
  const found = reading ?? lenient;
  if (found === undefined) throw fault ?? noColumn(question);
  return found;
}

/** `8,7,6` on one line. */
function asList({ text, samples, subject, options, after }: Question): Bare | undefined {
  const line = samples.find(
    ({ rows }) =>
      rows.length === 1 && filledIn(rows[0]) > 1 && rows[0].cells.every((cell) => cell === '' || isLength(cell)),
  );
  if (line === undefined || line.fault) return undefined;
  const { delimiter } = line.dialect;
  const whole = text.toString('utf8', 0, 100).trim();
  const isOneNumber = options.delimiter === undefined && text.length < 100 && isLength(whole);
  const isSettled = options.decimal !== undefined || /[/¼-¾⅐-⅞a-z'"]/i.test(whole);
  if (isOneNumber && isSettled) return undefined;
  // Two numbers may be a length and its count.
  const isPair = filledIn(line.rows[0]) === 2 && isWholeNumber(line.rows[0].cells[1]);
  if (
    isPair &&
    options.delimiter === undefined &&
    (isOneNumber || delimiter !== ' ') &&
    !/\s/.test(isOneNumber ? whole : '')
  )
    return undefined;
  if (isOneNumber && isPair) {
    throw invalid(
      `The only cell, ${quote(whole)}, could be one number or several. Add decimal=point to the query for one, or delimiter=space for several.`,
    );
  }
  if (isOneNumber && filledIn(line.rows[0]) === 2) return undefined;

  const sample = sampleOf(text, { delimiter, shape: 'list' }, after, options);
  const name = delimiter === ',' ? 'comma' : 'space';
  const detail = `${quote(whole)} was read as several numbers, but could be one. Add delimiter=${name} to the query for several, or decimal=point for one.`;
  return { sample, places: { [subject.kind.amount]: 0 }, ...(isOneNumber && { warning: { detail, row: 1 } }) };
}

/** What `uniq -c` prints: a count, set to the right in seven places or four, and a length. */
function asTally({ text, samples, subject, options, after }: Question): Bare | undefined {
  if (!subject.kind.isLength || by(samples, ' ') === undefined) return undefined;
  const lines = text
    .toString('utf8', 0, 4096)
    .split(/[\r\n]/)
    .slice(0, 100)
    .filter((line) => line.trim() !== '');
  const width = [7, 4].find((places) =>
    lines
      .slice(0, lines.length > 1 ? -1 : 1)
      .every((line) => /^ +\d+$/.test(line.slice(0, places)) && line[places] === ' '),
  );
  const sample = sampleOf(text, { delimiter: ' ', shape: 'pair' }, after, options);
  if (
    width === undefined ||
    sample.rows.length === 0 ||
    !sample.rows.every(({ cells }) => cells.length === 2 && isLength(cells[1]) && !/^\d+\//.test(cells[1]))
  )
    return undefined;
  const tally = { sample, places: { count: 0, length: 1 } };
  if (options.delimiter !== undefined || !sample.rows.every(({ cells }) => isLength(cells.join(' ')))) return tally;
  if (options.decimal !== undefined) return undefined;
  const cause = `${quote(sample.rows[0].cells.join(' '))} could be a count and a length, or one number with its thousands set off.`;
  const remedy = 'Add delimiter=space to the query for the former, or decimal=point for the latter.';
  const warning = {
    detail: `${cause} It was read as the ${width === 7 ? 'former' : 'latter'}. ${remedy}`,
    row: sample.rows[0].number,
  };
  return width === 7 ? { ...tally, warning } : { sample: samples[0], places: { length: 0 }, warning };
}

function asOneColumn({ samples, subject, options }: Question, isNumber: (cell: string) => boolean): Bare | undefined {
  const sample = samples.find(({ rows }) => widthOf(rows) === 1 && isNumber(rows[0].cells[0]));
  if (sample === undefined) return undefined;
  const reading = { sample, places: { [subject.kind.amount]: 0 } };
  const rows = by(samples, ',')?.rows ?? [];
  const split = rows.filter((row) => widthOf([row]) > 1);
  const isPair = ({ cells }: Row): boolean => cells.length === 2 && /^(0|[1-9]\d*)$/.test(cells[1]);
  if (options.decimal !== undefined || sample.dialect.delimiter === ',' || split.length === 0 || !split.every(isPair))
    return reading;

  const two = subject.kind.isLength
    ? 'header=none&lengthColumn=1&countColumn=2'
    : 'header=none&nameColumn=1&votesColumn=2';
  const marks = split.every(({ cells }) => cells[1].length === 3) ? 'decimal=comma or decimal=point' : 'decimal=comma';
  const remedy = `For two, add ${two} to the query. For one, add ${marks}.`;
  if (split.length === rows.length && split.every(({ cells }) => cells[1] !== '0')) {
    throw invalid(`Every row has a comma and there is no header, so this could be one column or two. ${remedy}`);
  }
  const [{ cells, number }] = split;
  const detail = `${quote(cells.join(','))} was read as one number, but the comma could part two columns. ${remedy}`;
  return subject.kind.isLength ? { ...reading, warning: { detail, row: number } } : reading;
}

/** One column of numbers and one of names, in either order, as `du` and `wc` print. */
function asNamedNumbers(question: Question): Bare | undefined {
  const { text, samples, subject, options, after } = question;
  const spaced = by(samples, ' ');
  const pairs = spaced && sampleOf(text, { delimiter: ' ', shape: 'pair' }, after, options);
  const split = samples.find((sample) => sample !== spaced && isSplit(sample));
  for (const sample of split ? [split] : [spaced, pairs]) {
    if (
      sample === undefined ||
      !isSplit(sample) ||
      (!split && !sample.rows.every((row) => (subject.kind.isLength ? isSpacedPair(row) : row.cells.length === 2)))
    )
      continue;
    const rows = withoutTitle(sample.rows, options);
    const filled = [...Array(widthOf(rows)).keys()].filter((index) => valuesIn(rows, index).length > 0);
    const numeric = (test: (values: string[]) => boolean): number[] =>
      filled.filter((index) => test(valuesIn(rows, index)));
    const clean = numeric((values) => values.every(looksLikeNumber));
    const [amounts, ...rivals] = clean.length > 0 ? clean : numeric(areMostlyNumbers);
    if (amounts === undefined || rivals.length > 0 || !looksLikeNumber(rows[0].cells[amounts])) continue;
    const isUnit = (index: number): boolean =>
      index === amounts + 1 && subject.kind.isLength && valuesIn(rows, index).every(unitNamed);
    const [names, ...others] = filled.filter((index) => index !== amounts && !isUnit(index));
    if (others.length > 0 || (options.header === undefined && isYearHeader(rows[0], amounts, subject))) continue;

    const { amount, label } = subject.kind;
    const places = { [amount]: amounts, [label]: names, unit: filled.find(isUnit) };
    const warning = options.header === undefined ? doubtNames(rows, amounts, names, subject) : undefined;
    return { sample: { ...sample, rows }, after: rows[0].number - 1, places, ...(warning && { warning }) };
  }
  return undefined;
}

/** Not `3 x 2400`, `2 1/2 oak`, `2400 mm oak` or `2400 kg`, of which the first number is not all. */
const isSpacedPair = ({ cells }: Row): boolean =>
  cells.length === 2 &&
  !(
    looksLikeNumber(cells[0]) &&
    (/^([x×*@] ?\d|[\d/¼-¾⅐-⅞]+( |$))/i.test(cells[1]) ||
      /^([a-zµ]{1,2}|pcs)$/.test(cells[1]) ||
      unitNamed(cells[1].split(/[ ,]/)[0]))
  );

const isYear = (cell: string): boolean => /^(1[789]|20)\d\d$/.test(cell);

const isYearHeader = ({ cells }: Row, amounts: number, { roles, kind }: Subject): boolean =>
  isYear(cells[amounts]) &&
  cells.some((cell) => roles.some((role) => (rankOf(role, readHeader(cell)) ?? 9) < (kind.isLength ? 1 : 9)));

function doubtNames(
  rows: readonly Row[],
  amounts: number,
  names: number | undefined,
  { roles, kind }: Subject,
): Warning | undefined {
  const [{ cells, number: row }] = rows;
  const settled = `header=none&${roles[0].option}=${amounts + 1}`;
  if (!kind.isLength && isYear(cells[amounts]) && !valuesIn(rows, amounts).slice(1).some(isYear)) {
    return {
      row,
      detail: `Row ${row} was read as a party, but may be a header with a year. Add header=none to the query if it counts, or else header=${row}&votesColumn=${cells[amounts]}.`,
    };
  }
  if (/^[\d.,]+M$/.test(cells[amounts])) {
    return {
      row,
      detail: `${quote(cells[amounts])} was read as metres. For sizes of files, write MiB or use du -b; for metres, add header=none to the query.`,
    };
  }
  if (names === undefined || !valuesIn(rows, names).slice(0, 3).some(looksLikeNumber)) return undefined;
  return {
    row,
    detail: `Column ${names + 1} was read as names, though it holds numbers too. If that is right, add ${settled}&nameColumn=${names + 1} to the query.`,
  };
}

/** A title has one cell, and no number. */
function withoutTitle(rows: readonly Row[], options: Options): readonly Row[] {
  const first = rows.findIndex((row) => filledIn(row) > 1 || /\d/.test(row.cells.join('')));
  return options.header === 'none' || first <= 0 || !looksLikeNumber(rows[first].cells.findLast(Boolean))
    ? rows
    : rows.slice(first);
}

/** The amounts are given by their position. A header is the row whose cell there is no number. */
function byPosition({ samples, subject, options }: Question, position: number | undefined): Bare | undefined {
  if (position === undefined) return undefined;
  const last = Math.max(...subject.roles.map(({ option }) => positionOf(options.choice(option) ?? '') ?? 0));
  const fitting = samples.filter(({ rows }) => widthOf(rows) > last && valuesIn(rows, position).some(looksLikeNumber));
  const isWhole = ({ rows }: Sample): boolean =>
    valuesIn(rows, position).slice(0, 10).filter(looksLikeNumber).every(isLength);
  const sample = fitting.find(isWhole) ?? fitting[0];
  if (sample === undefined) return undefined;
  const { rows } = sample;
  const first = rows.findIndex(({ cells }) => looksLikeNumber(cells[position]));
  const above = options.header === 'none' ? undefined : rows[typeof options.header === 'number' ? 0 : first - 1];
  if (above !== undefined && (above.cells[position] || options.header !== undefined))
    return { sample, header: above, places: {} };
  const { number } = rows[first];
  const isYearFirst = options.header === undefined && isYearHeader(rows[first], position, subject);
  return isYearFirst
    ? { sample, header: rows[first], places: {} }
    : { sample, places: {}, after: options.header === undefined ? number - 1 : undefined };
}

/** The advice never makes a header of a row that may be data. */
function noColumn({ samples, subject, options }: Question): Error {
  const { field, option, headers } = subject.roles[0];
  const sample = samples.find(isSplit) ?? samples[0];
  const rows = sample.rows.length > 0 ? sample.rows : samples.flatMap((each) => each.rows);
  const top =
    typeof options.header === 'number'
      ? rows[0]
      : rows.slice(0, 5).reduce((a, b) => (filledIn(b) > filledIn(a) ? b : a));
  const data = rows.filter(({ number }) => number > top.number);
  const seen = top.cells.slice(0, 8).map(quote).join(', ');
  const choice = options.choice(option);
  const numeric = candidatesOf(top.cells, data.length > 0 ? data : [top]).filter(({ values }) =>
    areMostlyNumbers(values),
  );
  const [first] = numeric;
  const cause =
    choice === undefined
      ? `No column holds the ${field}.`
      : `${option} names ${quote(choice)}, but no column of numbers has that header or position.`;

  const isData =
    first !== undefined && looksLikeNumber(top.cells[first.index]) && !isYearHeader(top, first.index, subject);
  if (!isData || typeof options.header === 'number') {
    const remedy = `Head one ${quote(headers.sure[0])}${first ? `, or name it as in ${option}=${first.handle} in the query` : ''}.`;
    return invalid(
      `${cause} The header seems to be ${seen}. ${remedy}${field === 'votes' && numeric.length > 1 ? IF_DISTRICTS : ''}`,
    );
  }
  // A count is whole, and as a rule the smaller.
  const size = ({ values }: { values: readonly string[] }): number =>
    values.every(isWholeNumber) ? values.reduce((sum, cell) => sum + Number.parseFloat(cell), 0) : Number.MAX_VALUE;
  const [amounts, counts] = numeric.length === 2 ? numeric.toSorted((a, b) => size(b) - size(a)) : [first];
  const more = counts?.values.every(isWholeNumber) && subject.kind.isLength ? `&countColumn=${counts.index + 1}` : '';
  const remedy = `Give the columns by their position, as in header=none&${option}=${amounts.index + 1}${more} in the query.`;
  return invalid(`${cause} The table seems to have no header: it starts with ${seen}. ${remedy}`);
}
