import type { Choice } from '../../base/errors.js';
import { listed, quote } from '../../base/text.js';
import { withPoint } from '../../numbers/notation/decimal-mark.js';
import type { Doubt } from '../layout/doubts.js';
import { RANKS } from '../layout/header.js';
import {
  asHeader,
  asRole,
  type Column,
  filledIn,
  type Layout,
  layoutNameOf,
  MOST_OFFERED,
  nameOf,
  together,
  withoutRole,
} from '../layout/layout.js';
import type { Options } from '../layout/options.js';
import { delimiterName } from '../layout/repeat-reading.js';
import type { LAYOUTS } from '../layout/report-schema.js';
import { isNumber, isWholeNumber, roughValueOf } from '../text/cells.js';
import { ROLES } from '../text/roles.js';
import { type Candidate, readingKeyOf, rivalsOf } from './compete.js';
import { CLEAN, CLOSE } from './score.js';

// Words the readings that lost as choices. Each choice sets only the options in which its reading differs.

export const LAYOUT_CHOICES: Record<(typeof LAYOUTS)[number], Choice> = {
  long: { means: 'each row is one party in one district', set: { layout: 'long' } },
  'district-rows': {
    means: 'each row is a district or precinct, and each column a party',
    set: { layout: 'district-rows' },
  },
  'party-rows': { means: 'each row is a party, and each column a district or precinct', set: { layout: 'party-rows' } },
};

const DELIMITER_WORDS: Partial<Record<string, string>> = {
  none: 'this is a list of typed lines, and no table',
  tab: 'only tabs stand between cells',
};

const splitsAlike = (a: Layout, b: Layout): boolean => delimiterName(a.dialect) === delimiterName(b.dialect);

/** The choice that leads from one reading to another, by the first thing in which they differ. */
function choiceOf(to: Layout, from: Layout): Choice[] {
  const { header, dialect } = to;
  if (!splitsAlike(to, from)) {
    const delimiter = delimiterName(dialect);
    return delimiter
      ? [{ means: DELIMITER_WORDS[delimiter] ?? `a ${delimiter} stands between cells`, set: { delimiter } }]
      : [];
  }
  if (header !== from.header) return [asHeader(header)];
  const name = layoutNameOf(to);
  return name && name !== layoutNameOf(from) ? [LAYOUT_CHOICES[name]] : [];
}

/** The same, with the column of amounts where that reading has none, so that one choice leads to an answer. */
const wayTo = (to: Layout, from: Layout, options: Options): Choice[] =>
  choiceOf(to, from).flatMap((choice) =>
    to.amounts.length > 0 || to.subject.listing === 'districts'
      ? choice
      : amountChoices(to, options).map((each) => together(choice, each)),
  );

/** The question that close runners-up raise. Where one scores as well as the best, the table is refused. */
export function doubtOfRivals(candidates: readonly Candidate[], options: Options): Doubt | undefined {
  const [{ layout: best, score }] = candidates;
  // Typed lines have doubts of their own. Among votes, or under a given decimal mark, a space or a rare comma is part of a number.
  const isLikely = ({ layout, score: own }: Candidate): boolean =>
    choiceOf(layout, best).length > 0 &&
    (!layout.dialect.lines || own > CLEAN - CLOSE) &&
    (best.columns.length > 1 ||
      own === score ||
      (best.subject.kind.isLength && (splitsAlike(best, layout) || !options.decimal)));
  const [rival] = best.dialect.lines ? [] : rivalsOf(candidates, CLOSE).filter(isLikely);
  if (rival === undefined) return undefined;
  const { layout } = rival;
  const isFatal = rival.score === score;
  if (!splitsAlike(best, layout)) return { ...doubtOfCells(best, layout, options, isFatal), isFatal };
  const rivals = rivalsOf(candidates, CLOSE).map((each) => each.layout);
  const isOfHeader = layout.header !== best.header;
  const alike = rivals.filter((each) => splitsAlike(each, best) && (each.header !== best.header) === isOfHeader);
  const [own] = choiceOf(best, layout);
  const choices = [own, ...alike.flatMap((each) => wayTo(each, best, options))];
  const row = Math.min(best.header ?? Number.POSITIVE_INFINITY, layout.header ?? Number.POSITIVE_INFINITY);
  const taken = isFatal ? '' : ` The table was read as if ${own.means}.`;
  if (isOfHeader)
    return { kind: 'header', cause: `Row ${row} may be the header, or not.${taken}`, choices, row, isFatal };
  return { kind: 'layout', cause: `The headers do not show what a row is.${taken}`, choices, isFatal };
}

