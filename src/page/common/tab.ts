import type { Choice, Fault, Problem } from '../../base/errors.js';
import type { Listing } from '../../tables/text/roles.js';
import type { Reading } from './reading.js';
import { ask, type PageQuestion, reasonOf } from './request.js';
import type { FormValues } from './state.js';
import type { View } from './view.js';

export interface Field {
  readonly name: string;
  readonly label: string;
  /** A few words beside the label. */
  readonly note?: string;
  /** A sentence beneath the field. */
  readonly hint?: string;
  readonly placeholder?: string;
  readonly inputMode?: 'numeric' | 'decimal';
  /** Makes it a menu: the text for each value. */
  readonly menu?: Readonly<FormValues>;
  /** Makes it a tick box, and says whether that starts ticked. */
  readonly isTicked?: boolean;
  /** Its value for as long as the list is the sample. */
  readonly sample?: string;
  /** For a length: a bare number is in the small unit of a tape (in or mm), or else in the unit of the list. */
  readonly bareUnit?: 'tape' | 'list';
  readonly isWide?: boolean;
  /** Otherwise it is hidden, and its value is not used. */
  appliesTo?(values: FormValues): boolean;
}

interface TabRequest {
  readonly path: string;
  readonly listing: Listing;
  readonly fields: FormValues;
}

/** What sets one tab apart from another. */
export interface TabKind {
  readonly purpose: string;
  /** In the hint, examples stand between backticks. */
  readonly list: { readonly label: string; readonly hint: string; readonly sample: string };
  readonly fields: readonly Field[];
  /** The fields under "More". */
  readonly more: readonly Field[];
  readonly fileName: string;
  requestOf(values: FormValues): TabRequest;
  /** The field to change when there is no solution. */
  demandOf(values: FormValues): string;
  /** A choice in the form's terms, where they are not the request's. */
  inFormTerms?(set: Choice['set']): Choice['set'];
  /** Doubts about fields, which are given as they were typed. */
  doubtsOf?(reading: Reading, values: FormValues, signal: AbortSignal): Promise<Fault[]>;
  /** A likely next step, which stands beneath the list and needs no answer. */
  offerFor?(reading: Reading): Omit<Fault, 'pointer'> | undefined;
  viewOf(reading: Reading, fields: FormValues, signal: AbortSignal): Promise<View>;
  /** The result for each group of rows, such as each material. `by` has the options that make the groups. */
  compare?(reading: Reading, fields: FormValues, by: URLSearchParams, signal: AbortSignal): Promise<Comparison>;
}

export interface Comparison {
  readonly heads: readonly string[];
  /** A group without an answer has the reason in place of its figures. */
  readonly groups: readonly { readonly name: string; readonly figures: readonly string[] | string }[];
}

export const menuOf = (values: readonly string[]): FormValues => Object.fromEntries(values.map((each) => [each, each]));

export const unitField = (units: readonly string[]): Field => ({
  name: 'unit',
  label: 'Unit',
  menu: { '': 'as written', ...menuOf(units) },
});

/** The service faults a list as a whole where all its counts are 0. */
const reasonInGroup = (problem: Problem): string =>
  problem.code === 'INVALID_REQUEST' && problem.errors?.[0].pointer === '/sticks'
    ? 'None in stock.'
    : reasonOf(problem);

/** Asks a batch route for the result of each group of rows. */
export async function askForGroups<Solution>(
  question: PageQuestion,
  figuresOf: (solution: Solution) => string[],
  signal: AbortSignal,
): Promise<Comparison['groups']> {
  type Result = { id: string } & ({ solution: Solution } | { error: Problem });
  const { results } = await ask<{ results: Result[] }>(question, signal);
  return results.map((result) => ({
    name: result.id,
    figures: 'error' in result ? reasonInGroup(result.error) : figuresOf(result.solution),
  }));
}
