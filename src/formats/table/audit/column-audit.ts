import { ROLES, type RoleName } from '../../../column-roles.js';
import { type Choice, StickDivisionError } from '../../../errors.js';
import { Entries } from '../../../intake/entries.js';
import { SIZES } from '../../../intake/kinds.js';
import { markOf } from '../../../notation/decimal-mark.js';
import { sizeOf, type Unit, unitOfCode } from '../../../notation/units.js';
import type { IgnoreReason } from '../../../schemas/table-report.js';
import { listed } from '../../../table-notes.js';
import { flagOf, isNumber, isWholeNumber } from '../cells.js';
import { asRole, hasHeader, nameOf } from '../columns.js';
import { fitsRole } from '../guess/choose-columns.js';
import { RANKS, rankOf } from '../header.js';
import type { Column, UsedColumn } from '../layout.js';
import { CellReader } from '../read/cell-reader.js';
import type { Profile } from '../read/profile.js';
import type { Rows } from '../read/rows.js';
import { CODES, hasWord, SOMETHING_ELSE } from '../words.js';
import { shapeOptions } from './no-column.js';

/** So many columns are offered in one doubt, and so many are compared with a used one. */
export const MOST_OFFERED = 12;

/** A column that was not used, as all its rows show it. */
export interface Unused extends Column {
  readonly column: Column;
  readonly profile: Profile;
  readonly holds: 'nothing' | 'wholes' | 'numbers' | 'flags' | 'text';
  /** Undefined for a column that nothing explains. */
  readonly reason: IgnoreReason | undefined;
}

export const holdsNumbers = ({ holds }: Unused): boolean => holds === 'wholes' || holds === 'numbers';

/**
 * Gives every column that was not used one fate: harmless for a named reason, or doubted. It judges by the profiles of
 * all rows, and knows of the guess only what each role rests on.
 */
export class ColumnAudit {
  readonly unused: Unused[];
  private readonly doubted = new Set<Column>();

  constructor(readonly rows: Rows) {
    this.unused = rows.profiles.map((profile) => this.judge(profile));
  }

  /** Whether the user has left it to us which column has this role. */
  isOpen(field: RoleName): boolean {
    return this.rows.layout.subject.roles.includes(ROLES[field]) && !this.rows.options.has(ROLES[field].option);
  }

  namesRole(field: RoleName, column: Unused): boolean {
    const rank = rankOf(ROLES[field], column.header);
    return rank !== undefined && fitsRole(ROLES[field], { header: column.header, values: column.profile.values }, rank);
  }

  asRole(field: RoleName, column: Column): Choice {
    const { layout, options } = this.rows;
    const own = this.unused.find(({ index }) => index === column.index);
    // Without a header, nothing else would keep the other columns in their roles.
    const others = Object.values(layout.used).flatMap(({ index, role, handle }) =>
      index === column.index ? [] : [[role.option, handle]],
    );
    return asRole(
      { ...column, values: own?.profile.values ?? column.values },
      ROLES[field],
      layout.header === null ? { ...shapeOptions(layout, options), ...Object.fromEntries(others) } : {},
    );
  }

  ask(
    kind: string,
    columns: readonly Column[],
    cause: string,
    choices: Choice[],
    more: { isGrave?: boolean; overHttp?: string } = {},
  ): void {
    for (const column of columns) this.doubted.add(this.rows.layout.columns[column.index]);
    this.rows.report.ask({ kind, cause, choices, column: columns[0].name.slice(0, 200), ...more });
  }

  /** Asks whether one of these columns has a role that none has. `offered` are all that could. */
  doubtEmptyRole(
    field: RoleName,
    suspects: readonly Unused[],
    cause: string,
    offered: readonly Column[] = suspects,
  ): void {
    if (suspects.length === 0 || !this.isOpen(field) || this.rows.layout.used[field] !== undefined) return;
    const { title, option } = ROLES[field];
    const choices = offered.slice(0, MOST_OFFERED).map((column) => this.asRole(field, column));
    const none = { means: `no column is the ${title}`, set: { [option]: 'none' } };
    this.ask(
      `${title.replaceAll(' ', '-')}-column`,
      suspects,
      cause.replace('…', () => namesOf(suspects, 'or')),
      [...choices, none],
    );
  }

  /** Asks whether one of these columns has a role that a guess gave to another, unless they say the same in every row. */
  doubtRivals(field: RoleName, suspects: readonly Unused[], more: Choice[] = [], overHttp?: string): boolean {
    const own = this.rows.layout.used[field];
    if (own === undefined || !this.isOpen(field)) return false;
    const rivals = suspects.slice(0, MOST_OFFERED).filter((column) => !this.agrees(column, own));
    if (rivals.length === 0) return false;
    const tied = rivals.filter(({ header }) => rankOf(own.role, header) === own.rank);
    const { title } = own.role;
    const cause =
      tied.length > 0
        ? `The columns ${namesOf([own, ...tied], 'and')} could ${tied.length > 1 ? 'all' : 'both'} be the ${title}.`
        : `The ${title} was read from ${nameOf(own)}, but could be ${namesOf(rivals, 'or')}.`;
    const choices = [own, ...rivals].sort((a, b) => a.index - b.index).map((column) => this.asRole(field, column));
    this.ask(`${title.replaceAll(' ', '-')}-column`, rivals, cause, [...choices, ...more], {
      isGrave: tied.length > 0,
      ...(overHttp && { overHttp }),
    });
    return true;
  }

