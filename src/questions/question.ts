import type { TObject, TProperties, TSchema } from '@sinclair/typebox';
import type { Choice, Fault } from '../base/errors.js';
import type { RowView } from '../output/row-view.js';
import type { Drawing } from '../output/svg.js';
import type { TextView } from '../output/text.js';
import type { Entries, ListKind } from '../request/entries.js';
import type { ListField } from '../request/json/read-json.js';
import type { Labels } from '../request/labels.js';
import type { Format } from '../request/media-types.js';
import type { TableSpec } from '../tables/table-spec.js';
import type { Task } from './task.js';

/**
 * All that the front ends know about a question. Its route, batch route, subcommand, flags, help and OpenAPI entry are
 * made from this.
 */
export interface Question<Request extends TObject = TObject, Checked extends Task<object> = Task<object>> {
  /** The route without its slash, and the name of the subcommand. */
  readonly path: string;
  readonly operationId: string;
  readonly summary: string;
  readonly description: string;
  readonly request: Request;
  readonly answer: TSchema;
  readonly example: Example;
  readonly list: ListField;
  /** Checks the values of a request that has the schema's shape. */
  check(request: Request['static']): Checked;
  /** False for an answer which says that there is no solution. The command then exits with 1. */
  isFeasible?(result: ResultOf<Checked>): boolean;
  /** `query` has the request's other fields and the table's options. `description` says which columns it needs. */
  readonly table?: { readonly spec: TableSpec; readonly query: TObject; readonly description: string };
  readonly views: Views<NoInfer<Checked>>;
  readonly batch?: Batch;
  readonly command?: Usage & CommandRules;
}

type ResultOf<Checked extends Task<object>> = ReturnType<Checked['run']>;

/** Lets TypeScript check a descriptor against its own request and task, and then forget them. */
export const question = <Request extends TObject, Checked extends Task<object>>(
  descriptor: Question<Request, Checked>,
): Question => descriptor as unknown as Question;

/** One request, in each format that the route reads. */
export interface Example {
  readonly json: object;
  /** The list as a table's rows. The request's other fields are then the query. */
  readonly rows?: readonly (readonly (string | number)[])[];
  /** The query of a batch's table, whose fields the JSON has in each instance. */
  readonly query?: string;
}

/** The answer in the formats other than JSON. Each `description` is for OpenAPI. */
export interface Views<Checked extends Task<object>> {
  /** The fields to set in a request so that its answer has what a format shows, such as `plan` for a drawing. */
  fieldsFor?(format: 'csv' | 'svg' | 'text', request: Readonly<Record<string, unknown>>): object;
  text(result: ResultOf<Checked>, task: Checked): TextView;
  readonly csv?: { readonly description: string; rows(result: ResultOf<Checked>, task: Checked): RowView };
  readonly svg?: { readonly description: string; draw(result: ResultOf<Checked>, task: Checked): Drawing };
  /** The names in each part, which the command can write as lists. Undefined where entries may be cut. */
  lists?(task: Checked): NameLists | undefined;
  /** What the command says beside the answer, on standard error. */
  notes?(result: ResultOf<Checked>, task: Checked, format: Format): string[];
}

export interface NameLists {
  readonly labels: Labels;
  readonly parts: number;
  /** The part of each entry, from 0. One that is in none, since its count is 0, has `parts`. */
  readonly partOf: Uint32Array;
  /** The number of parts that was asked for, which may be more than there are. */
  readonly asked: number | undefined;
}

export interface Batch {
  /** What the titles of its schemas start with. */
  readonly titlePrefix: string;
  /** The fields that only this question's instances have, by which the command recognises them. */
  readonly ownFields: readonly string[];
  readonly example: Example;
}

/** The help of a subcommand. */
export interface Usage {
  readonly summary: string;
  /** What may stand on the command line in place of a file. */
  readonly operand?: string;
  readonly input: string;
  readonly examples: readonly string[];
}

/** The flags that were given, by the names of their fields. */
export type FlagValues = Readonly<Record<string, string | string[] | boolean>>;

/** What the command was given: arguments, folders, a table, JSON with only the list, or JSON with a whole request. */
export type InputForm = 'arguments' | 'folders' | 'table' | 'list' | 'request';

export interface Invocation {
  readonly flags: FlagValues;
  readonly form: InputForm;
}

/** Where a subcommand departs from the others. */
export interface CommandRules {
  /** Further flags, and other descriptions for the fields of the query. */
  readonly flags?: TProperties;
  /** One-letter forms of flags, by their fields. */
  readonly shortFlags?: Readonly<Record<string, string>>;
  /** An item of the list, for a question whose arguments are no typed lines. */
  readArgument?(argument: string): unknown;
  /** The list that a JSON object stands for, or undefined if the object is a request. */
  readObject?(json: Buffer): Entries | undefined;
  /** For a subcommand that reads folders: the kind of list that their files make, and whether the flags keep them whole. */
  readonly folders?: { readonly kind: ListKind; staysWhole(flags: FlagValues): boolean };
  /** For a subcommand that asks one of several questions: the path of the one that is meant, and the flags for it. */
  route?(invocation: Invocation, readRequest: () => unknown): { readonly path: string; readonly flags: FlagValues };
  /** The command's own words for a fault, where those for callers of the route would not help. */
  advise?(fault: Fault, path: string, invocation: Invocation): Advice;
}

export interface Advice {
  /** Said before the first fault of an error. */
  readonly before?: string | false;
  readonly cause?: string | false;
  readonly after?: string | false;
  /** Further flags that a choice needs. */
  flagsFor?(choice: Choice): string[];
}
