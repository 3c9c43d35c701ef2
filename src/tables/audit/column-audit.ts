import type { Choice } from '../../base/errors.js';
import type { RemedyKind } from '../../base/kinds.js';
import { fitsRole } from '../guess/choose-columns.js';
import type { Doubt } from '../layout/doubts.js';
import { rankOf } from '../layout/header.js';
import { asRole, type Column, hasHeader, MOST_OFFERED, nameOf, namesOf, withoutRole } from '../layout/layout.js';
import type { IgnoreReason } from '../layout/report-schema.js';
import type { Rows } from '../read/rows.js';
import { isDate } from '../text/cells.js';
import { ROLES, type RoleName } from '../text/roles.js';
import { isTotal } from '../text/total-names.js';
import { agrees, judgeColumn, type Unused } from './unused.js';

export const kindOfRole = (field: RoleName): RemedyKind =>
  `${field === 'label' ? 'name' : ROLES[field].title.replaceAll(' ', '-')}-column` as RemedyKind;

/**
 * Gives every column that was not used one verdict: harmless for a named reason, or doubted. It judges by the profiles of
 * all rows, and knows of the guess only what each role rests on.
 */
export class ColumnAudit {
  readonly unused: Unused[];
  /** What the audit has found, by the index of the column. */
  private readonly verdicts = new Map<number, IgnoreReason>();

  constructor(readonly rows: Rows) {
    this.unused = rows.profiles.map(judgeColumn);
  }

  /** Whether the user has left it to us which column has this role. */
  isOpen(field: RoleName): boolean {
    return this.rows.layout.subject.roles.includes(ROLES[field]) && !this.rows.options.has(ROLES[field].option);
  }

  /** Whether a column's header names this role, and its cells suit it. */
  namesRole(field: RoleName, { header, profile }: Unused): boolean {
    const rank = rankOf(ROLES[field], header);
    return rank !== undefined && fitsRole(ROLES[field], { header, values: profile.values }, rank);
  }

  /** For each of the first columns, the choice that gives it this role. */
  asRole(field: RoleName, columns: readonly (Column | Unused)[]): Choice[] {
    const withAllRows = (column: Column | Unused): Column =>
      'profile' in column ? { ...column, values: column.profile.values } : column;
    return columns.slice(0, MOST_OFFERED).map((column) => asRole(withAllRows(column), ROLES[field]));
  }

  ask(columns: readonly Column[], doubt: Doubt): void {
    for (const { index } of columns) this.verdicts.set(index, 'doubted');
    this.rows.report.ask({ ...doubt, column: columns[0].name.slice(0, 200) });
  }

  /** Asks whether one of the suspects has a role that no column has. `offered` are all that could have it. */
  doubtEmptyRole(
    field: RoleName,
    suspects: readonly Unused[],
    cause: (names: string) => string,
    offered = suspects,
  ): void {
    if (suspects.length === 0 || !this.isOpen(field) || this.rows.layout.used[field] !== undefined) return;
    const none = withoutRole(this.rows.layout, this.rows.options, ROLES[field], suspects);
    const choices = [...this.asRole(field, [...new Set([...suspects, ...offered])]), none];
    this.ask(suspects, { kind: kindOfRole(field), cause: cause(namesOf(suspects, 'or')), choices });
  }

  /**
   * Asks whether one of the suspects has a role that the guess gave to another column, unless they say the same in every
   * row. Returns whether it asked.
   */
  doubtRivals(field: RoleName, suspects: readonly Unused[], more: Partial<Doubt> = {}): boolean {
    const own = this.rows.layout.used[field];
    if (own === undefined || !this.isOpen(field)) return false;
    for (const { index } of suspects) if (!this.verdicts.has(index)) this.verdicts.set(index, 'derived');
    // Each comparison rereads all rows, so only the first suspects are compared. The rest are assumed to differ.
    const rivals = suspects.filter(
      (column, at) => at >= MOST_OFFERED || own.role.holds === 'text' || !agrees(this.rows, column, own),
    );
    if (rivals.length === 0) return false;
    const tied = rivals.filter(({ header }) => own.role.holds !== 'text' && rankOf(own.role, header) === own.rank);
    const { title } = own.role;
    const cause =
      tied.length > 0
        ? `The columns ${namesOf([own, ...tied], 'and')} could ${tied.length > 1 ? 'all' : 'both'} be the ${title}.`
        : `The ${title} ${title.endsWith('s') ? 'were' : 'was'} read from ${nameOf(own)}, but could be ${namesOf(rivals, 'or')}.`;
    const offered = [own, ...rivals.slice(0, MOST_OFFERED - 1)].sort((a, b) => a.index - b.index);
    const choices = [...this.asRole(field, offered), ...(more.choices ?? [])];
    this.ask(rivals, { ...more, kind: kindOfRole(field), cause, choices, isFatal: tied.length > 0 });
    return true;
  }

  /** Asks whether another column holds the names, where theirs has numbers, one value throughout, or gaps that another fills. */
  doubtPoorNames(field: RoleName): void {
    const { used, data, amounts } = this.rows.layout;
    const own = used[field];
    if (own === undefined || !this.isOpen(field)) return;
    const unnamed = data.filter(({ cells }) => !cells[own.index] && cells[amounts[0].index] && !cells.some(isTotal));
    const isPoor = own.isNumeric || (own.values.length > 1 && new Set(own.values).size === 1);
    const others = this.unused.filter(
      ({ holds, index, profile }) =>
        holds === 'text' &&
        index !== own.index &&
        !profile.values.every(isDate) &&
        (isPoor ? profile.values.length > 1 : unnamed.length > 1 && unnamed.every(({ cells }) => cells[index])),
    );
    this.doubtRivals(field, others);
  }

  /** Reports the verdict on each column that holds anything or has a header. */
  finish(): void {
    const { report, layout } = this.rows;
    const label = layout.used.label ?? layout.used.name;
    for (const { index, holds, reason, profile } of this.unused) {
      if (index === label?.index || (holds === 'nothing' && !hasHeader(profile.column))) continue;
      const otherwise = profile.values.length === 1 ? 'constant' : 'spare';
      report.ignored.set(profile.column, this.verdicts.get(index) ?? reason ?? otherwise);
    }
  }
}
