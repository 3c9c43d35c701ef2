import { invalid, quote } from '../../errors.js';
import { UNITS, type Unit, unitNamed } from '../../numbers/units.js';
import { type Query, splitHeader } from './columns.js';
import type { Table } from './table.js';

/** Units of length that are not converted. To ignore one would give its numbers the wrong size. */
const OTHER_UNIT = /^(yds?|yards?|lf|lin\.? ?ft|lm|lfm|km|dm|[µμu]m|mils?|thou|zoll)\.?$/i;

/** Notes in a header that say which length it is, and nothing of its unit. */
const NO_UNIT = /^(actual|nominal|net|gross|usable|finished|rough|overall|measured|approx\.?|each)$/;

/** The unit of a row's length, where that is a bare number. */
export type UnitOfRow = (index: number) => Unit | undefined;

/** From the header or a column of units, which must agree. */
export function unitsOf(table: Table, unitColumn: number, query: Query): UnitOfRow {
  const { header } = table.columns[0];
  const { note = '' } = splitHeader(header);
  const ofHeader = unitNamed(note.replace(/^in (?=\S)|\.$/g, ''));
  const wordAt = (index: number): string => String(table.value(index, unitColumn) ?? '');

  // A column that says "pcs" throughout is just another extra.
  let hasUnits = false;
  for (let index = 0; unitColumn >= 0 && index < table.size && !hasUnits; index++) {
    hasUnits = unitNamed(wordAt(index)) !== undefined || OTHER_UNIT.test(wordAt(index));
  }
  if (hasUnits) {
    return (index) => {
      const word = wordAt(index);
      const unit = word === '' ? ofHeader : unitNamed(word);
      if (unit !== undefined && (ofHeader ?? unit) === unit) return unit;
      const fault = unit
        ? `The header ${quote(header)} names another unit than ${quote(word)}. Take the unit out of the header.`
        : `${quote(word)} is no unit that is converted. Give one of ${UNITS.join(', ')}.`;
      throw table.inCell(index, unitColumn, fault);
    };
  }

  if (ofHeader !== undefined || note === '' || NO_UNIT.test(note) || query.unit === undefined) return () => ofHeader;
  return () => {
    const remedy = `If the lengths are in ${query.unit}, remove it from the header.`;
    throw invalid(`${quote(note)} in the header ${quote(header)} is no unit that converts to ${query.unit}. ${remedy}`);
  };
}
