import { isUtf8 } from 'node:buffer';
import { QUOTE, SPACE, TAB } from '../base/ascii.js';
import { refusal } from '../base/errors.js';
import type { NameLists } from '../questions/question.js';
import { wideEncodingOf } from '../request/encoding.js';
import { locate } from '../request/faults.js';
import { LabelRanges } from '../request/labels.js';
import type { Upload } from '../request/media-types.js';

/** The guessed reading of a list like `du`'s trims, unquotes and recodes its names, which may then be those of no file. */
export function checkNamesKept({ bytes, charset }: Upload, { labels, partOf }: NameLists): void {
  if (!(labels instanceof LabelRanges) || !labels.starts || !labels.ends) return;
  const { bytes: text, starts, ends } = labels;
  const isRecoded = charset === undefined && wideEncodingOf(bytes) === undefined && !isUtf8(bytes);
  const isPlain = (byte: number): boolean => byte > QUOTE && byte < 0x7f;
  const isChanged = (_: number, entry: number): boolean => {
    const [start, end] = [starts[entry], ends[entry]];
    if (text[start - 1] === SPACE || text[end] === SPACE || text[end] === TAB) return true;
    if (!isRecoded && isPlain(text[start]) && isPlain(text[end - 1])) return false;
    const name = labels.at(entry) ?? '';
    return Buffer.byteLength(name) !== end - start || (isRecoded && /[^\0-\x7f]/.test(name));
  };
  const entry = partOf.findIndex(isChanged);
  if (entry < 0) return;
  const choices = [
    { means: 'each name is exactly as it stands', set: { literal: 'true' } },
    { means: 'that is what you want', set: { literal: 'false' } },
  ];
  const cause = `The name was read as ${JSON.stringify(labels.at(entry))}, which is not what stands there: spaces, quotes or the encoding differ.`;
  throw locate(`/sticks/${entry}/label`, refusal({ kind: 'changed-name', cause, choices }));
}
