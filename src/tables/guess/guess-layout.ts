import { invalid } from '../../base/errors.js';
import { unitNamed } from '../../numbers/notation/units.js';
import { guessGrid } from '../../questions/seats/table/guess-grid.js';
import { columnsOf, isPlace, positionOf, widthOf } from '../layout/columns.js';
import { RANKS, rankOf } from '../layout/header.js';
import type { Column, Layout, Row } from '../layout/layout.js';
import type { Options } from '../layout/options.js';
import type { Subject } from '../layout/subjects.js';
import { areMostlyNumbers, looksLikeNumber } from '../text/cells.js';
import { ROLES, type RoleName } from '../text/roles.js';
import type { Sheet } from '../text/sheet.js';
import { OTHER_UNIT } from '../text/words.js';
import { Chooser } from './choose-columns.js';
import { aligned, findHeader } from './find-header.js';
import { BareShapes } from './no-header.js';
import { Sampler } from './sample.js';
import type { Shape } from './shape.js';

/** A district may have many parties before the next begins. */
const ROWS_FOR_DISTRICTS = 2000;

/**
 * Proposes a layout, from a table's first rows and the options. It refuses only a text without rows and an option that
 * cannot be followed. Whether the proposal is good enough is for the audit to say.
 */
export function guessLayout(sheet: Sheet, subject: Subject, options: Options): Layout {
  const sampler = new Sampler(sheet, options);
  const isAsked = options.has('layout') || options.has('votesColumns');
  const isLong = isAsked ? options.get('layout') === 'long' : options.has('votesColumn');
  const mayBeGrid = subject.listing === 'districts' && !isLong;
  const grid = mayBeGrid && isAsked ? guessGrid(sampler, options) : undefined;
  if (grid !== undefined) return grid;
  const list = layoutOf(shapeOf(sampler, subject, options), sampler, subject, options);
  const { votes, name, district } = list.used;
  // A column headed "Votes" beside names is one election, and no grid of a single district.
  const isList = votes !== undefined && ((name && district) || /^votes?$/.test(votes.header.plain));
  return (mayBeGrid && !isList && guessGrid(sampler, options)) || list;
}

function shapeOf(sampler: Sampler, subject: Subject, options: Options): Shape {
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
  return (isUnasked ? bare.guess() : undefined) ?? bare.likeliest(positionOf(choice));
}

function layoutOf(
  { sample, header, first, places = {} }: Shape,
  sampler: Sampler,
  subject: Subject,
  options: Options,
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
  if (subject.listing === 'districts')
    takeDistricts(chooser, sampler.take(dialect, ROWS_FOR_DISTRICTS).rows.slice(rows.length - data.length));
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

/** In `District,Ticket,Votes`, the header of the parties is unknown, so the places were taken for the names. */
function correctNames(chooser: Chooser): void {
  const { name } = chooser.used;
  const { texts } = chooser;
  const repeats = ({ values }: Column): boolean => new Set(values).size < values.length;
  // In `County,State,Population`, some counties may share a name, but the states are the districts.
  const hasOtherDistricts = !chooser.isOpen('district') || texts.some((column) => isPlace(column) && repeats(column));
  if (name?.rank !== RANKS.weak || !repeats(name) || texts.length === 0 || hasOtherDistricts) return;
  chooser.move('name', 'district');
  chooser.take('name', texts[0], RANKS.cells);
}

/** The districts are the column within whose groups no name repeats. One that is headed like a place comes first. */
function takeDistricts(chooser: Chooser, data: readonly Row[]): void {
  correctNames(chooser);
  const { name } = chooser.used;
  if (name === undefined) return;
  const rows = data.map(({ cells }) => cells).filter((cells) => cells[name.index]);
  const distinct = (...columns: Column[]): number =>
    new Set(rows.map((cells) => columns.map(({ index }) => cells[index]).join('\n'))).size;
  // A district may be named in its first row alone.
  const separatesNames = (column: Column): boolean =>
    rows.some((cells) => !cells[column.index]) || distinct(column, name) === rows.length;
  const isNumeric = ({ values }: Column): boolean => areMostlyNumbers(values);
  const candidates = chooser.free.slice(0, 50);
  const places = candidates.filter(isPlace).sort((a, b) => Number(isNumeric(a)) - Number(isNumeric(b)));
  chooser.take('district', places.find(separatesNames) ?? places[0], RANKS.known);
  if (distinct(name) === rows.length) return;

  const groupsRows = (column: Column): boolean => {
    const groups = distinct(column);
    // Numbers may repeat by chance, so they must do so more often.
    const repeats = isNumeric(column) ? 2 * groups <= rows.length : groups < rows.length;
    return groups > 1 && repeats && separatesNames(column);
  };
  chooser.take('district', candidates.find(groupsRows), RANKS.cells);
  // District, party and one column of numbers: those are the votes, whatever their header.
  const numeric = chooser.free.filter(isNumeric);
  if (numeric.length === 1 && chooser.used.district && name.rank !== RANKS.weak)
    chooser.take('votes', numeric[0], RANKS.cells);
}
