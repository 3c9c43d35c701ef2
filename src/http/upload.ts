import type { FastifyReply } from 'fastify';
import { type Format, MEDIA_TYPES, type Upload } from '../request/media-types.js';
import { lacksLineEnds } from './line-ends.js';
import { bodyFormat, charsetOf, queryOf } from './negotiate.js';
import { readBody } from './read-body.js';
import { type Form, readForm } from './read-form.js';

export interface PendingUpload {
  /** As the header Content-Type declares it, which may be `form`. */
  readonly format: Format;
  /** The file with its options. A form is unwrapped, and its fields follow those of the URL in `query`. */
  read(): Promise<Upload & { readonly query: string }>;
}

/** Refuses at once a body in none of the formats. Nothing is read yet, so a route can check other headers first. */
export function expectUpload(reply: FastifyReply, formats: readonly Format[]): PendingUpload {
  const { headers, url, exchange } = reply.request;
  const { format, charset } = bodyFormat(headers, formats);
  const query = queryOf(url);
  return {
    format,
    async read() {
      const bytes = await readBody(reply);
      if (format !== 'form') {
        exchange.mayHaveLostLineEnds = lacksLineEnds(bytes, format, headers);
        return { bytes, format, charset, query };
      }
      const form = await readForm(bytes, headers['content-type'] as string);
      return {
        bytes: form.bytes,
        format: formatOfFile(form, formats),
        charset: charsetOf(form.fileType),
        query: [query, String(form.fields)].filter(Boolean).join('&'),
      };
    },
  };
}

/** Any file that is not JSON or NDJSON is read as a table, by its content, because clients label tables wrongly. */
const formatOfFile = ({ fileName, fileType }: Form, formats: readonly Format[]): Format =>
  (['json', 'ndjson'] as const).find(
    (format) =>
      formats.includes(format) &&
      (fileType.startsWith(MEDIA_TYPES[format]) || fileName.toLowerCase().endsWith(`.${format}`)),
  ) ?? 'csv';
