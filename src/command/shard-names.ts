import { isUtf8 } from 'node:buffer';
import { LINE_FEED, NUL, RETURN, SPACE, TAB } from '../base/ascii.js';
import { invalid, invalidAt, refusal } from '../base/errors.js';
import { Output } from '../output/output.js';
import type { NameLists } from '../questions/question.js';
import { wideEncodingOf } from '../request/encoding.js';
import { locate } from '../request/faults.js';
import { LabelRanges, type Labels } from '../request/labels.js';
import type { Upload } from '../request/media-types.js';

/** The names in each shard, as `--shard` and `--lists` give them: byte for byte, each followed by the byte `end`. */
export class ShardNames {
  /** With the empty ones at the end, where there are fewer entries than parts. */
  readonly shards: number;
  private readonly bytes: Buffer;
  /** Where the names of each shard start in `bytes`. */
  private readonly offsets: Uint32Array;

  /** Checks the names of all shards, so that either every worker gets its list or none does. */
  constructor({ labels, entries, firsts, asked }: NameLists, end: number) {
    const { bytes: source, starts, ends } = asVerbatim(labels, entries);
    const parts = firsts.length - 1;
    let size = entries.length;
    for (let at = 0; at < entries.length; at++) size += ends[entries[at]] - starts[entries[at]];
    const bytes = Buffer.allocUnsafe(size);
    this.offsets = new Uint32Array(parts + 1);
    for (let part = 0, to = 0; part < parts; this.offsets[++part] = to) {
      for (let at = firsts[part]; at < firsts[part + 1]; at++) {
        const entry = entries[at];
        for (let from = starts[entry], stop = ends[entry]; from < stop; from++) {
          const byte = source[from];
          if (byte <= 0x0d) checkByte(byte, end, labels, entry);
          bytes[to++] = byte;
        }
        bytes[to++] = end;
      }
    }
    this.bytes = bytes;
    this.shards = asked ?? parts;
  }

  /** `shard` counts from 1. */
  of(shard: number): Buffer {
    const { bytes, offsets } = this;
    return shard < offsets.length ? bytes.subarray(offsets[shard - 1], offsets[shard]) : Buffer.alloc(0);
  }
}

function checkByte(byte: number, end: number, labels: Labels, entry: number): void {
  const name = (): string => JSON.stringify(labels.at(entry));
  if (byte === NUL) throw invalid(`The name ${name()} has a zero byte, so no list can hold it.`);
  // To rsync, a carriage return ends a line too.
  if (end === LINE_FEED && (byte === LINE_FEED || byte === RETURN))
    throw invalid(`The name ${name()} has a line end. Add -z, which ends each name with a zero byte.`);
}

/** The bytes of these entries' names, without quotes or escapes. */
function asVerbatim(labels: Labels, entries: Uint32Array): { bytes: Uint8Array; starts: Int32Array; ends: Int32Array } {
  if (labels instanceof LabelRanges && labels.verbatim && labels.starts && labels.ends)
    return { bytes: labels.bytes, starts: labels.starts, ends: labels.ends };
  const size = entries.reduce((last, entry) => Math.max(last, entry), 0) + 1;
  const [starts, ends] = [new Int32Array(size), new Int32Array(size)];
  const output = new Output();
  for (const entry of entries.toSorted()) {
    const name = labels.at(entry);
    if (!name) throw invalidAt(`/sticks/${entry}`, 'This entry has no name, so no list can hold it.');
    if (/\p{Cs}/u.test(name))
      throw invalid(`The name ${JSON.stringify(name)} is not valid Unicode. Use --literal for such names.`);
    starts[entry] = output.length;
    output.write(name);
    ends[entry] = output.length;
  }
  return { bytes: Buffer.concat(output.finish().map((part) => Buffer.from(part))), starts, ends };
}

/** The guessed reading of a list like `du`'s trims, unquotes and recodes its names, which may then be those of no file. */
export function checkNamesKept({ bytes, charset }: Upload, { labels, entries }: NameLists): void {
  if (!(labels instanceof LabelRanges) || !labels.starts || !labels.ends) return;
  const { bytes: text, starts, ends } = labels;
  const isRecoded = charset === undefined && wideEncodingOf(bytes) === undefined && !isUtf8(bytes);
  const isChanged = (entry: number): boolean => {
    const name = labels.at(entry) ?? '';
    const isTrimmed = text[starts[entry] - 1] === SPACE || text[ends[entry]] === SPACE || text[ends[entry]] === TAB;
    return isTrimmed || Buffer.byteLength(name) !== labels.bytesOf(entry) || (isRecoded && /[^\0-\x7f]/.test(name));
  };
  const entry = entries.find(isChanged);
  if (entry === undefined) return;
  const choices = [
    { means: 'each name is exactly as it stands', set: { literal: 'true' } },
    { means: 'that is what you want', set: { literal: 'false' } },
  ];
  const cause = `The name was read as ${JSON.stringify(labels.at(entry))}, which is not what stands there: spaces, quotes or the encoding differ.`;
  throw locate(`/sticks/${entry}/label`, refusal({ kind: 'changed-name', cause, choices }));
}
