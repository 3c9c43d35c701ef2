import { unescape as unescapeUrl } from 'node:querystring';
import { crc32, createInflateRaw } from 'node:zlib';
import { Entry, fromBufferPromise, type ZipFile } from 'yauzl';
import { StickDivisionError } from '../../base/errors.js';
import { quote } from '../../base/text.js';
import { damaged, type Meter, noWorkbook } from './refusals.js';

const CHUNK = 2 ** 16;
const END_OF_DIRECTORY = { signature: 'PK\x05\x06', size: 22, commentSizeAt: 20 };

/** The fields of a zip entry that unpacking needs. No others are kept, since a zip may list a million entries. */
interface Place extends Pick<Entry, 'relativeOffsetOfLocalHeader' | 'compressedSize' | 'compressionMethod' | 'crc32'> {
  readonly isReadable: boolean;
}

/** Names of parts ignore case and may be escaped as in a URL (ECMA-376 part 2). Some writers use backslashes. */
function keyOf(name: string): string {
  const path = name.replaceAll('\\', '/').replace(/^\//, '');
  return (path.includes('%') ? unescapeUrl(path) : path).toLowerCase();
}

/** Cuts off anything after the zip's end, such as a web page that a download script added. yauzl refuses that. */
function withoutTail(bytes: Buffer): Buffer {
  const { signature, size, commentSizeAt } = END_OF_DIRECTORY;
  const at = bytes.lastIndexOf(signature, -size, 'latin1');
  return at < 0 ? bytes : bytes.subarray(0, at + size + bytes.readUInt16LE(at + commentSizeAt));
}

function* slices(bytes: Buffer): Iterable<Buffer> {
  for (let at = 0; at < bytes.length; at += CHUNK) yield bytes.subarray(at, at + CHUNK);
}

/** The parts of a zip file, as its directory lists them. */
export class Zip {
  private constructor(
    private readonly bytes: Buffer,
    private readonly file: ZipFile,
    private readonly places: ReadonlyMap<string, Place>,
  ) {}

  static async open(bytes: Buffer): Promise<Zip> {
    try {
      const file = await fromBufferPromise(withoutTail(bytes), { decodeStrings: false, validateEntrySizes: false });
      const places = new Map<string, Place>();
      for await (const entry of file.eachEntry()) {
        const { relativeOffsetOfLocalHeader, compressedSize, compressionMethod, crc32 } = entry;
        const isReadable = entry.canDecodeFileData();
        const place = { relativeOffsetOfLocalHeader, compressedSize, compressionMethod, crc32, isReadable };
        places.set(keyOf(entry.fileNameRaw.toString()), place);
      }
      return new Zip(bytes, file, places);
    } catch {
      throw damaged('its list of contents cannot be read, as happens when the end of a file is cut off');
    }
  }

  has(name: string): boolean {
    return this.places.has(keyOf(name));
  }

  /** Unpacks only as far as the caller reads. Bytes are counted as they come out, whatever size the file declares. */
  async *unpack(name: string, meter: Meter): AsyncGenerator<Buffer> {
    const place = this.places.get(keyOf(name));
    if (place === undefined) throw damaged(`its part ${quote(name)} is missing`);
    if (!place.isReadable) throw noWorkbook();
    let checksum = 0;
    let size = 0;
    let held: Buffer | undefined;
    const inflater = place.compressionMethod === 0 ? undefined : createInflateRaw({ chunkSize: CHUNK });
    try {
      const packed = await this.packedAt(place);
      for await (const chunk of inflater?.end(packed) ?? slices(packed)) {
        meter.add(chunk.length);
        size += chunk.length;
        checksum = crc32(chunk, checksum);
        // Chunks are yielded one late, so that a small part's checksum is verified even if the caller stops early.
        if (held !== undefined) yield held;
        held = chunk;
      }
    } catch (error) {
      throw error instanceof StickDivisionError ? error : damaged(`its part ${quote(name)} cannot be unpacked`);
    } finally {
      // The packed size counts too: empty deflate blocks take time but give no bytes, and many sheets may share them.
      meter.add(Math.max((inflater?.bytesWritten ?? 0) - size, 0));
    }
    if (checksum !== place.crc32) throw damaged(`its part ${quote(name)} does not match its checksum`);
    if (held !== undefined) yield held;
  }

  private async packedAt(place: Place): Promise<Buffer> {
    const entry = Object.assign(new Entry(), place);
    const { fileDataStart } = await this.file.readLocalFileHeaderPromise(entry, { minimal: true });
    return this.bytes.subarray(fileDataStart, fileDataStart + place.compressedSize);
  }
}
