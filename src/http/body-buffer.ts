import { MessageChannel } from 'node:worker_threads';

const LARGEST_BLOCK = 2 ** 20;

const { port1: nowhere } = new MessageChannel();
nowhere.close();

/**
 * Frees a chunk's memory now, by moving it to a closed port. Left to the collector, the chunks of large uploads cause a
 * full collection ten times a second, and every other request waits for each.
 */
export function release(chunk: Buffer): void {
  if (chunk.length > Buffer.poolSize && chunk.length === chunk.buffer.byteLength)
    nowhere.postMessage(null, [chunk.buffer as ArrayBuffer]);
}

/** A body as it arrives. One of a known size goes straight into its buffer, and any other into blocks. */
export class BodyBuffer {
  size = 0;
  private blocks: Buffer[] = [];
  private room = 0;

  /** `reserve` is called with the new total before more memory is taken, and may throw. */
  constructor(
    private readonly known: number,
    private readonly reserve: (bytes: number) => void,
  ) {}

  add(chunk: Buffer): void {
    for (let from = 0; from < chunk.length; ) {
      if (this.room === 0) this.addBlock(chunk.length - from);
      const block = this.blocks[this.blocks.length - 1];
      const copied = chunk.copy(block, block.length - this.room, from);
      from += copied;
      this.size += copied;
      this.room -= copied;
    }
  }

  /** Joins the blocks, one in each turn of the event loop, so that other requests are not held up. */
  async whole(): Promise<Buffer> {
    await nextTurn();
    const { blocks, size } = this;
    this.clear();
    if (blocks.length === 1) return blocks[0].length === size ? blocks[0] : blocks[0].subarray(0, size);
    const body = Buffer.allocUnsafe(size);
    for (let at = 0; at < size; ) {
      const block = blocks.shift() as Buffer;
      at += block.copy(body, at);
      if (block.length >= LARGEST_BLOCK) await nextTurn();
    }
    return body;
  }

  clear(): void {
    this.blocks = [];
  }

  private addBlock(needed: number): void {
    const room = this.known || Math.max(needed, Math.min(this.size, LARGEST_BLOCK));
    this.reserve(this.size + room);
    this.blocks.push(Buffer.allocUnsafe(room));
    this.room = room;
  }
}

let turn: Promise<void> | undefined;

/**
 * Resolves once all sockets that are ready have been read. The requests that wait for it are then solved one after
 * another, and answered one after another, which keeps the processor's caches warm under load.
 */
export function nextTurn(): Promise<void> {
  turn ??= new Promise((resolve) =>
    setImmediate(() => {
      turn = undefined;
      resolve();
    }),
  );
  return turn;
}
