import { isDigit, MINUS } from '../../base/ascii.js';
import { invalid, StickDivisionError, withFaults } from '../../base/errors.js';
import { checkSoFar, LIMITS, overLimit } from '../../base/limits.js';
import { csvQuoted, formatCount } from '../../base/text.js';
import type { DecimalMark } from '../../numbers/notation/decimal-mark.js';
import { indexesWhere } from '../../numbers/typed-arrays.js';
import { readCount, readText } from '../../request/read-values.js';
import { RANKS } from '../layout/header.js';
import type { Column, Layout, UsedColumn } from '../layout/layout.js';
import type { SkipReason } from '../layout/notes.js';
import type { Options } from '../layout/options.js';
import { isNumber } from '../text/cells.js';
import { Records } from '../text/records.js';
import { NOT_CALCULATED } from '../text/sheet.js';
import { holdsTotal, MOST_TOTALS } from '../text/total-names.js';
import { hasWord, MATERIALS } from '../text/words.js';
import { CellFaults, NEVER_CALCULATED } from './cell-faults.js';
import { CellReader, COMMA_AFTER_ALL } from './cell-reader.js';
import { doubtOfMark } from './decimal-mark-finder.js';
import { Filter } from './filter.js';
import { type Oddity, OddRows, oddityOfEmptyRow } from './odd-rows.js';
import { Profile } from './profile.js';
import { checkRow, holdsComment, holdsDash, holdsDecoration } from './row-checks.js';
import { RowUnits } from './row-units.js';
import { checkSize, Rows, type Source } from './rows.js';
import { SheetRows } from './sheet-rows.js';

/** The one loop over a table's rows, for sticks, parties and districts. It puts each cell into its column as it meets it. */
export class RowReader {
  readonly rows: Rows;
  readonly cells: CellReader;
  readonly faults: CellFaults;
  readonly oddRows = new OddRows();
  /** The entries that are named as totals. */
  totals: number[] = [];
  /** The amounts in the first rows that `skipRows` lists, as text. A total may include them. */
  readonly skippedAmounts: string[] = [];
  private readonly records: Records;
  private readonly units: RowUnits;
  private readonly filter: Filter | undefined;
  private readonly facts: SheetRows | undefined;
  /** Those that still learn from further rows. */
  private profiles: Profile[];
  private readonly label: UsedColumn | undefined;
  private readonly group: UsedColumn | undefined;
  private readonly enabled: UsedColumn | undefined;
  private readonly inches: UsedColumn | undefined;
  private readonly start: UsedColumn | undefined;
  private readonly multiplier: UsedColumn | undefined;
  private readonly extras: { readonly column: UsedColumn; readonly slot: number }[];
  private readonly hasUnitOrStart: boolean;
  private readonly hasDistricts: boolean;
  private readonly hasShares: boolean;
  /** The first column of amounts, which is the only one unless the table is a grid. */
  private readonly amounts: UsedColumn;
  /** The columns in which a total is named: the first, and the labels if their header is plain. */
  private readonly namesOfTotals: number[];
  /** In a grid: where the header of each column of votes starts, in the buffer that holds them all. */
  private readonly heads = [0];
  /** The column and the entry being read, for the place of a fault. */
  private column: UsedColumn;
  private entry = 0;

  private readonly layout: Layout;
  private readonly options: Options;

