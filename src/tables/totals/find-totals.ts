import { compare, plus, type Ratio, ZERO } from '../../numbers/ratio.js';
import { mayBeNote, type Naming, namingOf } from '../text/total-names.js';
import { TOTAL } from '../text/words.js';
import { findUnnamedSum } from './find-sums.js';
import { type Finding, type Lines, type Sum, stepsIn, sumOfLines } from './lines.js';

/** So many first and last lines may be totals in other words, and so many beneath a total may be notes. */
export const EDGE = 20;

export interface Findings {
  readonly findings: Finding[];
  /** The line of a total beneath which nothing counts. */
  readonly footer: number | undefined;
}

/** The one finder of lines that are no entries, but sums of others or notes on them. Every sum is compared exactly. */
export function findTotals(lines: Lines): Findings {
  const search = new Search(lines);
  search.confirmLikeTotals();
  search.checkTotals();
  search.checkNotes();
  search.checkUnnamedSums();
  return search;
}

class Search {
  readonly findings: Finding[] = [];
  /** 1 for a line that takes no part in sums. */
  private readonly isAside: Uint8Array;
  footer: number | undefined;
  private hasGrandTotal = false;
  private readonly size: number;
  private readonly namings: Map<number, Naming>;
  private readonly isSettled = new Set<number>();

  constructor(private readonly lines: Lines) {
    this.size = lines.amounts.doubles.length;
    this.isAside = new Uint8Array(this.size);
    const named = [...lines.namings].filter(([line]) => !lines.isKept(line) && !lines.isFile?.(line));
    this.namings = new Map(named.sort(([a], [b]) => a - b));
    for (const line of this.named('total', 'turnout')) this.isAside[line] = 1;
  }

  /** `All`, `Razem` or a row without a name is a total only if it heads or closes the list and is its sum. */
  confirmLikeTotals(): void {
    const { size, lines } = this;
    for (const line of this.named('like a total', 'unnamed')) {
      const isFirst = line < EDGE && this.areAside(0, line);
      const isAtEnd = isFirst || this.areNotesFrom(line + 1);
      const isNearEnd = size - line <= EDGE && this.namings.get(line) === 'like a total';
      if (!isAtEnd && !isNearEnd) continue;
      const sum = isFirst ? this.sumOf(line + 1, size) : this.sumOf(0, line);
      const isBesideTurnout = [line - 1, line + 1].some((beside) => this.namings.get(beside) === 'turnout');
      const includesInvalid = isBesideTurnout && compare(lines.amounts.exact(line), sum.plain) > 0;
      if (sum.lines < 2 || !(this.isSum(line, sum) || includesInvalid)) continue;
      // Within the list, a sum of a few round numbers may be chance.
      if (!isAtEnd && stepsIn(lines, line) * (sum.lines - 1) ** 2 < 100) continue;
      this.namings.set(line, 'total');
      this.isAside[line] = 1;
    }
  }

  /** A total must be the sum of all lines, or of a run above or beneath it that ends at another total. */
  checkTotals(): void {
    const marked = this.named('total', 'turnout');
    if (marked.length === 0) return;
    const all = this.sumOf(0, this.size);
    const runs = [...marked, this.size].map((line, at) => this.sumOf(marked[at - 1] ?? 0, line));
    const sums = (['plain', 'counted'] as const).map(
      (way) =>
        new RunningSums(
          all[way].d,
          runs.map((run) => run[way]),
        ),
    );
    const first = this.isAside.indexOf(0);
    // With invalid votes beside it, or with rows filtered out, a total may be more than the rest.
    const mayBeMore = this.lines.isPartial || this.named('turnout').length > 0;
    const lastTotal = this.named('total').at(-1);

    for (const [at, line] of marked.entries()) {
      const amount = this.lines.amounts.exact(line);
      const isTotal = this.namings.get(line) === 'total';
      const isOfAll = this.isSum(line, all);
      const isMore = isTotal && mayBeMore && compare(amount, all.plain) > 0;
      const closesAll = first >= 0 && first < line && (isMore || sums.some((each) => each.isSumAbove(amount, at + 1)));
      this.hasGrandTotal ||= isOfAll;
      if (closesAll && this.takeFooter(line, line === lastTotal)) return;
      if (this.isSettled.has(line)) continue;
      if (isOfAll || isMore || (isTotal && sums.some((each) => each.isSumOfRun(amount, at + 1))))
        this.add(line, { reason: 'total' });
      else if (isTotal) this.add(line, { reason: 'total', doubt: 'wrong total', isFatal: true });
    }
  }

