import { refusal } from '../../base/errors.js';
import { quote } from '../../base/text.js';
import { unitNamed } from '../../numbers/notation/units.js';
import { locate } from '../../request/faults.js';
import { RANKS, rankOf } from '../layout/header.js';
import { asRole, type Column, columnsNamed, nameOf, type Shape, type UsedColumn, withRole } from '../layout/layout.js';
import type { Options } from '../layout/options.js';
import {
  areMostlyNumbers,
  bareCount,
  isDate,
  isNumber,
  isWholeNumber,
  looksLikeNumber,
  unwrapped,
  yesOrNoIn,
} from '../text/cells.js';
import { ROLES, type Role, type RoleName } from '../text/roles.js';
import { hasWord, MATERIALS, OTHER_UNIT, SOMETHING_ELSE, STATUS } from '../text/words.js';
import type { Proposal } from './compete.js';

/** Gives roles to columns: first as the options say, then by their headers and what stands beneath them. */
export class Chooser {
  private readonly chosen = new Map<RoleName, UsedColumn>();
  private readonly taken = new Set<number>();
  /** The error of the first option that cannot be followed. */
  private fault: unknown;

  constructor(
    private readonly shape: Shape,
    private readonly options: Options,
  ) {
    for (const role of shape.subject.roles) this.takeByOption(role);
    for (const { index } of shape.columns) if (options.skippedColumns.has(index + 1)) this.taken.add(index);
  }

  /** The layout with the roles that have been given. */
  propose(fit = 0): Proposal {
    const { used, shape, fault } = this;
    return { ...shape, used, amounts: [used[shape.subject.roles[0].field] ?? used.end ?? []].flat(), fit, fault };
  }

  /** Gives the roles of a list, in which each row is an entry. */
  takeAll(): this {
    const { header, subject, program, columns } = this.shape;
    const [amounts, ...others] = subject.roles;
    for (const [field, index] of Object.entries(program?.places ?? {}))
      this.take(field as RoleName, columns[index], RANKS.cells);
    if (header === null) return this.takeOnlyNumbers(amounts);
    this.takeFeetAndInches();
    if (!this.options.has(ROLES.end.option)) this.takeByHeader(amounts.field);
    // A start beside a length changes the offsets, so it is only asked about. Beside an end it is needed.
    const skipped = this.chosen.has('length') ? ['district', 'start', 'end'] : ['district'];
    for (const { field } of others) if (!skipped.includes(field)) this.takeByHeader(field);
    // A column that is named beyond doubt is taken even without numbers, so that its cells are refused one by one.
    const named = this.free.find((column) => (rankOf(amounts, column.header) ?? RANKS.cells) <= RANKS.weak);
    if (!this.chosen.has('end')) this.take(amounts.field, named, RANKS.cells);
    return this;
  }

  /** Without a header, the only column of numbers holds the amounts. Units may follow it, and names may be numbers too. */
  private takeOnlyNumbers({ field }: Role): this {
    const filled = this.free.filter(({ values }) => values.length > 0);
    const tests = [isNumber, looksLikeNumber].map((test) => (column: Column) => column.values.every(test));
    const found = [...tests, ({ isNumeric }: Column) => isNumeric].map((test) => filled.filter(test));
    const [only, second] = found.find(({ length }) => length > 0) ?? [];
    // One row of many cells may be a file that lost its line ends.
    const isClear =
      second === undefined &&
      (this.shape.data.length > 1 || this.texts.filter(({ values }) => values.length > 0).length < 2);
    if (isClear && !this.chosen.has('end')) this.take(field, only, RANKS.cells);
    const amounts = this.chosen.get(field) ?? this.chosen.get('end');
    if (amounts === undefined) return this;
    const next = this.free.find(
      ({ index, values }) =>
        index === amounts.index + 1 && values.length >= amounts.values.length && values.every(unitNamed),
    );
    if (this.shape.subject.kind.isLength) this.take('unit', next, RANKS.cells);
    const [name, other] = this.free.filter(({ values }) => values.length > 0);
    // Numbers beside sticks may be their counts, and are asked about. Before files or votes they are names.
    const areNames = name?.values.every(isNumber)
      ? this.shape.subject.listing !== 'sticks' && name.index === 0 && this.texts.length === 0
      : !other;
    if (areNames) this.take(this.shape.subject.kind.label as RoleName, name, RANKS.cells);
    return this;
  }

  /** In the order of the roles. */
  get used(): Partial<Record<RoleName, UsedColumn>> {
    const columns = this.shape.subject.roles.flatMap(({ field }) => this.chosen.get(field) ?? []);
    return Object.fromEntries(columns.map((column) => [column.role.field, column]));
  }

  get free(): Column[] {
    return this.shape.columns.filter(({ index }) => !this.taken.has(index));
  }

  /** The free columns of words, but for those of units or of yes and no. */
  get texts(): Column[] {
    const isText = ({ values, isNumeric }: Column): boolean =>
      !isNumeric && !values.every(unitNamed) && !values.every((cell) => yesOrNoIn(cell) !== undefined);
    return this.free.filter(isText);
  }

  /** Whether neither an option nor a guess has settled this role. */
  isOpen(field: RoleName): boolean {
    return !this.chosen.has(field) && !this.options.has(ROLES[field].option);
  }

