import type { IncomingHttpHeaders } from 'node:http';
import type { FastifyReply } from 'fastify';
import Negotiator from 'negotiator';
import { StickDivisionError, unsupported } from '../base/errors.js';
import { quote } from '../base/text.js';
import { type Format, MEDIA_TYPES, type Upload } from '../request/media-types.js';
import { addVary } from './headers.js';
import { USE_DATA_BINARY } from './line-ends.js';

const mediaTypesOf = (formats: readonly Format[]): string => formats.map((format) => MEDIA_TYPES[format]).join(' or ');

export const charsetOf = (contentType: string): string | undefined =>
  /;\s*charset="?([^";\s]+)/i.exec(contentType)?.[1];

export function bodyFormat(headers: IncomingHttpHeaders, formats: readonly Format[]): Omit<Upload, 'bytes'> {
  const header = headers['content-type'] ?? '';
  if (header === MEDIA_TYPES.json) return { format: 'json', charset: undefined };

  const type = header.split(';')[0].trim().toLowerCase();
  const format = formats.find((each) => MEDIA_TYPES[each] === type);
  if (format !== undefined) return { format, charset: charsetOf(header) };
  if (/excel|spreadsheet/.test(type) && formats.includes('csv')) {
    const remedy = 'Save the sheet as CSV or .xlsx, and set the header Content-Type to match.';
    throw unsupported(`Only .xlsx workbooks are read, as ${MEDIA_TYPES.xlsx}. ${remedy}`);
  }
  const found = type === '' ? 'It is missing.' : `It is ${quote(type)}.`;
  // `curl -d` sends this type by default.
  const hint = type === 'application/x-www-form-urlencoded' && formats.includes('csv') ? ` ${USE_DATA_BINARY}` : '';
  throw unsupported(`Set the header Content-Type to ${mediaTypesOf(formats)}. ${found}${hint}`);
}

export function isGzipped({ 'content-encoding': encoding }: IncomingHttpHeaders): boolean {
  if (encoding === undefined || /^(identity)?$/i.test(encoding)) return false;
  if (/^(x-)?gzip$/i.test(encoding)) return true;
  const remedy = 'Send it in gzip, or uncompressed and without Content-Encoding.';
  throw unsupported(`The body is encoded as ${quote(encoding)}. ${remedy}`);
}

export const acceptsGzip = (headers: IncomingHttpHeaders): boolean =>
  new Negotiator({ headers }).encoding(['gzip', 'identity']) === 'gzip';

/** The first of the formats wins where the client has no preference. */
export function answerFormat(reply: FastifyReply, formats: readonly Format[]): Format {
  const { headers } = reply.request;
  addVary(reply, 'Accept, Accept-Encoding');
  if (!headers.accept || headers.accept === '*/*' || headers.accept === MEDIA_TYPES[formats[0]]) return formats[0];
  // An offer must have every parameter that a client may name, as in `text/csv; header=present`.
  const offers = formats.map(
    (format) => `${MEDIA_TYPES[format]};charset=utf-8${format === 'csv' ? ';header=present' : ''}`,
  );
  const best = new Negotiator({ headers }).mediaType(offers);
  if (best !== undefined) return formats[offers.indexOf(best)];
  throw new StickDivisionError('NOT_ACCEPTABLE', `Set the header Accept to ${mediaTypesOf(formats)}, or leave it out.`);
}

export const queryOf = (url: string): string => (url.includes('?') ? url.slice(url.indexOf('?') + 1) : '');
