import { invalid } from '../../../errors.js';
import { looksLikeNumber } from '../cells.js';
import type { Layout, Sheet } from '../layout.js';
import type { Options } from '../options.js';
import type { Subject } from '../roles.js';
import { Chooser, candidatesOf } from './choose-columns.js';
import { doubtCounts, guessDistricts } from './doubts.js';
import { aligned, checkNoDataAbove, findHeader, type Headed } from './find-header.js';
import { rankOf, readHeader } from './header.js';
import { type Bare, readWithoutHeader } from './no-header.js';
import { areMostlyNumbers, type Sample, sampleOf, samplesOf, widthOf } from './sample.js';

/** A district may have many parties before the next begins. */
const ROWS_FOR_POOLING = 2000;

/** Guesses how a table is laid out, from its first rows and what the options say. It reads no data. */
export function guessLayout(sheet: Sheet, subject: Subject, options: Options): Layout {
  const { text } = sheet;
  const { samples, after } = samplesOf(sheet, options);
  const headed = options.header === 'none' ? undefined : findHeader(samples, subject, options);
  // Under another delimiter, a row with too many columns is one long cell.
  const overLimit = samples.find(({ fault, rows }) => fault?.code === 'LIMIT_EXCEEDED' && rows.length === 0);
  if (overLimit !== undefined && (headed?.header.cells.length ?? 1) === 1) throw overLimit.fault;
  if (headed !== undefined) return withHeader(text, headed, subject, options);
  const bare = readWithoutHeader({ text, samples, after, subject, options });
  const { sample, header } = bare;
  if (header === undefined) return withoutHeader(bare, bare.after ?? after, subject, options);
  return withHeader(
    text,
    { sample, header, data: sample.rows.filter(({ number }) => number > header.number) },
    subject,
    options,
  );
}

function withHeader(text: Buffer, headed: Headed, subject: Subject, options: Options): Layout {
  const { sample, header, data } = headed;
  const { roles, kind } = subject;
  if (typeof options.header === 'number' && header.number !== options.header) {
    throw invalid(
      `Row ${options.header} is empty, so it is no header. The next row with text is row ${header.number}.`,
    );
  }
  const cells = aligned(headed, text, subject);
  const chooser = new Chooser(candidatesOf(cells, data), cells, roles, options);
  chooser.guessByHeaders();
  const open = chooser.open(kind.amount);
  // The cells of a column that is named beyond doubt are then refused one by one.
  const named = open && chooser.free.find((candidate) => rankOf(open, candidate.header) !== undefined);
  if (named) chooser.take(open, named);
  const amounts = chooser.of(kind.amount);
  if (amounts === undefined)
    throw invalid(`No free column holds the ${kind.amount}. Name one with ${roles[0].option}= in the query.`);
  if (options.header === undefined) checkNoDataAbove(headed, amounts.index);

  const isNamed = (cell: string): boolean =>
    !looksLikeNumber(cell) && roles.some((role) => rankOf(role, readHeader(cell)) !== undefined);
  if (options.header === undefined && looksLikeNumber(amounts.name) && !cells.some(isNamed)) {
    const { number: row } = header;
    const none = `header=none&${roles[0].option}=${amounts.index + 1}`;
    const detail = `Row ${row} was read as the header, but may be data. Add ${none} to the query if it counts, or else header=${row}.`;
    chooser.warnings.push({ detail, row });
  }
  doubtCounts(chooser);
  if (!kind.isLength && options.choice('districtColumn') === undefined) {
    guessDistricts(chooser, sampleOf(text, sample.dialect, header.number, options, ROWS_FOR_POOLING).rows);
  }
  const { unit, note } = amounts.header;
  return {
    ...placed(chooser, sample, subject),
    header: header.number,
    after: header.number,
    unit: kind.isLength ? unit : undefined,
    unknownUnit: kind.isLength ? note : undefined,
  };
}

function withoutHeader({ sample, places, warning }: Bare, after: number, subject: Subject, options: Options): Layout {
  const cells = Array<string>(widthOf(sample.rows)).fill('');
  const chooser = new Chooser(candidatesOf(cells, sample.rows), [], subject.roles, options);
  const text = chooser.free.filter(({ values }) => values.length > 0 && !areMostlyNumbers(values));
  const suggested = { [subject.kind.label]: text.length === 1 ? text[0].index : undefined, ...places };
  for (const [field, index] of Object.entries(suggested)) {
    const candidate = chooser.free.find((each) => each.index === index);
    if (candidate !== undefined) chooser.take(chooser.open(field), candidate);
  }
  if (chooser.of(subject.kind.amount) === undefined) {
    throw invalid(
      `No free column holds the ${subject.kind.amount}. Name one with ${subject.roles[0].option}= in the query.`,
    );
  }
  if (warning !== undefined) chooser.warnings.push(warning);
  if (!subject.kind.isLength && options.choice('districtColumn') === undefined) guessDistricts(chooser, sample.rows);
  return { ...placed(chooser, sample, subject), header: null, after, unit: undefined, unknownUnit: undefined };
}

function placed(
  chooser: Chooser,
  { dialect }: Sample,
  { kind }: Subject,
): Omit<Layout, 'header' | 'after' | 'unit' | 'unknownUnit'> {
  const { columns, warnings, candidates, free } = chooser;
  const names = chooser.of(kind.label) ?? free.find(({ values }) => values.length > 0 && !areMostlyNumbers(values));
  const ignored = free.filter(({ header, values }) => header.plain !== '' || values.length > 0).map(({ name }) => name);
  return { dialect, width: candidates.length, columns, ignored, names: names?.index, warnings };
}