  constructor(
    private readonly source: Source,
    mark: DecimalMark | undefined,
  ) {
    const { sheet, layout, options } = source;
    [this.layout, this.options] = [layout, options];
    const { used, amounts, columns, subject } = layout;
    // A name without quotes is copied into the answer as bytes, which is far quicker than decoding it.
    const asCell = ({ name }: UsedColumn): Buffer => Buffer.from(name.startsWith('"') ? csvQuoted(name) : name);
    const heads = layout.rowsAre ? amounts.map(asCell) : [];
    for (const head of heads) this.heads.push(this.heads[this.heads.length - 1] + head.length);
    this.records = new Records(sheet.text, layout.dialect);
    this.cells = new CellReader(this.records, mark, sheet.facts !== undefined, options);
    this.rows = new Rows(source, Buffer.concat(heads));
    this.faults = new CellFaults(this.rows, source.otherReadings);
    this.units = new RowUnits(layout, options);
    this.rows.unitWords = this.units.seen;
    this.filter = options.where.length > 0 ? new Filter(options.where, layout) : undefined;
    this.column = this.amounts = amounts[0];
    [this.label, this.group] = [used.label ?? used.name, used.group ?? used.district];
    ({ enabled: this.enabled, inches: this.inches, start: this.start, multiplier: this.multiplier } = used);
    const { header } = amounts[0];
    this.hasUnitOrStart = subject.kind.isLength && Boolean(used.unit ?? used.start ?? header.unit ?? header.note);
    this.hasDistricts = subject.listing === 'districts';
    this.hasShares = !subject.kind.isLength && amounts.some((column) => column.header.isShare);
    const plainLabel = this.label !== undefined && this.label.rank < RANKS.known ? this.label.index : 0;
    this.namesOfTotals = [...new Set([0, plainLabel])].filter((index) => index !== this.amounts.index);
    this.extras = subject.kind.extras.flatMap(({ name }, slot) => {
      const column = used[name as keyof typeof used];
      return column === undefined ? [] : { column, slot };
    });

    // A label may be more than a name, if it rests on its cells alone or is the material.
    const sure = Object.values(used).filter(
      (column) => column !== this.label || !(column.rank === RANKS.cells || hasWord(column.header, MATERIALS)),
    );
    const known = new Set([...sure, ...amounts, ...(this.filter?.columns ?? [])].map(({ index }) => index));
    const unused = columns.filter(({ index }) => !known.has(index));
    const isSkipped = ({ index }: Column): boolean => options.skippedColumns.has(index + 1);
    for (const column of unused.filter(isSkipped)) this.rows.report.ignored.set(column, 'asked');
    this.rows.profiles = this.profiles = unused
      .filter((column) => !isSkipped(column))
      .map((column) => new Profile(column));
    const watched = new Set([...known, ...columns.slice(0, LIMITS.itemsInReport).map(({ index }) => index)]);
    this.facts = sheet.facts && new SheetRows(sheet.facts, layout, options, watched);
  }

  /** Reads all rows. Only a table whose first numbers leave a decimal comma open, such as 1.200, is read a second time. */
  static read(source: Source): RowReader {
    const { layout, options, doubts } = source;
    const first = new RowReader(source, options.decimal);
    const isWhole = first.readAll();
    const verdict = isWhole
      ? first.cells.watch.verdict(layout, layout.amounts[0].header.unit ?? options.unit)
      : undefined;
    const reader = isWhole && verdict?.reading !== 'thousands' ? first : new RowReader(source, 'comma');
    if (reader !== first) reader.readAll();
    if (verdict !== undefined) doubts.add(doubtOfMark(verdict, reader.rows.report));
    reader.faults.askAboutZeros();
    if (reader.rows.entries.length === 0) {
      reader.faults.raise();
      checkSize(reader.rows);
    }
    return reader;
  }

  /** Finds the totals again, after some entries were taken out. */
  follow(kept: Uint32Array | undefined): void {
    const totals = new Set(this.totals);
    if (kept !== undefined) this.totals = [...indexesWhere(0, kept.length, (at) => totals.has(kept[at]))];
  }

  /** Refuses a row without a unit, in a column where others have one. */
  checkUnits(isLeftOut: (row: number) => boolean): void {
    const { stray, column } = this.units;
    if (stray === undefined || column === undefined || isLeftOut(stray.row)) return;
    throw withFaults('INVALID_REQUEST', [
      this.rows.report.inCell(stray.row, column, { pointer: '', detail: stray.detail }),
    ]);
  }

  /** Returns false, and stops, where a cell shows a decimal comma after others were read with a point. */
  private readAll(): boolean {
    const { records, layout, options, rows } = this;
    const { kind } = layout.subject;
    const isSpaced = layout.dialect.delimiter === ' ';
    const maySkip = Boolean(
      this.facts ?? this.filter ?? this.enabled ?? layout.program?.reasonToSkip ?? options.get('skipRows'),
    );
    const seatsRow = Number(options.get('seatsRow'));
    // Totals are entries until they are found, and a grid may have as many as it has votes.
    const most = Math.max(layout.rowsAre ? 2 * kind.most : 0, rows.most + MOST_TOTALS);
    while (records.next()) {
      if (records.number <= layout.after && records.number !== seatsRow) continue;
      if (holdsDecoration(records)) continue;
      const reason = maySkip || holdsComment(records) ? this.reasonToSkip() : undefined;
      if (reason !== undefined) {
        rows.report.skip(records.number, reason);
        continue;
      }
      if (records.filled > layout.columns.length || records.hasBreak || isSpaced) checkRow(records, this.source);
      try {
        this.readRow();
      } catch (error) {
        if (error === COMMA_AFTER_ALL) return false;
        this.postpone(error);
      }
      if (rows.entries.length > most)
        throw overLimit('The number of rows', `at least ${formatCount(most)}`, rows.most, 'Give fewer.');
      if (this.totals.length > MOST_TOTALS)
        checkSoFar('The number of totals', this.totals.length, MOST_TOTALS, 'Remove them.');
    }
    rows.entries.close();
    this.filter?.check();
    return true;
  }

