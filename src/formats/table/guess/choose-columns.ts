import { invalid, quote } from '../../../errors.js';
import { unitNamed } from '../../../notation/units.js';
import type { Warning } from '../../../schemas/table-report.js';
import { flagOf, isWholeNumber, letterOf, looksLikeNumber } from '../cells.js';
import type { Column } from '../layout.js';
import type { Options } from '../options.js';
import type { Role } from '../roles.js';
import { COUNT, OF_STOCK, OTHER_UNIT, SHORT_FOR_LENGTH, SIZE_WORDS } from '../words.js';
import { cellsNamed, positionOf } from './find-header.js';
import { type Header, RANKS, rankOf, readHeader } from './header.js';
import { areMostlyNumbers, type Row, valuesIn } from './sample.js';

/** A column of the sample, before it has a role. */
export interface Candidate {
  readonly index: number;
  readonly name: string;
  readonly header: Header;
  readonly values: readonly string[];
  /** What an option must say to choose it. */
  readonly handle: string;
}

export function candidatesOf(cells: readonly string[], data: readonly Row[]): Candidate[] {
  const uses = new Map<string, number>();
  for (const cell of cells) uses.set(cell.toLowerCase(), (uses.get(cell.toLowerCase()) ?? 0) + 1);
  return cells.map((cell, index) => {
    const isPlainWord = /^\w{1,40}$/.test(cell) && uses.get(cell.toLowerCase()) === 1;
    const position = uses.has(String(index + 1)) ? letterOf(index) : String(index + 1);
    const name = cell.slice(0, 200) || letterOf(index);
    return {
      index,
      name,
      header: readHeader(cell),
      values: valuesIn(data, index),
      handle: isPlainWord ? cell : position,
    };
  });
}

/** Gives roles to columns: first as the options say, then by their headers and what stands beneath them. */
export class Chooser {
  readonly warnings: Warning[] = [];
  private readonly chosen = new Map<Role, Column>();
  private readonly taken = new Set<number>();

  constructor(
    readonly candidates: readonly Candidate[],
    private readonly cells: readonly string[],
    private readonly roles: readonly Role[],
    private readonly options: Options,
  ) {
    for (const role of roles) this.takeChosen(role);
  }

  get columns(): Column[] {
    return this.roles.flatMap((role) => this.chosen.get(role) ?? []);
  }

  get free(): Candidate[] {
    return this.candidates.filter(({ index }) => !this.taken.has(index));
  }

  /** The column that has this field, if one has. */
  of(field: string): Candidate | undefined {
    const column = this.columns.find(({ role }) => role.field === field);
    return column && this.candidates[column.index];
  }

  /** The role for this field, if the table has one and neither an option nor a guess has settled it. */
  open(field: string): Role | undefined {
    const role = this.roles.find((each) => each.field === field);
    return role && !this.chosen.has(role) && this.options.choice(role.option) === undefined ? role : undefined;
  }

  take(role: Role | undefined, { index, name }: Candidate, isSure = false): void {
    if (role === undefined) return;
    this.chosen.set(role, { role, index, name, isSure });
    this.taken.add(index);
  }

  warn({ name }: Candidate, detail: string): void {
    this.warnings.push({ detail, column: name });
  }

  guessByHeaders(): void {
    this.guessInches();
    for (const { field } of this.roles) this.guessByHeader(field);
  }

  guessByHeader(field: string): void {
    const role = this.open(field);
    if (role !== undefined) this.guess(role);
  }

  private takeChosen(role: Role): void {
    const choice = this.options.choice(role.option);
    if (choice === undefined) return;
    const named = cellsNamed(choice, this.cells);
    if (named.length === 0 && choice === 'none' && role !== this.roles[0]) return;
    const found = (named.length > 0 ? named : [positionOf(choice) ?? -1]).flatMap((at) => this.candidates[at] ?? []);
    const free = found.filter(({ index }) => !this.taken.has(index));
    if (free.length === 0) {
      const seen = this.candidates.slice(0, 8).map(({ name }) => quote(name));
      const cause = `${role.option} names ${quote(choice)}, but no free column has that header or position.`;
      throw invalid(`${cause} The columns seem to be ${seen.join(', ')}.`);
    }
    if (free.length > 1 && role.holds !== 'text') throw twoColumns(role, free);
    this.take(role, free[0], true);
  }

