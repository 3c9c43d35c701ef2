import { invalid, quote, StickDivisionError, withFaults } from '../../../errors.js';
import { Districts } from '../../../intake/districts.js';
import { at, locate } from '../../../intake/faults.js';
import { readCount } from '../../../intake/read-values.js';
import { groupedByKey } from '../../../numbers/typed-arrays.js';
import { IF_DISTRICTS } from '../guess/choose-columns.js';
import { guessLayout } from '../guess/guess-layout.js';
import type { Layout, Sheet } from '../layout.js';
import type { Options } from '../options.js';
import { type Table, withDecimalMark } from '../read-table.js';
import { DISTRICT_TABLE } from '../roles.js';
import { inCell } from '../stored-rows.js';
import { doubtNames } from './doubt-names.js';
import { findTotals } from './find-totals.js';
import { type Grid, guessGrid } from './guess-grid.js';
import { GridReader } from './read-grid.js';
import { readLong } from './read-long.js';
import type { Results } from './results.js';

/** A table is long if it has a column of votes, one of parties and one of districts. Any other must be a grid. */
export function guessDistrictLayout(sheet: Sheet, options: Options): Layout | Grid {
  const asked =
    options.choice('layout') ?? (options.choice('votesColumns') && 'grid') ?? (options.choice('votesColumn') && 'long');
  let fault = invalid(
    'No column holds the votes beside one of parties and one of districts. Head them "district", "party" and "votes", or give each district a column.',
  );
  let isOneElection = false;
  try {
    const layout = asked === undefined || asked === 'long' ? guessLayout(sheet, DISTRICT_TABLE, options) : undefined;
    const has = (field: string): boolean => layout?.columns.some(({ role }) => role.field === field) ?? false;
    if (layout !== undefined && has('district') && has('name')) return layout;
    isOneElection = layout !== undefined && /^votes?$/i.test(layout.columns[0].name);
  } catch (error) {
    if (!(error instanceof StickDivisionError)) throw error;
    fault = new StickDivisionError(error.code, error.message.replace(IF_DISTRICTS, ''));
    if (error.code !== 'INVALID_REQUEST') throw fault;
  }
  if (isOneElection)
    throw invalid(
      'No column holds the districts beside one of parties. Name them with districtColumn= and nameColumn= in the query, or send the table to /apportion.',
    );
  const grid = asked === 'long' ? undefined : guessGrid(sheet, options);
  if (grid === undefined) throw fault;
  return grid;
}

export function readDistrictTable(sheet: Sheet, options: Options): Table {
  const layout = guessDistrictLayout(sheet, options);
  const results: Results =
    'rowsAre' in layout
      ? withDecimalMark(sheet, layout, options, true, (mark) => new GridReader(sheet.text, layout, options, mark))
      : readLong(sheet, layout, options);
  const isOut = options.guessesRows ? findTotals(results) : new Uint8Array(results.entries.length);
  const { order: all } = groupedByKey(results.districtOf, results.districts.length);
  const order = all.filter((entry) => isOut[entry] === 0);
  if (order.length === 0) throw invalid('Every row is empty or left out. Give at least one with votes.');

  const spans: { district: number; from: number; to: number }[] = [];
  for (let to = 1, from = 0; to <= order.length; to++) {
    const district = results.districtOf[order[from]];
    if (to < order.length && results.districtOf[order[to]] === district) continue;
    spans.push({ district, from, to });
    from = to;
  }
  const names = spans.map(({ district }) => results.districts[district]);
  const asked = options.choice('seats');
  const seats =
    asked === undefined
      ? spans.map(({ district }) => results.seats[district] ?? -1)
      : at('/seats', (text) => seatsAsked(text, names), asked);
  const districts = new Districts();
  for (const [index, { from, to }] of spans.entries()) {
    if (seats[index] < 0) throw noSeats(names[index]);
    districts.heads.push({ name: names[index], seats: seats[index], from, to });
  }
  districts.length = spans.length;
  districts.entries = results.entries.pick(order);
  doubtNames(districts, (list, field) => results.placeOf(order[list], field), results.report);

  const locateCells = (error: StickDivisionError): StickDivisionError => {
    const faults = error.errors?.map((fault) => {
      const [, , district, , party, field] = fault.pointer.split('/');
      if (party === undefined) return fault;
      const { row, column } = results.placeOf(order[spans[Number(district)].from + Number(party)], field);
      return inCell(row, column, fault);
    });
    return faults === undefined ? error : withFaults(error.code, faults);
  };
  // The seats of the query are in the districts now.
  return { fields: { districts, seats: undefined }, report: results.report.finish(), locate: locateCells };
}

const noSeats = (district: string): unknown =>
  locate(
    '/seats',
    invalid(
      `The seats of ${quote(district)} are not given. Add a column or row headed "seats", or seats= to the query, as in seats=5 for all or seats=4,5 for each.`,
    ),
  );

/** `5`, `4,5` or `North:4,South:5`. */
function seatsAsked(text: string, names: readonly string[]): number[] {
  if (!text.includes(':')) {
    const numbers = text.split(',').map((part) => readCount(part));
    if (numbers.length === 1 || numbers.length === names.length)
      return names.map((_, index) => numbers[index] ?? numbers[0]);
    throw invalid(`Give one number, or one for each of the ${names.length} districts, not ${numbers.length}.`);
  }
  const given = new Map<string, number>();
  let name = '';
  for (const part of text.split(',')) {
    const colon = part.lastIndexOf(':');
    // A name may hold a comma.
    name += colon < 0 ? `${part},` : part.slice(0, colon);
    if (colon < 0) continue;
    const key = name.trim().normalize();
    if (given.has(key)) throw invalid(`${quote(key)} is given twice. Keep one.`);
    given.set(key, readCount(part.slice(colon + 1)));
    name = '';
  }
  const seats = names.map((each) => {
    const own = given.get(each.normalize()) ?? -1;
    given.delete(each.normalize());
    return own;
  });
  const [unknown = name] = given.keys();
  if (unknown !== '')
    throw invalid(`The table has no district ${quote(unknown)}. Write each as in ${quote(`${names[0]}:4`)}.`);
  return seats;
}
