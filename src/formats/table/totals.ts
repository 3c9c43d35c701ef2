import { invalid, quote, withFaults } from '../../errors.js';
import { type Unit, unitOfCode } from '../../notation/units.js';
import { lcm, lowestTerms } from '../../numbers/lowest-terms.js';
import type { Summable } from '../../numbers/numbers.js';
import { compare, over, plus, type Ratio, ZERO } from '../../numbers/ratio.js';
import { indexesWhere } from '../../numbers/typed-arrays.js';
import type { SkipReason, Warning } from '../../schemas/table-report.js';
import type { Options } from './options.js';
import { inOneUnit, type StoredRows } from './stored-rows.js';
import { isFooter, isTotal, type Naming, namingOf } from './total-names.js';
import { TOTAL } from './words.js';

/** So many first and last rows are looked at for totals in other words, and for rows about the turnout. */
const EDGE = 20;
export const MOST_TOTALS = 10_000;

/** Amounts added up, as they stand and times their counts. */
interface Sum {
  readonly plain: Ratio;
  readonly counted: Ratio;
  readonly rows: number;
}

const NONE: Sum = { plain: ZERO, counted: ZERO, rows: 0 };
const add = (a: Sum, b: Sum): Sum => ({
  plain: lowestTerms(plus(a.plain, b.plain)),
  counted: lowestTerms(plus(a.counted, b.counted)),
  rows: a.rows + b.rows,
});

/** Finds the rows that are no entries but sums of others, or notes on them. Every sum is compared exactly. */
export class Totals {
  readonly omitted = new Map<number, SkipReason>();
  readonly warnings: Warning[] = [];
  /** The row of a total beneath which nothing counts. */
  footer: number | undefined;
  private readonly size: number;
  private readonly unit: Unit | undefined;
  private readonly amounts: Summable;
  private readonly isVotes: boolean;
  private readonly namings = new Map<number, Naming>();

  /** `totals` are the entries that are named as such. */
  constructor(
    private readonly rows: StoredRows,
    totals: readonly number[],
    private readonly options: Options,
  ) {
    const { entries } = rows;
    this.size = entries.length;
    this.isVotes = !entries.kind.isLength;
    this.unit = options.unit ?? unitOfCode(entries.units?.find(Boolean) ?? 0);
    this.amounts = inOneUnit(entries, this.unit);
    for (const index of totals) this.namings.set(index, 'total');
    this.nameEdges();
    this.findLeading();
    this.findFollowing();
    const turnout = this.marked().filter((index) => this.namings.get(index) === 'turnout' && !this.omitted.has(index));
    const isConfirmed = this.omitted.size > 0;
    if (turnout.length < this.size - this.omitted.size) for (const index of turnout) this.omitNote(index, isConfirmed);
    if (!isConfirmed) this.doubtEnds();
  }

  private marked(): number[] {
    return [...this.namings.keys()].sort((a, b) => a - b);
  }

  private nameAt(index: number): string {
    const cells = this.rows.cellsOf(index);
    return (
      cells.find((cell) => TOTAL.test(cell) && index === this.size - 1) ??
      cells.slice(0, 1).find(isTotal) ??
      cells[this.rows.layout.names ?? -1] ??
      ''
    );
  }

  private nameEdges(): void {
    const { size, namings } = this;
    const first = [...Array(Math.min(size, EDGE)).keys()];
    const last = first.map((at) => size - 1 - at);
    const names = new Map([...first, ...last].map((index) => [index, this.nameAt(index)]));
    if (TOTAL.test(names.get(size - 1) ?? '')) namings.set(size - 1, 'total');
    // Where other rows have no name either, the lack of one says nothing.
    const isNamed =
      this.rows.layout.names !== undefined && [...names.values()].filter((name) => name === '').length === 1;
    for (const edge of [first, last]) {
      let isOutermost = true;
      for (const index of edge) {
        const naming = namings.get(index) ?? namingOf(names.get(index) ?? '', this.isVotes);
        if (naming === 'named' || (naming === 'unnamed' && !isNamed)) isOutermost = false;
        else if (isOutermost || (naming === 'like a total' && edge === last)) namings.set(index, naming);
      }
    }
  }

  private isAside(index: number): boolean {
    const naming = this.namings.get(index);
    return naming === 'total' || naming === 'turnout' || this.omitted.has(index);
  }

  private sumOf(from: number, to: number): Sum {
    const entries = this.rows.entries.pick(indexesWhere(from, to, (index) => !this.isAside(index)));
    const amounts = inOneUnit(entries, this.unit);
    const counts = entries.extra('count');
    const plain = amounts.total();
    return { plain, counted: counts === undefined ? plain : amounts.total(counts), rows: entries.length };
  }

  /** A name that leaves no doubt needs only one other row. With invalid votes beside it, a total may be more. */
  private isSum(index: number, { plain, counted, rows }: Sum): boolean {
    const isSure = this.isAside(index);
    const amount = this.amounts.exact(index);
    if (rows < (isSure ? 1 : 2) || amount.n === 0n) return false;
    const hasTurnout = (): boolean => [index - 1, index + 1].some((beside) => this.namings.get(beside) === 'turnout');
    const order = compare(amount, plain);
    return (
      order === 0 ||
      compare(amount, counted) === 0 ||
      (order > 0 && this.namings.get(index) !== 'turnout' && hasTurnout())
    );
  }

  /** Totals above the rows that they add up. */
  private findLeading(): void {
    for (let index = 0; index < Math.min(this.size, EDGE) && this.namings.has(index); index++) {
      if (this.isSum(index, this.sumOf(index + 1, this.size))) this.omitted.set(index, 'total');
      else if (!this.isAside(index)) return;
    }
  }