  private reasonToSkip(): SkipReason | undefined {
    const { records, options, facts, enabled, cells } = this;
    const row = records.number;
    facts?.visit(records);
    if (options.skipped.has(row)) {
      if (this.skippedAmounts.length < LIMITS.itemsInReport) this.skippedAmounts.push(records.text(this.amounts.index));
      return 'asked';
    }
    // In the output of a program, a line that starts with a digit or a dash is an entry.
    const first = records.bytes[records.starts[0]];
    const own =
      isDigit(first) || first === MINUS
        ? undefined
        : this.layout.program?.reasonToSkip?.(records.text(0), records.text(1));
    if (own !== undefined && !options.keeps(row)) return own;
    const { count } = this.layout.used;
    if (count !== undefined && options.skipsAll('uncounted') && this.lacksCount(count)) return 'asked';
    if (holdsComment(records) && !options.keeps(row)) {
      // "# 4 bar,6000" and "#old,6000" may be rows that were commented out, or just labels.
      const isEntry =
        records.filled <= this.layout.columns.length && isNumber(records.text(this.layout.amounts[0].index));
      if (!isEntry || /^(#|\/\/) \D/.test(records.text(0))) return 'note';
      if (options.skipsAll('comments')) return 'asked';
      this.note('comment');
    }
    if (facts?.isSubtotal && !options.keeps(row)) return 'total';
    if (facts?.isHidden && options.get('hiddenRows') === 'skip') return 'hidden';
    if (this.filter !== undefined && !this.filter.matches(records)) return 'filtered';
    if (enabled !== undefined && !cells.isEmpty(enabled) && cells.flag(enabled) === false && !options.keeps(row))
      return 'disabled';
    return undefined;
  }

  private readRow(): void {
    const { records, rows, profiles, facts } = this;
    if (facts !== undefined) this.readFacts(facts);
    if (!(rows.places === undefined ? this.readEntry(this.amounts) : this.readGridRow())) this.skipEmpty();
    else {
      if (facts?.isHidden) this.note('hidden');
      for (let at = 0; at < profiles.length && profiles[at].column.index < records.filled; at++)
        profiles[at].add(records, 1);
      if (this.entry % 4096 === 4095) this.profiles = profiles.filter(({ isSettled }) => !isSettled);
    }
  }

  private readFacts({ mergedNumber, zeroFormula }: SheetRows): void {
    const { records } = this;
    if (zeroFormula !== undefined && !this.isTotal() && !this.options.keeps(records.number, 'zeros'))
      this.faults.addZero(records.number, zeroFormula);
    if (mergedNumber !== undefined) this.note('merged');
    // A number that was never calculated fails to be read. A word would pass as text.
    for (const column of [this.label, this.group, this.enabled, this.units.column]) {
      if (column === undefined || column.rank === RANKS.cells || records.bytes[records.starts[column.index]] !== 0x23)
        continue;
      [this.column, this.entry] = [column, this.rows.entries.length];
      if (records.text(column.index) === NOT_CALCULATED) throw invalid(NEVER_CALCULATED);
    }
  }

  private readEntry(amounts: UsedColumn): boolean {
    const { cells, records, rows, inches, label } = this;
    const { entries } = rows;
    if (cells.isEmpty(amounts) && (inches === undefined || cells.isEmpty(inches))) return false;
    const entry = rows.prepare(records);
    this.entry = entry;
    this.column = amounts;
    const isAbove0 =
      inches === undefined
        ? cells.amount(amounts, entries, entry)
        : cells.feetAndInches(amounts, inches, entries, entry);
    if (!isAbove0) return false;
    entries.length = entry + 1;
    // Districts have totals of their own, which are found once the rows are grouped.
    if (!this.hasDistricts && this.isTotal()) this.totals.push(entry);
    if (label !== undefined && label.index < records.filled) this.readLabel(label, entry);
    if (this.group !== undefined) this.readGroup(this.group, entry);
    if (this.hasShares && amounts.header.isShare) entries.markPercentage(entry);
    this.readExtras(entry);
    if (this.hasUnitOrStart) this.readUnitAndStart(amounts, entry);
    return true;
  }

  /** A grid has an entry for each cell of votes, and the header of its column names its district or its party. */
  private readGridRow(): boolean {
    const { rows, records, heads } = this;
    const { amounts, rowsAre } = this.layout;
    const named = rowsAre === 'party' ? rows.groups : rows.labels;
    let hasEntries = false;
    for (let place = 0; place < amounts.length && amounts[place].index < records.filled; place++) {
      if (!this.readEntry(amounts[place])) continue;
      (rows.places as Int32Array)[this.entry] = place;
      named.set(this.entry, heads[place], heads[place + 1]);
      hasEntries = true;
    }
    return hasEntries;
  }

  private readLabel(label: UsedColumn, entry: number): void {
    const { records } = this;
    const start = records.starts[label.index];
    const end = records.ends[label.index];
    this.rows.labels.set(entry, start, end);
    const most = this.rows.entries.kind.labelCharacters;
    if (end - start <= most || label.rank >= RANKS.known) return;
    this.column = label;
    readText(records.text(label.index), most);
  }

  private readGroup({ index }: UsedColumn, entry: number): void {
    const { starts, ends, filled } = this.records;
    if (index < filled) this.rows.groups.set(entry, starts[index], ends[index]);
  }

  private readExtras(entry: number): void {
    const { cells, extras, multiplier } = this;
    const { entries } = this.rows;
    for (let at = 0; at < extras.length; at++) {
      const { column, slot } = extras[at];
      this.column = column;
      if (!cells.isEmpty(column))
        entries.setExtra(slot, entry, column.role.holds === 'flags' ? cells.yesOrNo(column) : cells.whole(column));
      else if (entries.kind.isLength && this.lacksCount(column)) this.note('no count');
    }
    if (multiplier !== undefined && !cells.isEmpty(multiplier)) this.multiply(multiplier, entry);
  }

  /** Under "Qty" an empty cell is one piece. A dash, or an empty cell under "In stock", may be none. */
  private lacksCount(column: UsedColumn): boolean {
    return this.cells.isEmpty(column) && (column.rank === RANKS.weak || holdsDash(this.records, column.index));
  }

  private multiply(multiplier: UsedColumn, entry: number): void {
    const { cells } = this;
    const { entries } = this.rows;
    this.column = multiplier;
    const count = (entries.extra('count')?.[entry] ?? 1) * cells.whole(multiplier);
    entries.setExtra(0, entry, count > LIMITS.wholeNumber ? readCount(count) : count);
  }

  private readUnitAndStart(amounts: UsedColumn, entry: number): void {
    const { start, cells, units } = this;
    const { entries } = this.rows;
    const starts = start && entries.openStarts();
    this.column = start ?? amounts;
    if (start !== undefined && starts !== undefined && !cells.isEmpty(start)) cells.amount(start, starts, entry);
    const needsUnit = !entries.units?.[entry];
    const startNeedsUnit = starts !== undefined && !starts.units?.[entry];
    this.column = units.column ?? amounts;
    const unit = needsUnit || startNeedsUnit ? units.of(this.records) : 0;
    if (unit !== 0 && needsUnit) entries.setUnit(entry, unit);
    if (unit !== 0 && startNeedsUnit) starts.setUnit(entry, unit);
    this.column = amounts;
    if (amounts.role.field === 'end') entries.subtractStart(entry, this.options.query.ends === 'inclusive');
  }

  private isTotal(): boolean {
    const { records, namesOfTotals } = this;
    for (let at = 0; at < namesOfTotals.length; at++)
      if (holdsTotal(records, namesOfTotals[at])) return !this.options.keeps(records.number);
    return false;
  }

  private skipEmpty(): void {
    const { records, cells, layout } = this;
    const { number: row, bytes, starts, filled } = records;
    if (filled === 1 && bytes[starts[0]] > 0x7f && records.text(0) === '') return;
    const isTotal = this.isTotal();
    this.rows.report.skip(row, isTotal ? 'total' : 'empty');
    if (isTotal || layout.rowsAre || this.facts?.mergedNumber) return;
    const oddity = oddityOfEmptyRow(records, this.rows, cells);
    if (oddity !== undefined) this.note(oddity);
  }

  private note(oddity: Oddity): void {
    this.oddRows.add(oddity, this.records.number);
  }

  private postpone(error: unknown): void {
    if (!(error instanceof StickDivisionError)) throw error;
    const { records, column, entry, rows } = this;
    if (rows.entries.length === entry && column.index > 0 && !this.layout.rowsAre && this.isTotal())
      rows.report.skip(records.number, 'total');
    else if (this.options.skipsAll('unreadable')) rows.dropLast(entry, records.number);
    else this.faults.add(error, records, column, entry);
  }
}
