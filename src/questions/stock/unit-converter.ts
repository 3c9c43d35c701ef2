import { invalid, refusal } from '../../base/errors.js';
import { ScaledList } from '../../numbers/derived-lists.js';
import { convert, isBytes, isImperial, type Unit, unitOfCode } from '../../numbers/notation/units.js';
import type { Summable } from '../../numbers/numbers.js';
import { ONE, type Ratio } from '../../numbers/ratio.js';
import type { Entries } from '../../request/entries.js';
import type { Faults } from '../../request/faults.js';
import { readMeasure } from '../../request/read-values.js';

const FIELD_WORDS: Partial<Record<string, string>> = {
  cutLength: 'length of a piece',
  minOffcut: 'shortest offcut',
  maxLength: 'largest part',
};

const inWords = (unit: Unit): string => (unit === 'in' ? 'inches' : unit === 'B' ? 'bytes' : unit);

/** Converts all lengths of a request to one unit: that of the field `unit`, or else the first that a length has. */
export class UnitConverter {
  unit: Unit | undefined;
  private firstBare: string | undefined;
  /** The field that gave the unit, where the list has none. */
  private givenBy: string | undefined;

  constructor(
    private readonly declared: Unit | undefined,
    private readonly faults: Faults,
  ) {
    this.unit = declared;
  }

  /** Converts the amounts of a list. `field` is added to an entry's pointer in errors, such as `/start`. */
  readEntries({ amounts, units }: Entries, field = ''): Summable {
    const { doubles } = amounts;
    if (units === undefined) {
      this.noteBare(doubles[0] > 0 ? 0 : doubles.findIndex((length) => length > 0), field);
      return amounts;
    }
    const factors = new Map<number, Ratio>();
    for (const index of firstOfEachUnit(units, doubles)) {
      const code = units[index];
      if (code === 0) this.noteBare(index, field);
      const factor = this.faults.read(`/sticks/${index}${field}`, (unit) => this.convert(ONE, unit), unitOfCode(code));
      factors.set(code, factor ?? ONE);
    }
    const isAsWritten = [...factors.keys()].every((code) => (unitOfCode(code) ?? this.unit) === this.unit);
    return isAsWritten ? amounts : new ScaledList(amounts, units, factors);
  }

  /** Reads and converts a length such as the kerf. Undefined if it is absent, or if it is wrong, which adds a fault. */
  readField(name: string, value: unknown, least: 'zero' | 'above zero'): Ratio | undefined {
    if (value === undefined) return undefined;
    const read = (given: unknown): Ratio => {
      const { amount, unit } = readMeasure(given);
      if (amount.n === 0n && least === 'above zero') throw invalid('Give a length above 0.');
      if (unit === undefined && amount.n > 0n) this.firstBare ??= `/${name}`;
      if (unit !== undefined && this.unit === undefined) this.givenBy = name;
      return unit === undefined ? amount : this.convert(amount, unit);
    };
    return this.faults.read(`/${name}`, read, value);
  }

  /** A byte cannot be cut, so sizes in bytes have a step of 1 B unless the request gives another. */
  get defaultStep(): Ratio | undefined {
    return this.unit !== undefined && isBytes(this.unit) ? convert(ONE, 'B', this.unit) : undefined;
  }

  /** Throws the faults found so far. If there are none, refuses a mix of lengths with and without units. */
  finish(): void {
    this.faults.throwIfAny();
    if (this.declared !== undefined || this.unit === undefined || this.firstBare === undefined) return;
    const cause =
      this.givenBy !== undefined && this.firstBare.startsWith('/sticks')
        ? `The ${FIELD_WORDS[this.givenBy] ?? this.givenBy} is in ${inWords(this.unit)}, but the list has no unit.`
        : 'This length has no unit, though others do. Give it one.';
    const choices = likelyUnits(this.unit).map((unit) => ({
      means: `every length without a unit is in ${inWords(unit)}`,
      set: { unit },
    }));
    this.faults.add(this.firstBare, refusal({ kind: 'missing-unit', cause, choices }));
    this.faults.throwIfAny();
  }

  private convert(amount: Ratio, from: Unit): Ratio {
    this.unit ??= from;
    if (isBytes(from) === isBytes(this.unit)) return convert(amount, from, this.unit);
    throw invalid(
      `This is in ${from}, and the other lengths are in ${this.unit}. Bytes and lengths do not mix: use one kind.`,
    );
  }

  private noteBare(index: number, field: string): void {
    if (index >= 0) this.firstBare ??= `/sticks/${index}${field}`;
  }
}

/** The units to offer for a length without one: those of the same system as another length's, such as ft and in. */
function likelyUnits(other: Unit): Unit[] {
  const related: Unit[] = isBytes(other) ? ['B'] : isImperial(other) ? ['in', 'ft'] : ['mm', 'cm', 'm'];
  return [...new Set([other, ...related])];
}

/** The index of the first entry in each unit, and of the first without one. A bare 0 needs no unit, and is skipped. */
function firstOfEachUnit(units: Uint8Array, doubles: Float64Array): number[] {
  const firsts: number[] = [];
  let seen = 0;
  for (let index = 0; index < units.length; index++) {
    const bit = 1 << units[index];
    if ((seen & bit) !== 0 || (bit === 1 && doubles[index] === 0)) continue;
    seen |= bit;
    firsts.push(index);
  }
  return firsts;
}
