import { invalid, quote } from '../../errors.js';

/** A field of a list's items, and how its column is found. */
export interface Role {
  readonly field: string;
  /** Best first. */
  readonly headers: readonly string[];
  /** The query parameter that chooses another column. */
  readonly parameter?: string;
  readonly holds: 'amounts' | 'counts' | 'text' | 'flags';
  /** Headers that may mean this field. To ignore one as an extra could give a wrong answer. */
  readonly resembles?: RegExp;
  /** Then `1.200` may be twelve hundred, whatever the rest of the file looks like. */
  readonly runsToThousands?: boolean;
}

/** The first role is the one that every table must have. */
export type Roles = readonly [Role, ...Role[]];

export type Query = Readonly<Record<string, unknown>>;

export interface Column {
  readonly role: Role;
  readonly index: number;
  readonly header: string;
}

const tidy = (text: string): string => text.normalize('NFC').trim().toLowerCase().replace(/\s+/g, ' ');

/** Splits `Length (mm)`, `length_mm` or `Qty.` into a name and a note. */
export function splitHeader(header: string): { name: string; note?: string } {
  const text = tidy(header.slice(0, 200)).replace(/^# ?|[.:*?]$/g, '');
  const opening = text.search(/[([]/);
  if (opening > 0 && /[)\]]$/.test(text)) {
    return { name: text.slice(0, opening).trim(), note: text.slice(opening + 1, -1).trim() };
  }
  const match = /( in |[ _,/-]{1,3})(mm|cm|m|in|ft|inches|feet|met(?:er|re)s)$/.exec(text);
  return match?.index ? { name: text.slice(0, match.index), note: match[2] } : { name: text };
}

/** The cells of a row that could head a role's column, best first. */
export function cellsFor(role: Role, cells: readonly string[], query: Query): number[] {
  const where = (test: (cell: string) => boolean): number[] => [...cells.keys()].filter((index) => test(cells[index]));
  const named = (name: string): number[] => where((cell) => splitHeader(cell).name === name);
  const chosen = role.parameter && query[role.parameter];
  if (typeof chosen !== 'string') return role.headers.flatMap(named);
  const exactly = where((cell) => tidy(cell) === tidy(chosen));
  return exactly.length > 0 ? exactly : named(tidy(chosen));
}

export function chooseColumns(roles: Roles, cells: readonly string[], query: Query): Column[] {
  const isChosen = ({ parameter }: Role): boolean => parameter !== undefined && typeof query[parameter] === 'string';
  const columns: Column[] = [];
  // A chosen column is taken first, whatever its header would make it.
  for (const role of roles.toSorted((a, b) => Number(isChosen(b)) - Number(isChosen(a)))) {
    const found = cellsFor(role, cells, query).filter((index) => !columns.some((column) => column.index === index));
    if (found.length === 0 && (isChosen(role) || role === roles[0])) throw noColumn(role, cells, query);
    if (found.length > 1 && role.holds !== 'text') {
      const [one, other] = found.map((index) => quote(cells[index]));
      const remedy = role.parameter && one !== other ? `Choose one with ${role.parameter}= in the query` : 'Rename one';
      throw invalid(`The columns ${one} and ${other} could both be the ${role.field}. ${remedy}.`);
    }
    if (found.length > 0) columns.push({ role, index: found[0], header: cells[found[0]] });
  }
  for (const role of roles) if (!isChosen(role)) checkNoneOverlooked(role, cells, columns);
  return roles.flatMap((role) => columns.filter((column) => column.role === role));
}

function checkNoneOverlooked(role: Role, cells: readonly string[], columns: Column[]): void {
  const resembles = (cell: string): boolean =>
    role.resembles?.test(splitHeader(cell).name.replaceAll('_', ' ')) ?? false;
  if (columns.some((column) => column.role === role && resembles(column.header))) return;
  const other = cells.find((cell, index) => resembles(cell) && !columns.some((column) => column.index === index));
  if (other === undefined) return;
  const remedy = role.parameter ? `name it with ${role.parameter}= in the query` : `head it ${quote(role.headers[0])}`;
  throw invalid(`The column ${quote(other)} may be the ${role.field}. If it is, ${remedy}; if not, rename it.`);
}

export function noColumn({ field, headers, parameter = '' }: Role, cells: readonly string[], query: Query): Error {
  const chosen = query[parameter];
  const seen = `The header seems to be ${cells.slice(0, 8).map(quote).join(', ')}`;
  if (typeof chosen === 'string')
    return invalid(`${parameter} names ${quote(chosen)}, but no free column has that header. ${seen}.`);
  return invalid(
    `No column holds the ${field}. ${seen}. Head one ${headers.map(quote).join(' or ')}, or name it with ${parameter}= in the query.`,
  );
}
