import { closeSync, existsSync, openSync, readSync, statSync } from 'node:fs';
import { invalid, malformed, StickDivisionError } from '../base/errors.js';
import { checkSoFar, LIMITS } from '../base/limits.js';
import { formatCount, quote } from '../base/text.js';
import { isGzip } from '../request/content.js';
import { showProgress } from './progress.js';
import type { Subcommand } from './subcommands.js';

const CAUSES: Partial<Record<string, string>> = {
  ENOENT: 'there is no such file',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
  ENAMETOOLONG: 'its path is too long',
  ENOSPC: 'the disk is full',
};

export const causeOf = ({ code = '', message }: NodeJS.ErrnoException): string => CAUSES[code] ?? message;

const isPlainNumber = (operand: string): boolean => /^[\d.]*\d$/.test(operand);

export const isFolder = (path: string): boolean => existsSync(path) && statSync(path).isDirectory();

/** Whether the operands are folders to list, and perhaps files beside them. A number is a length, whatever has that name. */
export const areFolders = ({ folders }: Subcommand, operands: readonly string[]): boolean =>
  folders !== undefined && operands.some((operand) => operand !== '-' && !isPlainNumber(operand) && isFolder(operand));

/** The file that the operands name, `-` for standard input, or undefined if they are lengths or votes. */
export function fileAmong({ question, folders }: Subcommand, operands: readonly string[]): string | undefined {
  const isFile = (operand: string): boolean =>
    question === undefined || operand === '-' || (!isPlainNumber(operand) && existsSync(operand));
  if (operands.length === 0) return '-';
  const file = operands.find(isFile);
  if (file === undefined || operands.length === 1) return file;
  // One file alone is read as a list of sizes, so a pattern such as *.log must not work only while it matches several.
  if (folders !== undefined && operands.every(existsSync))
    throw invalid(
      'Give the folder of these files, or a list of their sizes, as in: wc -c FILE... | stick-division split',
    );
  const other = operands.find((operand) => operand !== file) ?? file;
  throw invalid(`Give one file as the only input, not both ${quote(file)} and ${quote(other)}.`);
}

/** A file's bytes as they come, inflated if they are gzip. The first chunk is long enough to show the encoding. */
export async function* chunksOf(file: string): AsyncGenerator<Buffer> {
  try {
    const chunks = withOpening(read(file));
    const { value: first } = await chunks.next();
    if (first === undefined) return;
    const all = async function* (): AsyncGenerator<Buffer> {
      yield first;
      yield* chunks;
    };
    if (!isGzip(first)) return yield* all();
    const [{ createGunzip }, { pipeline }] = await Promise.all([import('node:zlib'), import('node:stream')]);
    yield* pipeline(all(), createGunzip(), () => undefined);
  } catch (error) {
    if (error instanceof StickDivisionError) throw error;
    const cause = causeOf(error as NodeJS.ErrnoException);
    throw malformed(`Cannot read ${file === '-' ? 'standard input' : quote(file)}: ${cause}.`);
  }
}

/** Avoids Node's streams, which take longer to load than a small run takes, except for an empty non-blocking pipe. */
async function* read(file: string): AsyncGenerator<Buffer> {
  const descriptor = file === '-' ? 0 : openSync(file, 'r');
  const room = Buffer.allocUnsafe(2 ** 16);
  try {
    for (let size = readSync(descriptor, room); size > 0; size = readSync(descriptor, room))
      yield Buffer.from(room.subarray(0, size));
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === 'EAGAIN' && file === '-') yield* process.stdin;
    // Windows ends a pipe with an error.
    else if (code !== 'EOF') throw error;
  } finally {
    if (file !== '-') closeSync(descriptor);
  }
}

/** The same bytes, with at least four in the first chunk unless there are fewer in all. */
async function* withOpening(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer, undefined> {
  let opening: Buffer | undefined = Buffer.alloc(0);
  for await (const chunk of chunks) {
    const next: Buffer = opening === undefined ? chunk : Buffer.concat([opening, chunk]);
    opening = opening !== undefined && next.length < 4 ? next : undefined;
    if (opening === undefined) yield next;
  }
  if (opening?.length) yield opening;
}

/** Collects chunks of input, up to the limit on its size. */
export class ChunkList {
  private chunks: Buffer[] = [];
  size = 0;

  constructor(private readonly what: string) {}

  add(chunk: Buffer): void {
    this.size += chunk.length;
    const remedy = 'Make it shorter, for example by giving equal lengths once, with a count.';
    checkSoFar(`The size of ${this.what} in bytes`, this.size, LIMITS.inputBytes, remedy);
    this.chunks.push(chunk);
  }

  take(): Buffer {
    const all = Buffer.concat(this.chunks);
    [this.chunks, this.size] = [[], 0];
    return all;
  }
}

export async function wholeOf(chunks: AsyncIterable<Buffer>): Promise<Buffer> {
  const all = new ChunkList('the input');
  for await (const chunk of chunks) {
    all.add(chunk);
    showProgress(`Reading the input: ${formatCount(all.size)} bytes so far`);
  }
  return all.take();
}
