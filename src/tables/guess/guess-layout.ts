import { invalid } from '../../base/errors.js';
import { unitNamed } from '../../numbers/notation/units.js';
import { RANKS, rankOf } from '../layout/header.js';
import { columnsOf, type Layout, positionOf, type Row, type Subject, widthOf } from '../layout/layout.js';
import type { Options } from '../layout/options.js';
import { looksLikeNumber } from '../text/cells.js';
import { ROLES, type RoleName } from '../text/roles.js';
import { OTHER_UNIT } from '../text/words.js';
import { Chooser } from './choose-columns.js';
import { aligned, findHeader } from './find-header.js';
import { BareShapes } from './no-header.js';
import type { Sampler, Shape } from './sample.js';

/** What a question adds to the guess. */
export interface GuessRules {
  /** The shape of a program's output, which has no header. */
  asListing?(shapes: BareShapes): Shape | undefined;
  /** Gives roles to further columns. `dataOf` gives the rows of data among so many first rows. */
  takeMore?(chooser: Chooser, dataOf: (rows: number) => readonly Row[]): void;
}

/**
 * Proposes a layout with an entry in each row. It refuses only a text without rows and an option that cannot be
 * followed. Whether the proposal is good enough is for the audit to say.
 */
export const guessList = (sampler: Sampler, subject: Subject, options: Options, rules: GuessRules): Layout =>
  layoutOf(shapeOf(sampler, subject, options, rules), sampler, subject, options, rules);

function shapeOf(sampler: Sampler, subject: Subject, options: Options, { asListing }: GuessRules): Shape {
  const { samples } = sampler;
  const headed = options.header === 'none' ? undefined : findHeader(samples, subject, options);
  // A row with too many columns is one long cell under the other delimiters, and must not pass as such.
  const tooLarge = samples.find(({ fault }) => fault?.code === 'LIMIT_EXCEEDED')?.fault;
  if (tooLarge !== undefined && (headed?.header?.cells.length ?? 1) === 1) throw tooLarge;
  if (headed !== undefined) return headed;
  const bare = new BareShapes(sampler, subject, options);
  if (bare.isEmpty) throw samples[0].fault ?? invalid('The table is empty. Give at least one row.');
  const choice = options.get(subject.roles[0].option) ?? options.get(ROLES.end.option);
  const isUnasked = choice === undefined && typeof options.header !== 'number';
  return (isUnasked ? bare.guess(asListing) : undefined) ?? bare.likeliest(positionOf(choice));
}

function layoutOf(
  { sample, header, first, places = {} }: Shape,
  sampler: Sampler,
  subject: Subject,
  options: Options,
  { takeMore }: GuessRules,
): Layout {
  const { dialect, rows } = sample;
  if (typeof options.header === 'number' && header?.number !== options.header)
    throw invalid(
      `Row ${options.header} is empty, so it is no header. The next row with text is row ${rows[0].number}.`,
    );
  const start = header ?? first;
  const above = rows.filter(({ number }) => start !== undefined && number < start.number);
  const beneath = rows.slice(above.length + Number(header !== undefined));
  const units = header && isRowOfUnits(beneath[0]) && !options.keeps(beneath[0].number) ? beneath[0] : undefined;
  const data = units ? beneath.slice(1) : beneath;
  const cells = header ? aligned(header, data, sampler.sheet.text, subject) : Array<string>(widthOf(data)).fill('');
  const columns = columnsOf(cells, data, units?.cells);

  const chooser = new Chooser(columns, subject, options);
  for (const [field, index] of Object.entries(places)) chooser.take(field as RoleName, columns[index], RANKS.cells);
  if (header !== undefined) takeByHeaders(chooser, subject, options);
  takeMore?.(chooser, (most) => sampler.take(dialect, most).rows.slice(rows.length - data.length));
  chooser.takeOnlyText(subject.kind.label as RoleName);

  const { used } = chooser;
  const amounts = [used[subject.roles[0].field] ?? used.end ?? []].flat();
  const after = (units ?? header)?.number ?? (first ? first.number - 1 : sampler.after);
  return { subject, dialect, header: header?.number ?? null, after, above, data, columns, amounts, used };
}

function takeByHeaders(chooser: Chooser, { roles }: Subject, options: Options): void {
  const [amounts, ...others] = roles;
  chooser.takeFeetAndInches();
  if (!options.has(ROLES.end.option)) chooser.takeByHeader(amounts.field);
  // A start beside a length changes the offsets, so it is only asked about. Beside an end it is needed.
  const skipped = chooser.used.length ? ['district', 'start', 'end'] : ['district'];
  for (const { field } of others) if (!skipped.includes(field)) chooser.takeByHeader(field);
  // A column that is named beyond doubt is taken even without numbers, so that its cells are refused one by one.
  const named = chooser.free.find(({ header }) => rankOf(amounts, header) !== undefined);
  if (chooser.used.end === undefined) chooser.take(amounts.field, named, RANKS.cells);
}

/** `,m,pcs` or `,[mm],` beneath a header. */
function isRowOfUnits(row: Row | undefined): boolean {
  const words = row?.cells.map((cell) => cell.replace(/^[([]|[)\]]$|^(in|en) /g, '')) ?? [];
  const isShortWord = (word: string): boolean => word.length <= 12 && !looksLikeNumber(word);
  return words.every(isShortWord) && words.some((word) => unitNamed(word) || OTHER_UNIT.test(word));
}
