import { type Quantity, toQuantity } from '../numbers/lowest-terms.js';
import { type Ratio, ShortRatio } from '../numbers/ratio.js';
import type { Labels } from '../request/labels.js';

/**
 * An answer as a task hands it to a writer. An exact number is still a Ratio, and a list is still columns. Writers turn
 * those straight into bytes, and only `toObjects`, for the library's callers, makes an object for each row.
 */
export type InColumns<Answer> = Answer extends unknown ? { [Field in keyof Answer]: Held<Answer[Field]> } : never;

type Held<Value> = Value extends Quantity
  ? Ratio
  : Value extends Quantity[]
    ? NumberList
    : Value extends (infer Row extends object)[]
      ? AnswerRows<Row>
      : Value;

/** A list of exact numbers in an answer. Each is worked out when it is asked for, so that a million need no memory. */
export abstract class NumberList {
  abstract readonly length: number;
  abstract at(index: number): Ratio;

  *[Symbol.iterator](): Iterator<Ratio> {
    for (let index = 0; index < this.length; index++) yield this.at(index);
  }
}

/** Labels as a column. A writer may copy one from the request's bytes, without making a string of it. */
export class LabelColumn {
  constructor(
    readonly labels: Labels,
    /** The entry of each row, where that is not the row's own index. */
    private readonly entries?: Uint32Array,
  ) {}

  entryOf(row: number): number {
    return this.entries === undefined ? row : this.entries[row];
  }

  at(row: number): string | undefined {
    return this.labels.at(this.entryOf(row));
  }
}

/** A column gives the value of a field in each row, or undefined where the row lacks the field. */
export type Columns<Row> = {
  readonly [Field in keyof Row]: Field extends 'label' | 'name' ? LabelColumn : (row: number) => Held<Row[Field]>;
};

export type AnyColumn = LabelColumn | ((row: number) => unknown) | undefined;

/** A list of an answer: the rows from `from` to before `to` of some columns, which are in the order of the fields. */
export class AnswerRows<Row extends object> {
  constructor(
    readonly columns: Columns<Row>,
    readonly from: number,
    readonly to: number,
    /** These rows, and those of the lists within them. */
    readonly size = to - from,
  ) {}

  /** One row's values together. */
  at(row: number): InColumns<Row> {
    const values: Record<string, unknown> = {};
    const columns = this.columns as Record<string, AnyColumn>;
    for (const name in columns) {
      const column = columns[name];
      const value = column instanceof LabelColumn ? column.at(row) : column?.(row);
      if (value !== undefined) values[name] = value;
    }
    return values as InColumns<Row>;
  }

  *[Symbol.iterator](): Iterator<InColumns<Row>> {
    for (let row = this.from; row < this.to; row++) yield this.at(row);
  }

  toObjects(): Row[] {
    const objects: Row[] = [];
    for (let row = this.from; row < this.to; row++) objects.push(toObjects<Row>(this.at(row)));
    return objects;
  }
}

export const isRatio = (value: object): value is Ratio =>
  value instanceof ShortRatio || typeof (value as Ratio).n === 'bigint';

/** The rows of all lists in an answer. */
export function rowsIn(answer: object): number {
  let rows = 0;
  for (const name in answer) {
    const value: unknown = answer[name as keyof object];
    if (value instanceof AnswerRows) rows += value.size;
  }
  return rows;
}

/** Makes the answer that the library returns, in place. */
export function toObjects<Answer>(answer: InColumns<Answer>): Answer {
  const fields = answer as Record<string, unknown>;
  for (const name in fields) {
    const value = fields[name];
    if (typeof value !== 'object' || value === null) continue;
    if (value instanceof AnswerRows) fields[name] = value.toObjects();
    else if (value instanceof NumberList) fields[name] = Array.from(value, toQuantity);
    else if (isRatio(value)) fields[name] = toQuantity(value);
  }
  return answer as Answer;
}
