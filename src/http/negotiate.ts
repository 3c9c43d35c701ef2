import type { IncomingHttpHeaders } from 'node:http';
import Negotiator from 'negotiator';
import { invalid, quote, StickDivisionError } from '../errors.js';
import { type Format, MEDIA_TYPES } from '../formats/media-types.js';

const listed = (formats: readonly Format[]): string => formats.map((format) => MEDIA_TYPES[format]).join(' or ');

export function bodyFormat(
  headers: IncomingHttpHeaders,
  formats: readonly Format[],
): { format: Format; charset: string | undefined } {
  const { 'content-type': header = '', 'content-encoding': encoding = 'identity' } = headers;
  if (encoding.toLowerCase() !== 'identity') {
    const detail = `The body is encoded as ${quote(encoding)}. Send it uncompressed, without Content-Encoding.`;
    throw new StickDivisionError('UNSUPPORTED_MEDIA_TYPE', detail);
  }
  if (header === MEDIA_TYPES.json) return { format: 'json', charset: undefined };

  const type = header.split(';')[0].trim().toLowerCase();
  const format = formats.find((each) => MEDIA_TYPES[each] === type);
  if (format !== undefined) return { format, charset: /;\s*charset="?([^";\s]+)/i.exec(header)?.[1] };
  if (/excel|spreadsheet/.test(type) && formats.includes('csv')) {
    const detail = `Only .xlsx workbooks are read, as ${MEDIA_TYPES.xlsx}. Save the sheet as CSV or .xlsx, and set the header Content-Type to match.`;
    throw new StickDivisionError('UNSUPPORTED_MEDIA_TYPE', detail);
  }
  const found = type === '' ? 'It is missing.' : `It is ${quote(type)}.`;
  throw new StickDivisionError('UNSUPPORTED_MEDIA_TYPE', `Set the header Content-Type to ${listed(formats)}. ${found}`);
}

/** The first of the formats wins where the client has no preference. */
export function answerFormat(headers: IncomingHttpHeaders, formats: readonly Format[]): Format {
  if (!headers.accept || headers.accept === '*/*' || headers.accept === MEDIA_TYPES[formats[0]]) return formats[0];
  // Offered with the charset, so that a client that names it is matched too.
  const offers = formats.map((format) => `${MEDIA_TYPES[format]};charset=utf-8`);
  const best = new Negotiator({ headers }).mediaType(offers);
  if (best !== undefined) return formats[offers.indexOf(best)];
  throw new StickDivisionError('NOT_ACCEPTABLE', `Set the header Accept to ${listed(formats)}, or leave it out.`);
}

/** The query, which only a table may have: beside JSON, `?kerf=3` would be dropped and the answer wrong. */
export function queryOf(url: string, format: Format): string {
  const start = url.indexOf('?');
  const query = start < 0 ? '' : url.slice(start + 1);
  if (query === '' || (format !== 'json' && format !== 'ndjson')) return query;
  throw invalid(`The query ${quote(query)} is not read beside a JSON body. Move its fields into the body.`);
}
