import type { TObject } from '@sinclair/typebox';
import { LIMITS } from '../../limits.js';
import { shapeOf } from '../../schemas/shape.js';
import { ApportionQuery, EvaluateQuery, SolveQuery } from '../../schemas/table.js';
import { LazyList, REPEATED } from '../../schemas/values.js';
import type { Upload } from '../media-types.js';
import type { Query, Roles } from './columns.js';
import { unitsOf } from './row-units.js';
import { Table } from './table.js';

/** A table and a query as the request that JSON would have made of them. */
export type TableReader = (upload: Upload, query: string) => { request: Record<string, unknown>; table: Table };

const STICK_ROLES: Roles = [
  {
    field: 'length',
    headers: ['length', 'lengths', 'len', 'size'],
    parameter: 'lengthColumn',
    holds: 'amounts',
    resembles: /\blen(gths?)?\b/,
  },
  {
    field: 'count',
    headers: ['count', 'qty', 'quantity', 'copies'],
    parameter: 'countColumn',
    holds: 'counts',
    resembles: /\b(counts?|qty|quantit(y|ies)|copies|pcs|anzahl|menge|stück(zahl)?)\b|^pieces$/,
  },
  { field: 'label', headers: ['label', 'name', 'names', 'id'], parameter: 'nameColumn', holds: 'text' },
  { field: 'unit', headers: ['unit', 'units', 'uom'], holds: 'text' },
];

const PARTY_ROLES: Roles = [
  {
    field: 'votes',
    headers: ['votes', 'population'],
    parameter: 'votesColumn',
    holds: 'amounts',
    runsToThousands: true,
  },
  {
    field: 'name',
    headers: ['party', 'party name', 'candidate', 'name', 'state'],
    parameter: 'nameColumn',
    holds: 'text',
  },
  { field: 'exempt', headers: ['exempt'], holds: 'flags', resembles: /exempt/ },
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
    const own = isBare(item.length) ? unitOfRow(index) : undefined;
    if (own !== undefined && own !== unit) item.length = `${item.length} ${own}`;
    return item;
  });
  return { sticks, unit };
}

const isBare = (length: unknown): boolean => !/[a-df-z'′‘’"″“”]/i.test(String(length));

const partiesOf = (table: Table): Query => ({ parties: new Rows(table.size, (index) => itemOf(table, index)) });

export const readSolveTable = tableReader(SolveQuery, STICK_ROLES, LIMITS.entries, sticksOf);
export const readEvaluateTable = tableReader(EvaluateQuery, STICK_ROLES, LIMITS.entries, sticksOf);
export const readApportionTable = tableReader(ApportionQuery, PARTY_ROLES, LIMITS.parties, partiesOf);