  take(field: RoleName, column: Column | undefined, rank: number): void {
    if (column === undefined || this.taken.has(column.index) || !(rank === RANKS.option || this.isOpen(field))) return;
    this.chosen.set(field, withRole(column, ROLES[field], rank));
    this.taken.add(column.index);
  }

  /** Gives a column another role than it has. */
  move(from: RoleName, to: RoleName): void {
    const column = this.chosen.get(from) as UsedColumn;
    this.chosen.delete(from);
    this.chosen.set(to, withRole(column, ROLES[to], column.rank));
  }

  /** Takes the first of the columns whose header names the role best. */
  takeByHeader(field: RoleName): void {
    const role = ROLES[field];
    const fits = (column: Column, rank: number): boolean => {
      // "Units" over numbers is a count, and "Area" over numbers is no place.
      if (column.isNumeric && (field === 'unit' || (rank === RANKS.weak && field === 'name' && this.texts.length > 0)))
        return false;
      return rank < RANKS.known || fitsRole(role, column, rank);
    };
    const isEmpty = ({ values }: Column): number => Number(values.length === 0);
    const [best] = this.free
      .flatMap((column) => {
        const rank = rankOf(role, column.header);
        return rank !== undefined && fits(column, rank) ? { column, rank } : [];
      })
      .sort((a, b) => a.rank - b.rank || isEmpty(a.column) - isEmpty(b.column));
    if (best !== undefined) this.take(field, best.column, best.rank);
  }

  /** Feet in one column and inches in the next are one length, unless the inches are that length over again. */
  private takeFeetAndInches(): void {
    const isLengthIn = (unit: string, { header }: Column): boolean =>
      header.unit === unit && rankOf(ROLES.length, header) !== undefined;
    const feet = this.chosen.get('length') ?? this.free.find((column) => isLengthIn('ft', column));
    const inches = feet?.header.unit === 'ft' ? this.free.find(({ index }) => index === feet.index + 1) : undefined;
    const isBelowAFoot = (cell: string): boolean => looksLikeNumber(cell) && !(Number.parseFloat(cell) >= 12);
    if (!inches || !isLengthIn('in', inches) || !inches.values.every(isBelowAFoot)) return;
    this.take('length', feet, RANKS.sure);
    this.take('inches', inches, RANKS.sure);
  }

  /** Where no header names the rows, the only column of text does, or else the material. */
  takeOnlyText(field: RoleName): void {
    const named = this.texts.filter(({ header }) => !hasWord(header, STATUS));
    const texts = named.length > 1 ? named.filter(({ values }) => !values.every(isDate)) : named;
    const only = texts.length === 1 ? texts[0] : undefined;
    const material = this.free.find(({ header }) => field === 'label' && hasWord(header, MATERIALS));
    // A diameter is a better label than "Notes".
    const best = only && !hasWord(only.header, SOMETHING_ELSE) ? only : (material ?? only);
    this.take(field, best, RANKS.cells);
  }

  private takeByOption(role: Role): void {
    const choice = this.options.get(role.option);
    if (choice === undefined) return;
    const named = columnsNamed(choice, this.shape.columns);
    if (named.length === 0 && choice === 'none' && role !== this.shape.subject.roles[0]) return;
    // A batch may be grouped by the column that also labels its rows.
    const free = named.filter(({ index }) => role.field === 'group' || !this.taken.has(index));
    if (free.length === 1 || (free.length > 1 && role.holds === 'text')) {
      this.taken.delete(free[0].index);
      this.take(role.field, free[0], RANKS.option);
      return;
    }
    const cause =
      free.length > 1
        ? `Several columns are headed ${quote(choice)}.`
        : named.length > 0
          ? `Another option has given ${nameOf(named[0])} a role already.`
          : `No column has the header or position ${quote(choice)}.`;
    const choices = (free.length > 1 ? free : this.free.slice(0, 12)).map((column) => asRole(column, role));
    this.fault ??= locate(`/${role.option}`, refusal({ kind: 'unknown-column', cause, choices }));
  }
}

/** Whether a column's cells bear out what its header suggests. */
export function fitsRole(
  { holds }: Role,
  { values, header }: Pick<Column, 'values' | 'header'>,
  rank: number,
): boolean {
  if (holds === 'text') return true;
  if (holds === 'amounts') return areMostlyNumbers(values);
  if (holds === 'flags') return 2 * values.filter((cell) => yesOrNoIn(cell) !== undefined).length > values.length;
  if (holds === 'units') return values.some((cell) => unitNamed(cell) !== undefined || OTHER_UNIT.test(cell));
  if (rank !== RANKS.weak) return values.some((cell) => looksLikeNumber(cell) || /^([x×] ?)?\d/i.test(cell));
  // One word, such as "Stock", may also head stock numbers or stock lengths, which are large.
  const isCount = (cell: string): boolean =>
    isWholeNumber(cell) && (header.words.length > 1 || !(Number(cell) >= 1000));
  const plainNumbers = values.filter((cell) => /^[\d.,' ]+$/.test(bareCount(unwrapped(cell))));
  return 2 * plainNumbers.length >= values.length && values.some(isCount);
}
