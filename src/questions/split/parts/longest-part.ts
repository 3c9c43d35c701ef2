import type { StickLine } from './line.js';

/** What comes of making each part in turn as long as a ceiling allows. */
interface Filling {
  /** Infinite if the parts that were allowed do not reach the end. */
  readonly parts: number;
  readonly longest: bigint;
  /** The lowest ceiling that would let one of these parts grow. */
  readonly nextCeiling: bigint;
}

/** No partition under this ceiling has fewer parts. It takes at most two turns for a stick, however many parts that has. */
export function fillParts(line: StickLine, ceiling: bigint, mostParts: number): Filling {
  const { total } = line;
  let parts = 0;
  let longest = 0n;
  let nextCeiling = total;
  let start = 0n;
  while (parts < mostParts) {
    const rest = total - start;
    if (rest <= ceiling) return { parts: parts + 1, longest: rest > longest ? rest : longest, nextCeiling };
    const { before: end, after, stickStart, stickEnd } = line.gapAt(start + ceiling);
    if (after - start < nextCeiling) nextCeiling = after - start;
    const part = end - start;
    if (part === 0n) break;
    if (part > longest) longest = part;
    // A part that lies within one stick repeats until the stick's end comes into reach.
    const room = stickEnd - ceiling - end - 1n;
    const repeats = start >= stickStart && room > 0n ? room / part : 0n;
    start = end + repeats * part;
    parts += 1 + Number(repeats);
  }
  return { parts: Number.POSITIVE_INFINITY, longest, nextCeiling };
}

/**
 * The least that the longest of so many parts can be. The bisection is exact, because each pass moves a bound to a length
 * that some part really has (Pınar and Aykanat, 2004).
 */
export function leastLongestPart(line: StickLine, parts: number): bigint {
  let low = line.total / BigInt(parts);
  let high = line.total;
  while (low < high) {
    const filling = fillParts(line, (low + high) / 2n, parts);
    if (filling.parts <= parts) high = filling.longest;
    else low = filling.nextCeiling;
  }
  return high;
}
