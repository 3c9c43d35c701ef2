import type { FastifyReply } from 'fastify';
import { type CsvOptions, CsvQuery } from '../output/csv.js';
import type { Call } from '../pipeline/call.js';
import { contentOf, isGzip, isOneValue, openingOf } from '../request/content.js';
import type { Format } from '../request/media-types.js';
import { readQuery } from '../request/query.js';
import { lacksLineEnds } from './line-ends.js';
import { bodyFormat, charsetOf, queryOf } from './negotiate.js';
import { inflateFile, readBody } from './read-body.js';
import { readForm } from './read-form.js';

export interface PendingUpload {
  /** As the header Content-Type declares it, which may be `form`. */
  readonly format: Format;
  /** The file with its options. A form is unwrapped, and its fields follow those of the URL in `query`. */
  read(): Promise<Omit<Call, 'path' | 'answerAs'>>;
}

/** Refuses at once a body in none of the formats. Nothing is read yet, so a route can check other headers first. */
export function expectUpload(reply: FastifyReply, formats: readonly Format[]): PendingUpload {
  const { headers, url, exchange } = reply.request;
  const { format, charset } = bodyFormat(headers, formats);
  const query = queryOf(url);
  return {
    format,
    async read() {
      const body = await readBody(reply);
      if (format !== 'form') {
        exchange.mayHaveLostLineEnds = lacksLineEnds(body, format, headers);
        return { bytes: body, format, charset, ...withCsvOptions(query) };
      }
      const form = await readForm(body, headers['content-type'] as string);
      const bytes = isGzip(form.bytes) ? await inflateFile(form.bytes, exchange, body.length) : form.bytes;
      return {
        bytes,
        format: formatOfFile(bytes, formats),
        charset: charsetOf(form.fileType),
        isFile: true,
        ...withCsvOptions([query, String(form.fields)].filter(Boolean).join('&')),
      };
    },
  };
}

function formatOfFile(bytes: Buffer, formats: readonly Format[]): Format {
  const opening = openingOf(bytes);
  if (contentOf(opening) === 'table' || !formats.includes('json')) return 'csv';
  return formats.includes('ndjson') && !isOneValue(opening) ? 'ndjson' : 'json';
}

/** Takes the options about CSV out of a query, since they are no part of the request. */
function withCsvOptions(query: string): CsvOptions & Pick<Call, 'query'> {
  if (!query.includes('csv')) return { query };
  const pairs = query.split('&');
  const isOwn = (pair: string): boolean => Object.hasOwn(CsvQuery.properties, pair.split('=')[0]);
  return {
    ...readQuery(pairs.filter(isOwn).join('&'), CsvQuery),
    query: pairs.filter((pair) => !isOwn(pair)).join('&'),
  };
}