/** Without a header, nothing shows where one cell ends: `2400,3` and `3 240` may each be one number or two. */
function doubtOfCells(best: Layout, rival: Layout, options: Options, isFatal: boolean): Doubt {
  const isWhole = ({ columns, dialect }: Layout): boolean =>
    dialect.lines !== undefined || (columns.length === 1 && !dialect.isList);
  const split = isWhole(best) ? rival : best;
  const { cells, number: row } = split.data.find((each) => filledIn(each) > 1) ?? split.data[0];
  const line = (split.dialect.isList ? split.amounts[0].values : cells).join(split.dialect.delimiter);
  const choicesFor = (layout: Layout, other: Layout): Choice[] => {
    const [choice] = choiceOf(layout, other);
    if (layout.dialect.lines)
      return [together(choice, { means: 'its commas are decimal marks', set: { decimal: 'comma' } })];
    if (isWhole(layout) && isNumber(line)) return asOneNumber(line);
    return wayTo(layout, other, options);
  };
  const taken = isFatal ? '' : ` It was read as ${isWhole(best) ? 'one' : 'several cells'}.`;
  const cause = `${quote(line)} could be one ${isNumber(line) ? 'number' : 'entry'} or ${filledIn({ cells, number: row }) === 2 ? 'two' : 'several'}, and no header shows which.${taken}`;
  const whole = split === best ? rival : best;
  return { kind: 'number-or-cells', cause, choices: [...choicesFor(split, whole), ...choicesFor(whole, split)], row };
}

function asOneNumber(line: string): Choice[] {
  const marks = (line.includes(',') ? (['comma', 'point'] as const) : (['point'] as const)).filter(
    (mark) => roughValueOf(line, mark) >= 0,
  );
  return marks.map((decimal) => ({ means: `${quote(line)} is ${withPoint(line, decimal)}`, set: { decimal } }));
}

/** For a table that is refused: the choices of the next best shapes, so that no wrong guess is a dead end. */
export function otherReadings(candidates: readonly Candidate[]): Choice[] {
  const [{ layout: best, score }] = candidates;
  const likely = candidates.filter((each) => each.score > (splitsAlike(each.layout, best) ? -CLOSE : score / 2));
  const choices = likely.flatMap(({ layout }) => (readingKeyOf(layout) === '' ? [] : choiceOf(layout, best)));
  return [...new Map(choices.map((choice) => [choice.means, choice])).values()].slice(0, 5);
}

/** What each column of numbers could be, whatever its header says: the amounts, or the start or end of a range. */
function amountChoices(layout: Layout, options: Options): Choice[] {
  const { subject, columns, header, used, data } = layout;
  const [role] = subject.roles;
  const isFree = ({ index }: Column): boolean =>
    !options.skippedColumns.has(index + 1) &&
    !Object.values(used).some((own) => own.index === index && own.rank === RANKS.option);
  const numeric = columns
    .filter((column) => isFree(column) && column.isNumeric && column.values.some((cell) => roughValueOf(cell) > 0))
    .slice(0, MOST_OFFERED);
  const rises = (start: Column, end: Column): boolean =>
    data.every(({ cells }) => !(roughValueOf(cells[end.index] ?? '') < roughValueOf(cells[start.index] ?? '')));
  const ranges = numeric
    .flatMap((start) => numeric.map((end) => [start, end]))
    .filter(([start, end]) => subject.kind.hasStart && start !== end && rises(start, end))
    .sort(([a, b], [c, d]) => Math.abs(b.index - a.index - 1) - Math.abs(d.index - c.index - 1))
    .slice(0, 4)
    .map(([start, end]) => together(asRole(start, ROLES.start), asRole(end, ROLES.end)));
  const mayHaveCount = header === null && subject.kind.isLength && !options.has(ROLES.count.option);
  // Of two columns, a count is as a rule the smaller.
  const sizeOf = ({ values }: Column): number =>
    values.every(isWholeNumber) ? values.reduce((sum, cell) => sum + Number.parseFloat(cell), 0) : Number.MAX_VALUE;
  const isPair = mayHaveCount && numeric.length === 2;
  const isFull = ({ values }: Column): boolean => numeric.every((other) => other.values.length <= values.length);
  const singles = (isPair ? numeric.filter(isFull).sort((a, b) => sizeOf(b) - sizeOf(a)) : numeric).flatMap(
    (column) => {
      const own = asRole(column, role);
      const counts = numeric.filter(
        (other) => other !== column && numeric.length <= 3 && other.values.every(isWholeNumber),
      );
      const counted = counts.map((other) => together(own, asRole(other, ROLES.count)));
      // A listing of files is not asked about counts afterwards, so there each choice says what they are.
      const isListing = mayHaveCount && subject.listing === 'sizes' && counts.length > 0;
      if (isListing) return [together(own, withoutRole(layout, options, ROLES.count, counts)), ...counted];
      return isPair ? [...counted, own] : [own];
    },
  );
  return [...singles, ...ranges];
}

/** The refusal of a layout that has no column of lengths or votes. */
export function doubtOfAmounts(layout: Layout, options: Options, more: Partial<Doubt>): Doubt {
  const { subject, columns, header, data } = layout;
  const { title } = subject.roles[0];
  const seen = header === null ? (data[0]?.cells.slice(0, 8).map(quote) ?? []) : columns.slice(0, 8).map(nameOf);
  const cause =
    header === null
      ? `No column holds the ${title}. The table seems to have no header: it starts with ${listed(seen, seen.length, 8)}.`
      : `No column holds the ${title}. The header seems to be ${listed(seen, columns.length, 8)}. Head one column ${quote(title)}.`;
  const own = amountChoices(layout, options).map((choice) =>
    header === null && !options.header ? together(choice, asHeader(null)) : choice,
  );
  const choices = [...own, ...(more.choices ?? [])];
  return { ...more, kind: 'no-column', cause, choices, isFatal: true };
}