  /** Reports the fate of each column that holds anything or has a header. */
  finish(): void {
    const { report, layout } = this.rows;
    const label = layout.used.label ?? layout.used.name;
    for (const { column, holds, reason, profile } of this.unused) {
      if (column.index === label?.index || (holds === 'nothing' && !hasHeader(column))) continue;
      const otherwise = profile.values.length === 1 ? 'constant' : 'spare';
      report.ignored.set(
        column,
        this.doubted.has(column) ? 'doubted' : (reason ?? this.derived.get(column) ?? otherwise),
      );
    }
  }

  private readonly derived = new Map<Column, IgnoreReason>();

  private judge(profile: Profile): Unused {
    const { column, filled, values } = profile;
    const { header } = column;
    // A number with a leading zero is a code.
    const isAmount = (cell: string): boolean => (isNumber(cell) || isWholeNumber(cell)) && !/^0\d/.test(cell);
    const isNumeric = profile.holdsMostly(isAmount);
    const areFlags = values.every((cell) => flagOf(cell) !== undefined);
    const areWhole = isNumeric && values.filter(isAmount).every(isWholeNumber);
    const holds =
      filled === 0 ? 'nothing' : isNumeric ? (areWhole ? 'wholes' : 'numbers') : areFlags ? 'flags' : 'text';
    const isShare = header.isShare || values.some((cell) => cell.endsWith('%'));
    const isNumbering =
      isNumeric && profile.isRunning && (filled > 3 || (column.index === 0 && Number(values[0]) <= 1));
    const reasons: [boolean, IgnoreReason][] = [
      [holds === 'nothing', 'empty'],
      [holds === 'text', 'text'],
      [isNumbering, 'numbering'],
      [isShare, 'derived'],
      [
        hasWord(header, SOMETHING_ELSE) || (header.name !== 'nr' && header.name !== 'number' && hasWord(header, CODES)),
        'other',
      ],
    ];
    return { ...column, column, profile, holds, reason: reasons.find(([applies]) => applies)?.[1] };
  }

  /**
   * Whether a column says what a used one says in every row, perhaps in another unit and rounded, or times the count.
   * These doubles decide only whether to ask, and never an answer.
   */
  private agrees(other: Unused, own: UsedColumn): boolean {
    const { rows } = this;
    const { entries, layout, sheet } = rows;
    const column = { ...other.column, role: own.role, rank: RANKS.cells };
    const mark = other.profile.values.some((cell) => markOf(cell, false) === 'comma') ? 'comma' : 'point';
    const cells = new CellReader(rows.revisit(0), mark, sheet.facts !== undefined);
    const scratch = new Entries(SIZES, new Float64Array(1), []);
    const isAmount = own === layout.amounts[0];
    const values = isAmount ? entries.amounts.doubles : entries.extra(own.role.field);
    const counts = isAmount ? entries.extra('count') : undefined;
    let [isSame, isProduct] = [true, counts !== undefined];
    try {
      for (let entry = 0; entry < entries.length && (isSame || isProduct); entry++) {
        rows.revisit(entry);
        if (cells.isEmpty(column)) continue;
        scratch.setUnit(0, 0);
        if (isAmount) cells.amount(column, scratch, 0);
        const found = isAmount
          ? scratch.amounts.doubles[0]
          : own.role.holds === 'flags'
            ? cells.yesOrNo(column)
            : cells.whole(column);
        const units =
          isAmount && entries.kind.isLength
            ? [unitOfCode(entries.units?.[entry] ?? 0), unitOfCode(scratch.units?.[0] ?? 0) ?? other.header.unit]
            : [];
        const factor = units[0] && units[1] ? sizeOf(units[0] as Unit) / sizeOf(units[1]) : 1;
        const expected = (values?.[entry] ?? Number(own.role.field === 'count')) * factor;
        const within = (factor === 1 ? 1e-12 : 0.01) * found;
        isSame &&= Math.abs(found - expected) <= within;
        isProduct &&= Math.abs(found - expected * (counts?.[entry] ?? 1)) <= within;
      }
    } catch (error) {
      if (error instanceof StickDivisionError) return false;
      throw error;
    }
    // Beside "Length (m)", a column "Length (m)" that is the product may still be the one that is meant.
    const agrees = isSame || (isProduct && rankOf(own.role, other.header) !== own.rank);
    if (agrees) this.derived.set(other.column, 'derived');
    return agrees;
  }
}

export const namesOf = (columns: readonly Column[], last: 'and' | 'or'): string =>
  listed(columns.map(nameOf), columns.length, 6, last);
