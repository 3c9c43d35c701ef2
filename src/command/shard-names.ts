import { LINE_FEED, NUL, RETURN } from '../base/ascii.js';
import { invalid, invalidAt } from '../base/errors.js';
import { bytesToEscape, copyLabel } from '../output/copy-label.js';
import { Output } from '../output/output.js';
import type { NameLists } from '../questions/question.js';
import { LabelRanges, type Labels } from '../request/labels.js';

/** The names in each shard, as `--shard` and `--lists` give them: byte for byte, each followed by the byte `end`. */
export class ShardNames {
  /** With the empty ones at the end, where there are fewer entries than parts. */
  readonly shards: number;
  private readonly bytes: Buffer;
  /** Where the names of each shard start in `bytes`. */
  private readonly offsets: Uint32Array;

  /** Checks the names of all shards, so that either every worker gets its list or none does. */
  constructor({ labels, partOf, parts, asked }: NameLists, end: number) {
    const { bytes: source, starts, ends } = asVerbatim(labels, partOf, parts);
    const offsets = new Uint32Array(parts + 2);
    for (let entry = 0; entry < partOf.length; entry++)
      if (partOf[entry] < parts) offsets[partOf[entry] + 2] += ends[entry] - starts[entry] + 1;
    for (let part = 2; part < offsets.length; part++) offsets[part] += offsets[part - 1];
    const bytes = Buffer.allocUnsafe(offsets[parts + 1]);
    for (let entry = 0; entry < partOf.length; entry++) {
      const part = partOf[entry];
      if (part === parts) continue;
      let to = offsets[part + 1];
      for (let from = starts[entry], stop = ends[entry]; from < stop; from++) {
        const byte = source[from];
        if (byte <= 0x0d) checkByte(byte, end, labels, entry);
        bytes[to++] = byte;
      }
      bytes[to] = end;
      offsets[part + 1] = to + 1;
    }
    this.bytes = bytes;
    this.offsets = offsets.subarray(0, parts + 1);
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
  if (end !== LINE_FEED || (byte !== LINE_FEED && byte !== RETURN)) return;
  const hint = byte === RETURN ? ' If a literal list has the line ends of Windows, leave out --literal instead.' : '';
  throw invalid(`The name ${name()} has a line end. Add -z, which ends each name with a zero byte.${hint}`);
}

function nameOf(labels: Labels, entry: number): string {
  const name = labels.at(entry);
  if (!name) throw invalidAt(`/sticks/${entry}`, 'This entry has no name, so no list can hold it.');
  if (!/\p{Cs}/u.test(name)) return name;
  throw invalid(`The name ${JSON.stringify(name)} is not valid Unicode. Use --literal for such names.`);
}

const ESCAPED = bytesToEscape();

/** The bytes of the names in all parts, without quotes or escapes. */
function asVerbatim(
  labels: Labels,
  partOf: Uint32Array,
  parts: number,
): { bytes: Uint8Array; starts: Int32Array; ends: Int32Array } {
  if (labels instanceof LabelRanges && labels.verbatim && labels.starts && labels.ends)
    return { bytes: labels.bytes, starts: labels.starts, ends: labels.ends };
  const size = partOf.length;
  const [starts, ends] = [new Int32Array(size), new Int32Array(size)];
  const output = new Output();
  for (let entry = 0; entry < size; entry++) {
    if (partOf[entry] === parts) continue;
    starts[entry] = output.length;
    if (!copyLabel(output, labels, entry, ESCAPED)) output.write(nameOf(labels, entry));
    ends[entry] = output.length;
  }
  return { bytes: Buffer.concat(output.finish().map((part) => Buffer.from(part))), starts, ends };
}
