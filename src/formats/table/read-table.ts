import type { TObject } from '@sinclair/typebox';
import { invalid, quote } from '../../errors.js';
import { LIMITS } from '../../limits.js';
import { type Unit, unitNamed } from '../../numbers/units.js';
import { shapeOf } from '../../schemas/shape.js';
import { ApportionQuery, EvaluateQuery, SolveQuery } from '../../schemas/table.js';
import { LazyList, REPEATED } from '../../schemas/values.js';
import type { Upload } from '../media-types.js';
import { type Query, type Roles, splitHeader } from './columns.js';
import { Table } from './table.js';

/** A table and a query as the request that JSON would have made of them. */
export type TableReader = (upload: Upload, query: string) => { request: Record<string, unknown>; table: Table };

const STICK_ROLES: Roles = [
  { field: 'length', headers: ['length', 'lengths', 'len', 'size'], parameter: 'lengthColumn', holds: 'amounts' },
  { field: 'count', headers: ['count', 'qty', 'quantity', 'copies'], parameter: 'countColumn', holds: 'counts' },
  { field: 'label', headers: ['label', 'name', 'names', 'id'], parameter: 'nameColumn', holds: 'text' },
  { field: 'unit', headers: ['unit', 'units'], holds: 'text' },
];

const PARTY_ROLES: Roles = [
  { field: 'votes', headers: ['votes', 'population'], parameter: 'votesColumn', holds: 'amounts' },
  { field: 'name', headers: ['party', 'state', 'name'], parameter: 'nameColumn', holds: 'text' },
  { field: 'exempt', headers: ['exempt'], holds: 'flags' },
];

class Rows extends LazyList {
  constructor(
    readonly length: number,
    private readonly itemAt: (index: number) => unknown,
  ) {
    super();
  }

  forEach(visit: (item: unknown, index: number) => void): void {
    for (let index = 0; index < this.length; index++) visit(this.itemAt(index), index);
  }
}

function tableReader(
  schema: TObject,
  roles: Roles,
  mostRows: number,
  listOf: (table: Table, query: Query) => Query,
): TableReader {
  const checkShape = shapeOf(schema);
  return (upload, search) => {
    const query = checkShape(readQuery(search));
    const table = new Table(upload, roles, query, mostRows);
    const fields = Object.entries(query).filter(([name]) => name !== 'decimal' && !name.endsWith('Column'));
    return { request: { ...Object.fromEntries(fields), ...listOf(table, query) }, table };
  };
}

function readQuery(search: string): Query {
  const query = new Map<string, unknown>();
  for (const [name, text] of new URLSearchParams(search)) {
    const value = name === 'plan' && (text === 'true' || text === 'false') ? text === 'true' : text;
    query.set(name, query.has(name) ? REPEATED : value);
  }
  return Object.fromEntries(query);
}

function itemOf(table: Table, index: number, skipped?: number): Record<string, unknown> {
  const item: Record<string, unknown> = {};
  table.columns.forEach(({ role }, column) => {
    if (column !== skipped) item[role.field] = table.value(index, column);
  });
  return item;
}

function sticksOf(table: Table, query: Query): Query {
  const unitColumn = table.columns.findIndex(({ role }) => role.field === 'unit');
  const unitOfRow = unitsOf(table, unitColumn, query);
  const unit = query.unit ?? unitOfRow(0);
  const sticks = new Rows(table.size, (index) => {
    const item = itemOf(table, index, unitColumn);
    const own = unitOfRow(index);
    if (own !== undefined && own !== unit && isBare(item.length)) item.length = `${item.length} ${own}`;
    return item;
  });
  return { sticks, unit };
}

const isBare = (length: unknown): boolean => !/[a-df-z'′‘’"″“”]/i.test(String(length)) && length !== '';

/** The unit of a row's bare length: from the header, or else from a column of units. */
function unitsOf(table: Table, unitColumn: number, query: Query): (index: number) => Unit | undefined {
  const { header } = table.columns[0];
  const { note } = splitHeader(header);
  const ofHeader = unitNamed(note?.replace(/^in (?=\S)/, '') ?? '');
  if (ofHeader !== undefined) return () => ofHeader;
  if (note !== undefined && query.unit !== undefined) {
    throw invalid(
      `The header ${quote(header)} names no unit that converts to ${query.unit}. Correct it, or leave out unit=.`,
    );
  }
  if (unitColumn < 0) return () => undefined;

  const wordAt = (index: number): string => String(table.value(index, unitColumn) ?? '');
  let hasUnits = false;
  for (let index = 0; index < table.size && !hasUnits; index++) hasUnits = unitNamed(wordAt(index)) !== undefined;
  // A column that says "pcs" throughout is just another extra.
  if (!hasUnits) return () => undefined;
  return (index) => {
    const unit = unitNamed(wordAt(index));
    if (unit !== undefined) return unit;
    throw table.inCell(
      index,
      unitColumn,
      `${quote(wordAt(index))} is no unit of length, though other rows have one. Give one.`,
    );
  };
}

const partiesOf = (table: Table): Query => ({ parties: new Rows(table.size, (index) => itemOf(table, index)) });

export const readSolveTable = tableReader(SolveQuery, STICK_ROLES, LIMITS.entries, sticksOf);
export const readEvaluateTable = tableReader(EvaluateQuery, STICK_ROLES, LIMITS.entries, sticksOf);
export const readApportionTable = tableReader(ApportionQuery, PARTY_ROLES, LIMITS.parties, partiesOf);
