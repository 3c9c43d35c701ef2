import type { Numbers } from '../numbers/numbers.js';

const MOST_SLOT_BITS = 16;

/** A hash table for finding an equal length. It keeps two entries a slot, so it may miss one, but is never wrong. */
export class EqualLengthCache {
  private readonly slotBits: number;
  private readonly places: Int32Array;
  private readonly asDoubles: Float64Array;
  private readonly asWords: Int32Array;

  constructor(private readonly numbers: Numbers) {
    this.slotBits = Math.min(32 - Math.clz32(numbers.doubles.length), MOST_SLOT_BITS);
    const room = new ArrayBuffer(16 + (8 << this.slotBits));
    this.asDoubles = new Float64Array(room, 0, 2);
    this.asWords = new Int32Array(room, 0, 4);
    this.places = new Int32Array(room, 16);
  }

  /** The place in `entries` of one that equals this entry, or else `free`, where the caller must then put it. */
  find(entry: number, free: number, entries: Int32Array): number {
    const { places, numbers } = this;
    const slot = this.slotOf(entry);
    if (numbers.same(entries[places[slot]], entry)) return places[slot];
    if (numbers.same(entries[places[slot + 1]], entry)) return places[slot + 1];
    // On a collision, the older entry moves to the second place. Otherwise two alternating lengths would never merge.
    places[slot + 1] = places[slot];
    places[slot] = free;
    return free;
  }

  private slotOf(entry: number): number {
    const { asDoubles, asWords, numbers } = this;
    asDoubles[0] = numbers.doubles[entry];
    asDoubles[1] = numbers.tail(entry);
    const mixed = Math.imul(asWords[2] ^ asWords[3], 0x85ebca6b);
    return 2 * (Math.imul(asWords[0] ^ asWords[1] ^ mixed ^ (mixed >>> 16), 0x9e3779b1) >>> (32 - this.slotBits));
  }
}
