import { invalid } from '../../base/errors.js';
import { quote } from '../../base/text.js';
import { measureIn, parseMeasure } from '../../numbers/notation/parse-measure.js';
import { unitNamed } from '../../numbers/notation/units.js';
import { type Hints, type Item, isCount, isSection, itemIn, splitAtCommas } from './item.js';

export interface Line {
  readonly label: string | undefined;
  readonly items: readonly Item[];
}

/** Each place between two words is tried as the end of a label, so longer lines need a colon after theirs. */
const MOST_WORDS = 16;

/** One typed line: sticks, and a label before a colon, before them or after them. Throws where it has no reading. */
export function readLine(line: string, hints: Hints): Line {
  // The number of a numbered list is a label too.
  const colon = line.includes(':') ? line.lastIndexOf(':') : /^\d{1,3}[.)] \S/.test(line) ? line.indexOf(' ') - 1 : -1;
  const given = line.slice(0, Math.max(colon, 0)).trim() || undefined;
  const cells = splitAtCommas(line.slice(colon + 1).replace(/\s+/g, ' '), hints);
  if (cells.length === 0 && given !== undefined)
    throw invalid(`${quote(given)} has no length. Write one after the colon.`);

  let label = given;
  const items = cells.flatMap((cell) => {
    const isNamed = label === undefined && cells.length > 1 && isLabel(cell.split(' '));
    const read = isNamed ? { label: cell, items: [] } : readCell(cell, hints);
    if (read.label !== undefined && label !== undefined)
      throw invalid(`${quote(line)} has two labels. Give each its own line.`);
    label ??= read.label;
    return read.items;
  });
  return { label, items };
}

function readCell(cell: string, hints: Hints): Line {
  const words = joinNumbers(cell.split(' '));
  // `2x4 8ft` is a label and a length, but `2x4 3x6` is two counts with their lengths.
  const isNamed = isSection(words[0]) && !isSection(words[1] ?? '');
  const whole = isNamed ? [itemIn(cell)].filter((item) => item !== undefined) : itemsIn(words, hints);
  if (whole?.length) return { label: undefined, items: whole };

  for (let at = 1; at < words.length && words.length <= MOST_WORDS; at++) {
    const [head, tail] = [words.slice(0, at), words.slice(at)];
    const after = isLabel(head) ? itemsIn(tail, hints) : undefined;
    if (after !== undefined) return { label: head.join(' '), items: after };
    const before = isLabel(tail) ? itemsIn(head, hints) : undefined;
    if (before === undefined) continue;
    if (head[at - 1].endsWith(' in'))
      hints.warn(`${quote(head[at - 1])} was read as inches. Put a label first, before a colon.`);
    else if (at === 1 && tail.length === 1 && measureIn(head[0])?.unit === undefined)
      hints.warn(`${quote(tail[0])} was read as a label, since it is no unit. Put a label first, before a colon.`);
    return { label: tail.join(' '), items: before };
  }

  // A count before a label: `3 x 2x4 8ft`.
  const [, count, rest] = /^(\d+) ?(?:[x×*]|pcs) (.+)$/i.exec(cell) ?? [];
  const counted =
    rest !== undefined && words.length <= MOST_WORDS && isLabel([rest.split(' ')[0]])
      ? readCell(rest, hints)
      : undefined;
  if (counted?.items.length === 1 && counted.items[0].count === undefined)
    return { ...counted, items: [{ ...counted.items[0], count }] };
  // The parser says what is wrong with a lone length.
  if (words.length === 1 && !/[x×*]/i.test(cell)) parseMeasure(cell);
  throw invalid(`${quote(cell)} cannot be read. Write it as in Oak: 3 x 2400, with the label before a colon.`);
}

/** Joins each number with what belongs to it: its unit, and the fraction of a tape measure, as in `85 1/2 in`. */
export function joinNumbers(pieces: readonly string[], joinsFeetAndInches = false): string[] {
  const words: string[] = [];
  for (const word of pieces) {
    const before = words.at(-1)?.slice(-40) ?? '';
    const [, numerator, denominator] = /^(\d\d?)\/(2|4|8|16|32|64)(?!\d)/.exec(word) ?? [];
    const isFraction = Number(numerator) < Number(denominator) || /^[¼-¾⅐-⅞]/.test(word);
    const belongs = isFraction ? /(^|[ :x×*@'-])\d+$/.test(before) : unitNamed(word) && /[\d¼-¾⅐-⅞]$/.test(before);
    if (belongs) words[words.length - 1] += ` ${word}`;
    else words.push(word);
    const lastTwo = joinsFeetAndInches ? words.slice(-2).join(' ') : '';
    // As arguments, `10 ft` and `6 in` are one length too.
    if (/^[\d.]+ [a-z]+ .* [a-z]+$/i.test(lastTwo) && measureIn(lastTwo)) words.splice(-2, 2, lastTwo);
  }
  return words;
}

/** A label without a colon may hold no number that could be a length or a count. */
const isLabel = (words: readonly string[]): boolean =>
  words.some((word) => /[\p{L}#]/u.test(word)) &&
  words.every(
    (word) => isSection(word) || !(itemIn(word) || /^(pcs|[x×*@]\d*|[-−–]\.?\d.*|[\d.]+[x×*]?)$/i.test(word)),
  );

/** One item, or several with spaces between them. */
function itemsIn(words: readonly string[], { decimal, warn }: Hints): Item[] | undefined {
  const text = words.join(' ');
  const one = words.length <= MOST_WORDS ? itemIn(text) : undefined;
  if (one !== undefined) return [one];
  const several = words.map(itemIn).filter((item) => item !== undefined);
  if (several.length < words.length) return undefined;
  if (!/^[1-9]\d{0,2}( \d{3})+(\.\d+)? ?[a-z]*$/i.test(text)) return several;
  if (decimal !== undefined) return [{ length: words.join('') }];
  if (words.length === 2 || words.some((word) => !isCount(word) || word.startsWith('0')))
    throw invalid(
      `${quote(text)} could be one number or several. Leave out the space, or put a comma and a space there.`,
    );
  warn(`${quote(text)} was read as several numbers.`, [{ means: 'it is one', set: { decimal: 'point' } }]);
  return several;
}

/** `Green Party: 360`, `Green=360`, `Green 360`, `360 Green` or just `360`. Throws where it has no reading. */
export function readVotesLine(line: string): Line {
  const text = line.trim();
  const sign = Math.max(text.lastIndexOf(':'), text.lastIndexOf('='));
  const words = text.replace(/ %$/, '%').split(/\s+/);
  const isVotes = (word: string): boolean => /^[+.]?[\d¼-¾⅐-⅞][^a-df-z]*$/i.test(word);
  const lineOf = (label: string, votes: string): Line => ({
    label: label.trim() || undefined,
    items: [{ length: votes.trim().replace(/\s+/g, ' ') }],
  });
  if (sign >= 0) return lineOf(text.slice(0, sign), text.slice(sign + 1));
  if (words.length === 1 || measureIn(text) !== undefined) return lineOf('', text);
  // In `List 2 360`, the votes may be 360 or 2360.
  const [last, beforeLast] = words.toReversed();
  if (isVotes(last) && !isVotes(beforeLast) && !isVotes(words[0]))
    return lineOf(words.slice(0, -1).join(' ').replace(/[,;]$/, ''), last);
  if (isVotes(words[0]) && !words.slice(1).some(isVotes)) return lineOf(words.slice(1).join(' '), words[0]);
  throw invalid(`${quote(text)} cannot be read. Write it as in Green Party: 360, with a colon after the name.`);
}
