import { isUtf8 } from 'node:buffer';
import { malformed } from '../../errors.js';
import { asBuffer, toUtf8 } from '../encoding.js';
import type { Upload } from '../media-types.js';

/** How Excel, OpenDocument and Numbers files begin, and the XML and HTML that get saved as .xls. */
const WORKBOOK_SIGNATURES = ['PK\x03\x04', 'PK\x05\x06', '\xd0\xcf\x11\xe0'];
const MARKUP = /^(\xef\xbb\xbf)?\s*<(\?xml|html|!doctype|table)/i;

/** Accented letters and typographic marks in UTF-8. In Windows-1252 they would be `Ã©` and `â€™`. */
const SURELY_UTF8 = /[\xc2\xc3][\x80-\xbf]|\xe2[\x80-\x85][\x80-\xbf]/;

/** What Western text lacks: unassigned bytes, a varied run of four beyond ASCII, and Shift JIS's kana. */
const NOT_WESTERN = /[\x81\x8d\x8f\x90\x9d]|([\xa1-\xff])(?!\1)[\xa1-\xff]{3}|\x83.\x83/;

/** The file in UTF-8. Refuses what is no text, and text whose labels would come out garbled. */
export function tableText(upload: Upload): Buffer {
  const opening = asBuffer(upload.bytes).toString('latin1', 0, 32);
  if (WORKBOOK_SIGNATURES.includes(opening.slice(0, 4)) || MARKUP.test(opening)) {
    throw malformed('The body is a workbook, not a table in text. Save the sheet as CSV, and send that.');
  }
  const text = toUtf8(upload, legacyEncodingOf);
  if (text.includes(0)) {
    const line = lineAt(text.toString('latin1'), text.indexOf(0));
    throw malformed(`Line ${line} has a zero byte, so the body is not text. Save the table as CSV, and send that.`);
  }
  if (!isUtf8(text)) {
    const decoded = text.toString();
    const line = lineAt(decoded, decoded.indexOf('\ufffd'));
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
  const remedy = 'Save it as UTF-8, or name its encoding, as in "Content-Type: text/csv; charset=windows-1251".';
  throw malformed(`The table is not UTF-8, and line ${lineAt(bytes, foreign)} is not Windows-1252 either. ${remedy}`);
}

function lineAt(text: string, offset: number): number {
  let line = 1;
  for (let at = 0; at < offset; at++) if (text[at] === '\n' || (text[at] === '\r' && text[at + 1] !== '\n')) line++;
  return line;
}
