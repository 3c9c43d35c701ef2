import type { TObject, TSchema } from '@sinclair/typebox';
import * as Type from '@sinclair/typebox';
import type { FastifySchema } from 'fastify';
import { type ErrorCode, PROBLEMS } from '../base/errors.js';
import { CsvQuery } from '../output/csv.js';
import { type Format, MEDIA_TYPES } from '../request/media-types.js';
import { ProblemSchema } from '../request/problem-schema.js';
import { PROBLEM_TYPE } from './problems.js';

export type Content = Partial<Record<Format, { schema: TSchema }>>;

/** What a solving route takes and gives. Negotiation and OpenAPI both go by it. */
export interface Contract {
  readonly operationId: string;
  readonly summary: string;
  readonly description: string;
  readonly takes: Content;
  readonly gives: Content;
  /** The parameters that go with a table. */
  readonly query?: TObject | undefined;
}

/** A key is needed only where the operator has set some. */
export const SECURITY: Record<string, string[]>[] = [{}, { apiKey: [] }];

export const textual = (description: string): { schema: TSchema } => ({ schema: Type.String({ description }) });

export function tablesOf(columns: string): Content {
  const text = textual(`${columns} Give the request's other fields in the query.`);
  const binary = (description: string): TSchema => Type.String({ format: 'binary', description });
  const form = Type.Object(
    {
      file: binary(
        'A table, a workbook or JSON, plain or in gzip. Its content shows which. The field may have any name.',
      ),
    },
    {
      description:
        'A form upload, as `curl -F file=@stock.csv` sends it. Its other fields count as query options, and blank ones as absent.',
    },
  );
  return {
    csv: text,
    tsv: text,
    xlsx: { schema: binary('An .xlsx workbook. A sheet is read in the same way as a CSV table.') },
    form: { schema: form },
  };
}

export const formatsOf = (content: Content): Format[] => Object.keys(content) as Format[];

const HEADERS_TOO_LARGE = {
  description: '`INVALID_REQUEST`: The URL and headers are over 16 KiB.',
  content: { [PROBLEM_TYPE]: { schema: ProblemSchema } },
};

export function describeRoute({ operationId, summary, description, takes, gives, query }: Contract): FastifySchema {
  const codes = (Object.keys(PROBLEMS) as ErrorCode[]).filter((code) => code !== 'NOT_FOUND');
  const headers = {
    'Server-Timing': Type.String({
      description: 'The milliseconds spent on solving (`solve`) and on the whole request (`total`).',
    }),
    ...(query && {
      'Table-Warnings': Type.Integer({ description: 'For a table: the number of warnings about how it was read.' }),
    }),
    'X-Request-Id': Type.String({
      description: "The request's own X-Request-Id if that is safe to log, or else a new id.",
    }),
  };
  return {
    operationId,
    summary,
    description,
    tags: ['Solving'],
    security: SECURITY,
    body: { content: byMediaType(takes) },
    ...(query && { querystring: describeQuery(query) }),
    response: {
      200: { description: 'The answer.', headers, content: byMediaType(gives) },
      ...problemResponses(codes),
      431: HEADERS_TOO_LARGE,
    },
  };
}

function byMediaType(content: Content): Record<string, unknown> {
  return Object.fromEntries(
    Object.entries(content).map(([format, described]) => [MEDIA_TYPES[format as Format], described]),
  );
}

/** A JSON request needs no query, so no parameter is required. */
function describeQuery(schema: TObject): object {
  const properties = Object.entries<TSchema>({ ...schema.properties, ...CsvQuery.properties }).map(([name, field]) => {
    const need = schema.required?.includes(name)
      ? 'Required with a table, and not used with JSON.'
      : name in CsvQuery.properties
        ? 'With any body.'
        : 'Only with a table.';
    const types = [field.type].flat().filter((type) => type !== 'null');
    // A query is all text, so a typed client may write `header: 2` as well as `header: '2'`.
    const isFreeText = types.join() === 'string' && !field.enum && !field.examples;
    const type = isFreeText ? ['string', 'number'] : types;
    const choices = field.enum && { enum: field.enum.filter((each: unknown) => each !== null) };
    const items = field.items && { items: field.items };
    return [name, { type, ...choices, ...items, description: `${need} ${field.description}` }];
  });
  return { type: 'object', properties: Object.fromEntries(properties) };
}

export function problemResponses(codes: readonly ErrorCode[]): Record<number, unknown> {
  const responses: Record<number, unknown> = {};
  for (const status of new Set(codes.map((code) => PROBLEMS[code].status))) {
    const meanings = codes.filter((code) => PROBLEMS[code].status === status);
    responses[status] = {
      description: meanings.map((code) => `\`${code}\`: ${PROBLEMS[code].title}.`).join(' '),
      ...(status === 503 && { headers: { 'Retry-After': Type.Integer({ description: 'Seconds to wait.' }) } }),
      content: { [PROBLEM_TYPE]: { schema: ProblemSchema } },
    };
  }
  return responses;
}