  /** A name alone takes no party out: it must also stand at an end of the list, or beside more lines of its kind. */
  checkNotes(): void {
    const turnout = this.named('turnout');
    // A total above all parties shows that `Invalid` is none. It says nothing of a district called Blanco.
    const isConfirmed = turnout.length > 1 || (this.findings.length > 0 && this.lines.noun !== 'district');
    const first = this.isAside.indexOf(0);
    for (const line of turnout.filter((each) => first >= 0 && !this.isSettled.has(each))) {
      const isOutside = line < first || this.areNotesFrom(line + 1);
      const reason = isOutside || turnout.length > 1 ? 'note' : undefined;
      this.add(line, { reason, doubt: isOutside && isConfirmed ? undefined : 'no entry' });
    }
    for (const line of this.named('no entry')) if (!this.isSettled.has(line)) this.add(line, { doubt: 'no entry' });
  }

  /** A total of all lines shows that none of them is itself a sum. */
  checkUnnamedSums(): void {
    if (this.hasGrandTotal || this.lines.isOneOfMany) return;
    const found = findUnnamedSum(this.lines, this.isAside);
    const lines = found?.lines.filter((line) => !this.isSettled.has(line)) ?? [];
    if (lines.length > 0) this.findings.unshift({ ...found, lines });
  }

  /** Leaves out a total and all beneath it, unless those lines show it to be a subtotal. */
  private takeFooter(total: number, isLastTotal: boolean): boolean {
    const { lines, size } = this;
    if (!this.areNotesFrom(total + 1)) {
      const name = lines.nameAt(total);
      // `Oak total` may close a group, but `Total` and `Razem` close the list.
      const isFinal = lines.noun === 'party' || TOTAL.test(name) || lines.namings.get(total) !== 'total';
      if (!isLastTotal || /^sub/i.test(name) || !isFinal) return false;
      // A few rows such as `Majority` may follow the total of an election.
      if (lines.noun !== 'party' || size - total > EDGE) {
        this.add(total, { reason: 'total', doubt: 'early total', isFatal: true });
        return false;
      }
    }
    this.add(total, { reason: 'total' });
    this.footer = total;
    for (let line = total + 1; line < size; line++) {
      const reason = this.namings.get(line) === 'total' ? 'total' : 'note';
      if (!lines.isKept(line))
        this.add(line, { reason, doubt: this.isPlainNote(line, total) ? undefined : 'no entry' });
    }
    return true;
  }

  private add(line: number, finding: Omit<Finding, 'lines'>): void {
    this.findings.push({ lines: [line], ...finding });
    this.isSettled.add(line);
    this.isAside[line] = Number(finding.reason !== undefined);
  }

  private named(...namings: Naming[]): number[] {
    return [...this.namings].filter(([, naming]) => namings.includes(naming)).map(([line]) => line);
  }

  private sumOf(from: number, to: number): Sum {
    return sumOfLines(this.lines, this.isAside, from, to);
  }

  private isSum(line: number, { plain, counted }: Sum): boolean {
    const { amounts, skipped = ZERO } = this.lines;
    return [plain, counted, plus(plain, skipped)].some((sum) => compare(amounts.exact(line), sum) === 0);
  }

  private areAside(from: number, to: number): boolean {
    return !this.isAside.subarray(from, to).includes(0);
  }

  private isNote(line: number): boolean {
    return !this.lines.isFile?.(line) && mayBeNote(this.lines.nameAt(line), this.lines.noun !== 'stick');
  }

  /** One word about ballots does not make a party such as `Voters First` a note. Its whole name must, or its size. */
  private isPlainNote(line: number, total: number): boolean {
    const { amounts, noun } = this.lines;
    const isSo =
      noun === 'stick' ||
      namingOf(this.lines.nameAt(line), true) !== 'named' ||
      amounts.doubles[line] >= amounts.doubles[total];
    return this.isNote(line) && isSo;
  }

  /** Whether only a few notes or lines without a name follow. */
  private areNotesFrom(first: number): boolean {
    if (this.size - first > EDGE) return false;
    for (let line = first; line < this.size; line++)
      if (this.lines.nameAt(line) !== '' && !this.isNote(line)) return false;
    return true;
  }
}

/**
 * The sum of the lines above each total, between that of none and that of all. They are numerators over one denominator,
 * so that no step needs a greatest common divisor.
 */
class RunningSums {
  private readonly sums = [0n];

  constructor(
    private readonly denominator: bigint,
    runs: readonly Ratio[],
  ) {
    for (const [at, { n, d }] of runs.entries()) this.sums.push(this.sums[at] + (n * denominator) / d);
  }

  isSumAbove({ n, d }: Ratio, place: number): boolean {
    return n * this.denominator === this.sums[place] * d;
  }

  /** Whether an amount is the sum of the lines from this place to another total, above or beneath it. */
  isSumOfRun({ n, d }: Ratio, place: number): boolean {
    const scaled = n * this.denominator;
    return scaled % d === 0n && [-scaled / d, scaled / d].some((distance) => this.has(this.sums[place] + distance));
  }

  private has(sum: bigint): boolean {
    let low = 0;
    for (let high = this.sums.length - 1; low < high; ) {
      const middle = (low + high) >> 1;
      if (this.sums[middle] < sum) low = middle + 1;
      else high = middle;
    }
    return this.sums[low] === sum;
  }
}
