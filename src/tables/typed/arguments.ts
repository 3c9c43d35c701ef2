import { measureIn } from '../../numbers/notation/parse-measure.js';
import { unitNamed } from '../../numbers/notation/units.js';

/** The shell splits `85 1/2 in` into three arguments. This joins each number with its fraction and its unit again. */
export function joinNumbers(pieces: readonly string[]): string[] {
  const words: string[] = [];
  for (const word of pieces) {
    const before = words.at(-1)?.slice(-40) ?? '';
    const [, numerator, denominator] = /^(\d\d?)\/(2|4|8|16|32|64)(?!\d)/.exec(word) ?? [];
    const isFraction = Number(numerator) < Number(denominator) || /^[¼-¾⅐-⅞]/.test(word);
    const belongs = isFraction ? /(^|[ :x×*@'-])\d+$/.test(before) : unitNamed(word) && /[\d¼-¾⅐-⅞]$/.test(before);
    if (belongs) words[words.length - 1] += ` ${word}`;
    else words.push(word);
    const lastTwo = words.slice(-2).join(' ');
    // `10 ft` and `6 in` are one length too.
    if (/^[\d.]+ [a-z]+ .* [a-z]+$/i.test(lastTwo) && measureIn(lastTwo)) words.splice(-2, 2, lastTwo);
  }
  return words;
}