  private guess(role: Role): void {
    const ranked = this.free
      .map((candidate) => ({ ...candidate, rank: rankOf(role, candidate.header) ?? Number.NaN }))
      .filter((candidate) => candidate.rank < RANKS.known || (candidate.rank >= 0 && fits(role, candidate)))
      .sort((a, b) => a.rank - b.rank || Number(a.header.isShare) - Number(b.header.isShare));
    const [best, next] = ranked;
    if (best === undefined) return;
    const isTied = next?.rank === best.rank && next.header.isShare === best.header.isShare;
    if (
      isTied &&
      (role.holds === 'amounts' || role.holds === 'wholes' || best.rank === RANKS.sure) &&
      role.holds !== 'text' &&
      role.holds !== 'units'
    ) {
      throw twoColumns(role, ranked);
    }
    this.take(role, best, best.rank < RANKS.known);

    const rival = role.field === 'length' && ranked.slice(1).find((other) => isRival(best, other));
    if (rival && !(rival.header.unit === 'in' && this.options.choice('inchesColumn') === 'none')) {
      const choices = `lengthColumn=${best.handle} or lengthColumn=${rival.handle}`;
      this.warn(
        best,
        `The length was read from ${quote(best.name)}, but could be ${quote(rival.name)}. Add ${choices} to the query.`,
      );
    }
    if (role.field.endsWith('Seats') && best.rank === RANKS.weak) {
      const choices = `${role.option}=${best.handle} or ${role.option}=none`;
      this.warn(
        best,
        `${quote(best.name)} was read as ${role.field}, but may mean something else. Add ${choices} to the query.`,
      );
    }
    const isVague = (word: string): boolean =>
      !COUNT.parts?.has(word) && !OF_STOCK.has(word) && !/^(stock|lager)/.test(word);
    if (role.field === 'count' && best.rank === RANKS.part && best.header.words.some(isVague)) {
      const choices = `countColumn=${best.handle} or countColumn=none`;
      this.warn(
        best,
        `${quote(best.name)} was read as the number of sticks, but may count something else. Add ${choices} to the query.`,
      );
    }
  }

  /** Feet in one column and inches in the next are one length, unless the inches are that length over again. */
  private guessInches(): void {
    const [length, role] = [this.open('length'), this.open('inches')];
    if (role === undefined) return;
    const isLengthIn = (unit: string, { header }: Candidate): boolean =>
      header.unit === unit && rankOf(this.roles[0], header) !== undefined;
    const feet = this.of('length') ?? this.free.find((candidate) => isLengthIn('ft', candidate));
    const inches = feet?.header.unit === 'ft' && this.free.find(({ index }) => index === feet.index + 1);
    if (!feet || !inches || !isLengthIn('in', inches)) return;
    if (!inches.values.every((cell) => looksLikeNumber(cell) && !(Number.parseFloat(cell) >= 12))) return;
    this.take(length, feet, true);
    this.take(role, inches, true);
  }
}

/** Whether a column's cells bear out what its header suggests. */
function fits({ holds, field }: Role, { values, rank, header }: Candidate & { rank: number }): boolean {
  if (holds === 'amounts') return areMostlyNumbers(values) || (header.plain === 'size' && values.length === 0);
  if (holds === 'flags') return 2 * values.filter((cell) => flagOf(cell) !== undefined).length > values.length;
  if (holds === 'units') return values.some((cell) => unitNamed(cell) !== undefined || OTHER_UNIT.test(cell));
  if (holds !== 'wholes') return true;
  if (rank !== RANKS.weak) return values.some((cell) => /^\d/.test(cell));
  // "Stock" may head stock numbers or stock lengths.
  const isSmall = field !== 'count' || header.words.length > 1 || values.some((cell) => Number(cell) < 1000);
  return (
    areMostlyNumbers(values) &&
    values.filter(looksLikeNumber).every((cell) => /^[\d.,' ]+$/.test(cell)) &&
    values.some(isWholeNumber) &&
    isSmall
  );
}

/** "Size" may be the length or the section, and feet beside inches may be a part of it. */
function isRival(best: Candidate & { rank: number }, other: Candidate & { rank: number }): boolean {
  if (SIZE_WORDS.has(other.header.name)) return true;
  if (best.header.unit === 'ft' && other.header.unit === 'in') {
    return other.values.some((cell, at) => Number(cell) !== 12 * Number(best.values[at]));
  }
  return SHORT_FOR_LENGTH.has(best.header.name) && other.rank === RANKS.part;
}

export const IF_DISTRICTS = ' If it holds several districts, send the table to /apportion/districts.';

function twoColumns({ field, option }: Role, [one, other]: readonly Candidate[]): Error {
  const cause = `The columns ${quote(one.name)} and ${quote(other.name)} could both be the ${field}.`;
  return invalid(
    `${cause} Add ${option}=${one.handle} or ${option}=${other.handle} to the query.${field === 'votes' ? IF_DISTRICTS : ''}`,
  );
}
