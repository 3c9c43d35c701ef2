import { type Choice, StickDivisionError } from '../../base/errors.js';
import { quote } from '../../base/text.js';
import { measureIn } from '../../numbers/notation/parse-measure.js';
import { type Hints, type Item, isCount, showsPoint, sizeIn } from './item.js';
import { type Line, readLine, readVotesLine } from './line.js';

/** A doubt or a fault, and its line from 1. */
export interface Remark {
  readonly line: number;
  readonly cause: string;
  readonly choices: Choice[];
}

export type NumberedLine = Line & { readonly line: number };

export interface TypedLines {
  readonly lines: readonly NumberedLine[];
  readonly doubts: readonly Remark[];
  readonly faults: readonly Remark[];
  /** Whether each of several lines has several bare numbers, as a table without a header does. */
  readonly isLikeTable: boolean;
}

/** Sticks or votes as people type them: on the page, as arguments or into a pipe. */
export function readTyped(
  texts: readonly string[],
  isVotes: boolean,
  asked: Pick<Hints, 'decimal' | 'countAt'>,
): TypedLines {
  const doubts: Remark[] = [];
  const faults: Remark[] = [];
  const hasPoint = texts.some((text) => showsPoint(text.slice(text.lastIndexOf(':') + 1)));
  const hintsAt = (line: number): Hints => ({
    ...asked,
    hasPoint,
    warn: (cause, choices = []) => doubts.push({ line, cause, choices }),
  });
  const read = texts.flatMap((text, index): NumberedLine[] => {
    const line = index + 1;
    if (text.trim() === '') return [];
    try {
      return partsOf(text).map((part) => {
        const { label, items } = isVotes ? readVotesLine(part) : readLine(part, hintsAt(line));
        if (label !== undefined && /[:=] ?\d/.test(label))
          hintsAt(line).warn(
            `${quote(label)} was read as a name, though it has numbers. Give each entry a line of its own.`,
          );
        return { line, label, items: items.map((item) => settled(item, hintsAt(line))) };
      });
    } catch (error) {
      if (!(error instanceof StickDivisionError)) throw error;
      faults.push({ line, cause: error.message, choices: [] });
      return [];
    }
  });
  const isBare = ({ line, items }: NumberedLine): boolean =>
    (items.length > 1 || /^\d+,\d+$/.test(items[0]?.length)) && haveNoCounts(items) && !texts[line - 1].includes(':');
  const isLikeTable = read.length > 1 && read.every(isBare);
  return { lines: withCounts(read, hintsAt), doubts, faults, isLikeTable };
}

/** `A:360 B:280` and `Oak: 2400, Old ash: 1800` are two lines in one. */
function partsOf(text: string): string[] {
  const isNamed = (part: string): boolean => /^[^:=]+[:=] ?\d[^:=]*$/.test(part);
  const splits = [/, |;/, /\s/].map((gap) =>
    text
      .split(gap)
      .map((part) => part.trim())
      .filter(Boolean),
  );
  return splits.find((parts) => parts.every(isNamed)) ?? [text];
}

const countAt = (place: string, means: string): Choice => ({ means, set: { countColumn: place } });

/** In `12 x 8`, either number may be the count. */
function settled(item: Item, { countAt: asked, warn }: Hints): Item {
  const { unclear, length, count = '' } = item;
  if (unclear === undefined) return item;
  const other = unclear.countAt === '1' ? '2' : '1';
  if (asked === other) return { length: count, count: length };
  if (asked !== unclear.countAt)
    warn(`${quote(unclear.text)} was read as ${count} of the length ${length}.`, [
      countAt(other, `it is ${length} of the length ${count}`),
    ]);
  return item;
}

const haveNoCounts = (items: readonly Item[]): boolean => items.every(({ count }) => count === undefined);

const isPair = ({ items }: Line): boolean => items.length === 2 && haveNoCounts(items);

/** Two numbers on a line may be a length and its count. All such lines are read one way. */
function withCounts(lines: NumberedLine[], hintsAt: (line: number) => Hints): NumberedLine[] {
  const pairs = lines.filter(isPair);
  if (pairs.length === 0) return lines;
  const [{ line, items }] = pairs;
  const { countAt: asked, warn } = hintsAt(line);
  const isTabular = pairs.length > 1 || pairs[0].label !== undefined;
  const sideOf = (side: number): string[] => pairs.map((pair) => pair.items[side].length);
  const sumOf = (side: number): number => sideOf(side).reduce((sum, text) => sum + sizeIn(text), 0);
  const haveUnits = (side: number): boolean => sideOf(side).every((text) => measureIn(text)?.unit !== undefined);
  const mayBeCounts = (side: number): boolean => sideOf(side).every(isCount);
  // In a list of rows, a count after its length is so common that it need only be half as large.
  const isFarSmaller = (side: number): boolean => sumOf(side) * (isTabular && side === 1 ? 2 : 10) <= sumOf(1 - side);
  // A unit may be written once for two lengths, as in `800, 900 mm`, so even beside one a count is small.
  const looksLikeCounts = (side: number): boolean =>
    sideOf(side).every((text) => sizeIn(text) < 100) && (haveUnits(1 - side) || isFarSmaller(side));
  const areCounts = (side: number): boolean =>
    mayBeCounts(side) && (asked === undefined ? looksLikeCounts(side) : asked === String(side + 1));
  const counts = [1, 0].find(areCounts);

  const numbers = `${items[0].length} and ${items[1].length}`;
  const likewise = pairs.length > 1 ? ', and so on each line of two numbers' : '';
  if (counts === undefined) {
    const choices = [1, 0]
      .filter(mayBeCounts)
      .map((side) => countAt(String(side + 1), `${items[side].length} is a count`));
    if (asked === undefined && ((isTabular && sideOf(1).some(isCount)) || haveUnits(0) !== haveUnits(1)))
      warn(`${numbers} were read as two lengths${likewise}.`, choices);
    return lines;
  }
  const roles = counts === 1 ? 'a length and its count' : 'a count and its length';
  // `8ft, 3` leaves no doubt.
  if (asked === undefined && !haveUnits(0))
    warn(`${numbers} were read as ${roles}${likewise}.`, [countAt('none', 'both are lengths')]);
  return lines.map((each) =>
    isPair(each)
      ? { ...each, items: [{ length: each.items[1 - counts].length, count: each.items[counts].length }] }
      : each,
  );
}
