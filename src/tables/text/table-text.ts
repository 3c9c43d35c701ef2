import { isUtf8 } from 'node:buffer';
import { LINE_FEED, RETURN } from '../../base/ascii.js';
import { malformed, refusal } from '../../base/errors.js';
import { asBuffer, toUtf8 } from '../../request/encoding.js';
import type { Upload } from '../../request/media-types.js';

/** How an .xls file or an encrypted workbook begins. */
const OLD_WORKBOOK = '\xd0\xcf\x11\xe0';
/** A header such as `<NAME>,<SIZE>` is no markup, so a text that starts with another tag must also end with one. */
const MARKUP = /^<(\?xml|html|!doctype|table)/i;
const CLOSING_TAG = /<\/[\w:-]{1,40}>$/;

/** Accented letters and typographic marks in UTF-8. In Windows-1252 they would be `Ã©` and `â€™`. */
const SURELY_UTF8 = /[\xc2\xc3][\x80-\xbf]|\xe2[\x80-\x85][\x80-\xbf]/;

/** What Western text lacks: unassigned bytes, a varied run of four beyond ASCII, and Shift JIS's kana. */
const NOT_WESTERN = /[\x81\x8d\x8f\x90\x9d]|([\xa1-\xff])(?!\1)[\xa1-\xff]{3}|\x83.\x83/;

/** The file in UTF-8. Refuses what is no text, and text whose labels would come out garbled. */
export function tableText(upload: Upload): Buffer {
  if (asBuffer(upload.bytes).toString('latin1', 0, 4) === OLD_WORKBOOK)
    throw malformed('The file is a workbook of an old kind, or has a password. Save the sheet as CSV or .xlsx.');
  const text = toUtf8(upload, legacyEncodingOf);
  const opening = text.toString('latin1', 0, 200).trimStart();
  const ending = text.subarray(-200).toString('latin1').trimEnd();
  if (MARKUP.test(opening) || (opening.startsWith('<') && CLOSING_TAG.test(ending))) {
    const format = /^<(html|!doctype html|table)/i.test(opening) ? 'HTML' : 'XML';
    throw malformed(`The file is ${format}, which is not read. Save its rows as CSV or .xlsx.`);
  }
  if (text.includes(0)) {
    const line = lineAt(text, text.indexOf(0));
    throw malformed(`Line ${line} has a zero byte, so the file is not text. Save the table as CSV.`);
  }
  if (!isUtf8(text)) {
    const line = lineAt(text, firstStrayByte(text));
    throw malformed(
      `The table is UTF-8, but line ${line} has a byte that is not. Retype that line, and save it again.`,
    );
  }
  // DOS programs mark the end of a file.
  return text.at(-1) === 0x1a ? text.subarray(0, -1) : text;
}

/** Windows-1252 reads any bytes without complaint, so it is assumed only where they look like it. */
function legacyEncodingOf(body: Buffer): string | undefined {
  const bytes = body.toString('latin1');
  if (body.includes(0) || SURELY_UTF8.test(bytes)) return undefined;
  const foreign = bytes.search(NOT_WESTERN);
  if (foreign < 0) return 'windows-1252';
  const cause = `The table is not UTF-8, and line ${lineAt(body, foreign)} is not Windows-1252 either. Save it as UTF-8.`;
  const overHttp = 'Or name its encoding, as in "Content-Type: text/csv; charset=windows-1251".';
  throw refusal({ kind: 'encoding', cause, choices: [], overHttp }, 'MALFORMED_BODY');
}

/** Found by halving, since the text may be too large to decode. Each half starts at the start of a character. */
function firstStrayByte(text: Buffer): number {
  let [from, to] = [0, text.length];
  while (to - from > 8) {
    let middle = (from + to) >> 1;
    for (let steps = 0; steps < 3 && text[middle] >> 6 === 0b10; steps++) middle--;
    if (isUtf8(text.subarray(from, middle))) from = middle;
    else to = middle;
  }
  const rest = text.toString('utf8', from, to);
  return from + Buffer.byteLength(rest.slice(0, rest.indexOf('\ufffd')));
}

function lineAt(text: Buffer, offset: number): number {
  let line = 1;
  for (let at = 0; at < offset; at++)
    if (text[at] === LINE_FEED || (text[at] === RETURN && text[at + 1] !== LINE_FEED)) line++;
  return line;
}
