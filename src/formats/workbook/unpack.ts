import { getHeapStatistics } from 'node:v8';
import { Unzip, UnzipInflate } from 'fflate';
import { figure, overLimit } from '../../errors.js';
import { LIMITS } from '../../limits.js';

/** Deflate packs a thousandfold at most, so one step overshoots the limit by 16 MiB at most. */
const STEP = 16 * 1024;

/** The library holds each part as a string, and one that is far past the heap's limit would abort the process. */
export const mostUnpackedBytes = (): number =>
  Math.min(LIMITS.workbookBytes, Math.floor(getHeapStatistics().heap_size_limit / 8));

export const tooLarge = (bytes: number): Error =>
  overLimit(
    'The size of the unpacked workbook in bytes',
    `at least ${figure(bytes)}`,
    mostUnpackedBytes(),
    'Save the sheet as CSV.',
  );

/** The XML parts of a zip file. Their size is counted as they come out, whatever the file declares. */
export function unpack(zip: Uint8Array): Map<string, Buffer> {
  const most = mostUnpackedBytes();
  const parts = new Map<string, Buffer>();
  let size = 0;
  const unzip = new Unzip((file) => {
    const chunks: Uint8Array[] = [];
    const isWanted = /^xl\/.*\.(xml|rels)$/.test(file.name);
    if (!isWanted) return;
    file.ondata = (error, chunk, isLast) => {
      if (error) throw error;
      size += chunk.length;
      if (size > most) throw tooLarge(size);
      chunks.push(chunk);
      if (isLast) parts.set(file.name, Buffer.concat(chunks));
    };
    file.start();
  });
  unzip.register(UnzipInflate);
  for (let at = 0; at < zip.length; at += STEP) unzip.push(zip.subarray(at, at + STEP), at + STEP >= zip.length);
  return parts;
}
