import { invalid, quote } from '../../errors.js';
import { parseMeasure } from '../parse-measure.js';
import { unitNamed } from '../units.js';
import { type Marks, withPoints } from './commas.js';
import { type Item, isCount, isSection, itemIn, measureIn } from './item.js';

export interface Line {
  readonly label: string | undefined;
  readonly items: readonly Item[];
}

type Warn = (detail: string) => void;

/** A label is looked for in so many words at most, since each place for it is tried. */
const MOST_WORDS = 16;

/** One typed line: sticks, and a label before a colon, before them or after them. Throws where it has no reading. */
export function readLine(line: string, marks: Marks, warn: Warn): Line {
  // The number of a numbered list is a label too.
  const colon = line.includes(':') ? line.lastIndexOf(':') : /^\d{1,3}[.)] \S/.test(line) ? line.indexOf(' ') - 1 : -1;
  const given = line.slice(0, Math.max(colon, 0)).trim() || undefined;
  const text = withPoints(
    line
      .slice(colon + 1)
      .replace(/\s+/g, ' ')
      .trim(),
    marks,
    warn,
  );
  const cells = text
    .split(/[,;]/)
    .map((cell) => cell.trim())
    .filter(Boolean);
  if (cells.length === 0 && given !== undefined)
    throw invalid(`${quote(given)} has no length. Write one after the colon.`);

  let label = given;
  const items = cells.flatMap((cell) => {
    const isNamed = label === undefined && cells.length > 1 && isLabel(cell.split(' '));
    const read = isNamed ? { label: cell, items: [] } : readCell(cell, marks, warn);
    if (read.label !== undefined && label !== undefined)
      throw invalid(`${quote(line)} has two labels. Give each its own line.`);
    label ??= read.label;
    return read.items;
  });
  return { label, items };
}

function readCell(cell: string, marks: Marks, warn: Warn): Line {
  const words = wordsOf(cell);
  const isNamed = isSection(words[0]) && words.length > 1 && !isSection(words[1]);
  const whole = isNamed ? [itemIn(cell)].filter((item) => item !== undefined) : itemsIn(words, marks, warn);
  if (whole?.length) return { label: undefined, items: whole };

  for (let at = 1; at < words.length && words.length <= MOST_WORDS; at++) {
    const [head, tail] = [words.slice(0, at), words.slice(at)];
    const after = isLabel(head) ? itemsIn(tail, marks, warn) : undefined;
    if (after !== undefined) return { label: head.join(' '), items: after };
    const before = isLabel(tail) ? itemsIn(head, marks, warn) : undefined;
    if (before === undefined) continue;
    if (head[at - 1].endsWith(' in'))
      warn(`${quote(head[at - 1])} was read as inches. Put a label first, before a colon.`);
    else if (at === 1 && tail.length === 1 && measureIn(head[0])?.unit === undefined)
      warn(`${quote(tail[0])} was read as a label, since it is no unit. Put a label first, before a colon.`);
    return { label: tail.join(' '), items: before };
  }

  // A count before a label: `3 x 2x4 8ft`.
  const [, count, rest] = /^(\d+) ?(?:[x×*]|pcs) (.+)$/i.exec(cell) ?? [];
  const counted =
    rest !== undefined && words.length <= MOST_WORDS && isLabel([rest.split(' ')[0]])
      ? readCell(rest, marks, warn)
      : undefined;
  if (counted?.items.length === 1 && counted.items[0].count === undefined)
    return { ...counted, items: [{ ...counted.items[0], count }] };
  // The parser says what is wrong with a lone length.
  if (words.length === 1 && !/[x×*]/i.test(cell)) parseMeasure(cell);
  throw invalid(`${quote(cell)} cannot be read. Write it as in Oak: 3 x 2400, with the label before a colon.`);
}

/** A number and the unit after it are one word. */
function wordsOf(cell: string): string[] {
  const words: string[] = [];
  for (const word of cell.split(' ')) {
    if (unitNamed(word) && /[\d¼-¾⅐-⅞]$/.test(words.at(-1) ?? '')) words[words.length - 1] += ` ${word}`;
    else words.push(word);
  }
  return words;
}

/** A label without a colon may hold no number that could be a length or a count. */
const isLabel = (words: readonly string[]): boolean =>
  words.some((word) => /[\p{L}#]/u.test(word)) &&
  words.every((word) => isSection(word) || !(itemIn(word) || /^([x×*@]\d*|[-−–]\.?\d.*|[\d.]+[x×*]?)$/i.test(word)));

/** One item, or several with spaces between them. */
function itemsIn(words: readonly string[], { asked }: Marks, warn: Warn): Item[] | undefined {
  const text = words.join(' ');
  const one = words.length <= MOST_WORDS ? itemIn(text) : undefined;
  if (one !== undefined) return [one];
  const several = words.map(itemIn).filter((item) => item !== undefined);
  if (several.length < words.length) return undefined;
  if (!/^[1-9]\d{0,2}( \d{3})+(\.\d+)? ?[a-z]*$/i.test(text)) return several;
  if (asked !== undefined) return [{ length: words.join('') }];
  if (words.length === 2 || words.some((word) => !isCount(word) || word.startsWith('0')))
    throw invalid(
      `${quote(text)} could be one number or several. Leave out the space, or put a comma and a space there.`,
    );
  warn(`${quote(text)} was read as several numbers. For one, leave out its spaces.`);
  return several;
}
