import { quote, StickDivisionError } from '../../errors.js';
import { type Mark, markShownIn } from './commas.js';
import { isCount, measureIn, sizeIn } from './item.js';
import { type Line, readLine } from './line.js';

export interface Remark {
  /** From 1. */
  readonly line: number;
  readonly detail: string;
}

export interface TypedSticks {
  /** Entries of a request, and the line of each. */
  readonly sticks: { length: string; count?: string; label?: string }[];
  readonly lines: number[];
  readonly warnings: Remark[];
  readonly faults: Remark[];
}

type Numbered = Line & { readonly line: number };

/** Sticks as people type them, on the page or as arguments. As in a table, a doubt is a warning or a fault. */
export function readTyped(texts: readonly string[], asked?: Mark): TypedSticks {
  const typed: TypedSticks = { sticks: [], lines: [], warnings: [], faults: [] };
  const marks = { asked, shown: markShownIn(texts.map((text) => text.slice(text.lastIndexOf(':') + 1)).join('\n')) };
  const read = texts.flatMap((text, index): Numbered[] => {
    const line = index + 1;
    try {
      return [{ line, ...readLine(text, marks, (detail) => typed.warnings.push({ line, detail })) }];
    } catch (error) {
      if (!(error instanceof StickDivisionError)) throw error;
      typed.faults.push({ line, detail: error.message });
      return [];
    }
  });

  for (const { line, label, items } of withCounts(read, typed.warnings)) {
    if (label !== undefined && /^((sub|grand )?totals?|sum|summe)$/i.test(label))
      typed.warnings.push({
        line,
        detail: `${quote(label)} was read as a stick. If it is the sum of others, remove it.`,
      });
    for (const { doubt, ...stick } of items) {
      if (doubt !== undefined) typed.warnings.push({ line, detail: doubt });
      typed.sticks.push(label === undefined ? stick : { ...stick, label });
      typed.lines.push(line);
    }
  }
  return typed;
}

const isPair = ({ items }: Line): boolean => items.length === 2 && items.every(({ count }) => count === undefined);

/** Two numbers on a line may be a length and its count. All such lines are read one way. */
function withCounts(lines: Numbered[], warnings: Remark[]): Numbered[] {
  const pairs = lines.filter(isPair);
  if (pairs.length === 0) return lines;
  const isTabular = pairs.length > 1 || pairs[0].label !== undefined;
  const sideOf = (side: number): string[] => pairs.map(({ items }) => items[side].length);
  const sumOf = (side: number): number => sideOf(side).reduce((sum, text) => sum + sizeIn(text), 0);
  const haveUnits = (side: number): boolean => sideOf(side).every((text) => measureIn(text)?.unit !== undefined);
  // A unit may be written once for two lengths, so it makes only a small number a count.
  const areCounts = (side: number): boolean =>
    sideOf(side).every((text) => isCount(text) && sizeIn(text) < 100) &&
    (haveUnits(1 - side) || sumOf(side) * (isTabular && side === 1 ? 2 : 10) <= sumOf(1 - side));
  const counts = [1, 0].find(areCounts);

  const [{ line, items }] = pairs;
  const numbers = `${items[0].length} and ${items[1].length}`;
  const likewise = pairs.length > 1 ? ', and so on each line of two numbers' : '';
  if (counts === undefined) {
    const detail = `${numbers} were read as two lengths${likewise}. Write a count as in 3 pcs 2400.`;
    const mayHaveCounts = (isTabular && sideOf(1).some(isCount)) || haveUnits(0) !== haveUnits(1);
    if (mayHaveCounts) warnings.push({ line, detail });
    return lines;
  }
  const roles = counts === 1 ? 'a length and its count' : 'a count and its length';
  const detail = `${numbers} were read as ${roles}${likewise}. If both are lengths, write them apart.`;
  if (counts === 0 || !haveUnits(0)) warnings.push({ line, detail });
  return lines.map((each) =>
    isPair(each)
      ? { ...each, items: [{ length: each.items[1 - counts].length, count: each.items[counts].length }] }
      : each,
  );
}