  /** Totals and subtotals beneath their rows. */
  private findFollowing(): void {
    const marked = this.marked().filter((index) => !this.omitted.has(index));
    const lastTotal = marked.findLast((index) => this.namings.get(index) === 'total') ?? -1;
    let [all, group, from] = [NONE, NONE, 0];
    for (const index of marked) {
      const run = this.sumOf(from, index);
      [all, group, from] = [add(all, run), add(group, run), index];
      const isOfAll = this.isSum(index, all);
      const hasLaterTotal = index < lastTotal && this.sumOf(index + 1, Math.min(lastTotal, index + EDGE)).rows > 0;
      const isPart = hasLaterTotal && !this.isFooterFrom(index + 1);
      if (isOfAll && !isPart && this.takeFooter(index, all)) return;
      if (this.namings.get(index) !== 'total') continue;
      if (!isOfAll && !this.isSum(index, group))
        throw this.refusal(index, `is named ${quote(this.nameAt(index))}, but is not the sum of the rows above`);
      this.omitted.set(index, 'total');
      group = NONE;
    }
  }

  private isFooterFrom(first: number): boolean {
    if (this.size - first > EDGE) return false;
    return indexesWhere(first, this.size, (index) => !isFooter(this.nameAt(index))).length === 0;
  }

  /** Omits a total and all beneath it, unless those rows show it to be a subtotal or chance. */
  private takeFooter(total: number, sum: Sum): boolean {
    const isSure = this.namings.get(total) === 'total';
    if (!this.isFooterFrom(total + 1)) {
      const name = this.nameAt(total);
      if (isSure ? /^sub/i.test(name) || !(TOTAL.test(name) || this.isVotes) : this.oddsAgainst(total, sum) < 100)
        return false;
      if (!this.isVotes || this.size - total > EDGE)
        throw this.refusal(total, 'is the sum of the rows above, but more rows follow it');
    }
    this.omitted.set(total, 'total');
    this.footer = this.rows.numbers[total];
    for (let index = total + 1; index < this.size; index++) this.omitNote(index, isFooter(this.nameAt(index)));
    return true;
  }

  private omitNote(index: number, isPlain: boolean): void {
    this.omitted.set(index, this.namings.get(index) === 'total' ? 'total' : 'note');
    if (!isPlain) this.warn(index, `was left out, since ${quote(this.nameAt(index))} seems to be no party`);
  }

  /** A first or last row under any name. Doubles only spare the exact sum where it is far off, or cause a warning. */
  private doubtEnds(): void {
    const { size, amounts } = this;
    const counts = this.rows.entries.extra('count');
    const { doubles } = amounts;
    let [first, last, plain, counted, sticks] = [0, size - 1, 0, 0, 0];
    while (this.omitted.has(first)) first++;
    while (this.omitted.has(last)) last--;
    if (last - first < 2) return;
    for (let index = first; index <= last; index++) {
      const count = counts === undefined ? 1 : counts[index];
      plain += doubles[index];
      counted += doubles[index] * count;
      sticks += count;
    }

    for (const [index, from, to] of [
      [last, first, last],
      [first, first + 1, last + 1],
    ]) {
      const [own, count] = [doubles[index], counts?.[index] ?? 1];
      const isNear = [plain - own, counted - own * count].some((sum) => Math.abs(sum - own) < 0.005 * own);
      const naming = this.namings.get(index);
      const sum = isNear ? this.sumOf(from, to) : undefined;
      if (sum !== undefined && this.isSum(index, sum)) {
        if (this.weighChance(index, sum, count > 2 && 2 * count === sticks)) return;
      } else if (naming === 'like a total' ? 2 * own > plain : naming === 'unnamed' && isNear) {
        this.warn(index, 'was counted, but may be a total, though it is not exactly the sum of the others');
      }
    }
  }

  /** Tells whether there was anything to say. */
  private weighChance(index: number, sum: Sum, countsAddUp: boolean): boolean {
    const odds = this.oddsAgainst(index, sum) * (countsAddUp ? 20 : 1);
    const isRound = /^\d\.?\d?e/.test(this.amounts.doubles[index].toExponential());
    if (odds < 100 || (sum.rows === 2 && !this.isVotes && !countsAddUp)) return false;
    if (odds < 2000 || sum.rows === 2 || isRound)
      this.warn(index, 'was counted, but is the sum of the others and may be a total');
    else if (this.rows.layout.names !== undefined)
      throw this.refusal(index, 'is exactly the sum of the others, so it may be a total');
    else {
      this.omitted.set(index, 'total');
      this.warn(index, 'was left out, since it is the sum of the others');
    }
    return true;
  }

  /** Roughly one in how many tables has such a sum by chance: finer numbers and more rows make it rarer. */
  private oddsAgainst(total: number, { rows }: Sum): number {
    const amount = this.amounts.exact(total);
    let steps = 1n;
    for (let index = 0; index < Math.min(this.size, EDGE) && steps < 1e6; index++) {
      steps = lcm(steps, lowestTerms(over(this.amounts.exact(index), amount)).d);
    }
    return Number(steps) * (rows - 1) ** 2;
  }

  private remedy(row: number): string {
    return `Add ${this.options.skipping(row)} to the query to leave it out, or ${this.options.skipping('none')} to count it.`;
  }

  private warn(index: number, what: string): void {
    const row = this.rows.numbers[index];
    this.warnings.push({ detail: `Row ${row} ${what}. ${this.remedy(row)}`, row });
  }

  private refusal(index: number, what: string): Error {
    const row = this.rows.numbers[index];
    const detail = `Row ${row} ${what}. ${this.remedy(row)}`;
    return withFaults(invalid(detail).code, [{ pointer: '', detail, row }]);
  }
}
