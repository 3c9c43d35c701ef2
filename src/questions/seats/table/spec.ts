import { choice, optional } from '../../../request/fields.js';
import { ColumnAudit } from '../../../tables/audit/column-audit.js';
import { auditOddRows } from '../../../tables/audit/odd-rows.js';
import type { Chooser } from '../../../tables/guess/choose-columns.js';
import { guessList } from '../../../tables/guess/guess-layout.js';
import type { Sampler } from '../../../tables/guess/sample.js';
import { RANKS } from '../../../tables/layout/header.js';
import { type Column, isPlace, type Layout, type Row, type Subject } from '../../../tables/layout/layout.js';
import type { Options } from '../../../tables/layout/options.js';
import { LAYOUTS } from '../../../tables/layout/report-schema.js';
import { COMMON_OPTIONS, columnOptions, tableQuery, textOption } from '../../../tables/query-schema.js';
import type { RowReader } from '../../../tables/read/read-rows.js';
import { checkSize } from '../../../tables/read/rows.js';
import type { Finished, TableSpec } from '../../../tables/read-table.js';
import { areMostlyNumbers } from '../../../tables/text/cells.js';
import { rolesOf } from '../../../tables/text/roles.js';
import { ExcludedRows } from '../../../tables/totals/excluded-rows.js';
import { searchList } from '../../../tables/totals/in-list.js';
import type { Districts } from '../request/districts.js';
import { PARTIES } from '../request/parties.js';
import { ApportionRequest, DistrictsRequest } from '../request/schema.js';
import { guessGrid } from './guess-grid.js';
import { auditVoteColumns } from './vote-columns.js';
import { VoteRows } from './vote-rows.js';

const ONE_LIST: Subject = { listing: 'parties', kind: PARTIES, roles: rolesOf('parties') };

/** Until the rows are grouped, each entry carries the seats of its district. */
const WITH_DISTRICTS: Subject = {
  listing: 'districts',
  kind: { ...PARTIES, extras: [...PARTIES.extras, { name: 'seats', holds: 'whole', absent: -1 }] },
  roles: rolesOf('districts'),
};

const districtColumns = columnOptions(WITH_DISTRICTS.roles);

export const PARTY_TABLE: TableSpec = {
  subject: ONE_LIST,
  options: {
    ...columnOptions(ONE_LIST.roles),
    districtColumn: textOption(
      'The column of districts or precincts, which are then added up. With `none`, each row is a party.',
    ),
    repeats: optional(
      choice(['add', 'keep'], 'Whether the rows of one party are added up, or each is a list of its own.'),
    ),
    layout: optional(choice(LAYOUTS, 'What a row is: a party in a district, a party, or a district.')),
    seatsColumn: districtColumns.seatsColumn,
    seatsRow: textOption("Where a row is a party: the row of the districts' seats, or `none`."),
    votesColumns: textOption('Where a row is a party or a district: the positions of the votes, as in `2,4-9`.'),
    ...COMMON_OPTIONS,
  },
  // With an option of districts, /apportion reads them all and adds them up.
  subjectFor: (options) =>
    ['layout', 'votesColumns'].some((option) => options.has(option)) ||
    ['districtColumn', 'seatsColumn', 'seatsRow'].some((option) => (options.get(option) ?? 'none') !== 'none')
      ? WITH_DISTRICTS
      : ONE_LIST,
  guess,
  finish: (reader) => finish(reader, true),
};

export const DISTRICT_TABLE: TableSpec = {
  subject: WITH_DISTRICTS,
  options: { ...PARTY_TABLE.options, ...districtColumns },
  guess,
  finish: (reader) => finish(reader, false),
};

export const ApportionQuery = tableQuery(ApportionRequest.properties, 'parties', PARTY_TABLE);

export const DistrictsQuery = tableQuery(
  {
    seats: textOption(
      'Where the table has none: one number for every district, one for each as in `4,5`, or `North:4,South:5`.',
    ),
    ...DistrictsRequest.properties,
    totalVotes: textOption(
      'All votes, for the threshold: one number where `thresholdScope` is `overall`, or else one for each district, as `seats` takes them.',
    ),
  },
  'districts',
  DISTRICT_TABLE,
);

function guess(sampler: Sampler, subject: Subject, options: Options): Layout {
  if (subject === ONE_LIST) return guessList(sampler, subject, options, {});
  const isAsked = options.has('layout') || options.has('votesColumns');
  const mayBeGrid = isAsked ? options.get('layout') !== 'long' : !options.has('votesColumn');
  const grid = mayBeGrid && isAsked ? guessGrid(sampler, subject, options) : undefined;
  if (grid !== undefined) return grid;
  const list = guessList(sampler, subject, options, {
    takeMore: (chooser, dataOf) => takeDistricts(chooser, dataOf(ROWS_FOR_DISTRICTS)),
  });
  const { votes, name, district } = list.used;
  // A column headed "Votes" beside names is one election, and no grid of a single district.
  const isList = votes !== undefined && ((name && district) || /^votes?$/.test(votes.header.plain));
  return (mayBeGrid && !isList && guessGrid(sampler, subject, options)) || list;
}

function finish(reader: RowReader, isOneElection: boolean): Finished {
  const { rows, faults } = reader;
  const votes = new VoteRows(rows, isOneElection);
  const excluded = new ExcludedRows(rows);
  let footer: number | undefined;
  if (rows.layout.subject === WITH_DISTRICTS) {
    faults.raise();
    votes.searchDistricts(excluded);
  } else {
    faults.raiseAbove(rows.numbers[reader.totals[0] ?? rows.entries.length - 1]);
    footer = searchList(reader, excluded, rows.entries.amounts, votes.parties);
  }
  excluded.raiseFaults(reader, footer);
  votes.settle(excluded);
  checkSize(rows);
  const audit = new ColumnAudit(rows);
  auditVoteColumns(audit);
  audit.finish();
  auditOddRows(reader, footer);
  const fields = votes.fields();
  if (isOneElection) return { fields };
  const { heads } = fields.districts as Districts;
  return { fields, entryOf: ([district, party]) => (party === undefined ? undefined : heads[district].from + party) };
}

/** A district may have many parties before the next begins. */
const ROWS_FOR_DISTRICTS = 2000;

/** In `District,Ticket,Votes`, the header of the parties is unknown, so the places were taken for the names. */
function correctNames(chooser: Chooser): void {
  const { name } = chooser.used;
  const { texts } = chooser;
  const repeats = ({ values }: Column): boolean => new Set(values).size < values.length;
  // In `County,State,Population`, some counties may share a name, but the states are the districts.
  const hasOtherDistricts = !chooser.isOpen('district') || texts.some((column) => isPlace(column) && repeats(column));
  if (name?.rank !== RANKS.weak || !repeats(name) || texts.length === 0 || hasOtherDistricts) return;
  chooser.move('name', 'district');
  chooser.take('name', texts[0], RANKS.cells);
}

/** The districts are the column within whose groups no name repeats. One that is headed like a place comes first. */
function takeDistricts(chooser: Chooser, data: readonly Row[]): void {
  correctNames(chooser);
  const { name } = chooser.used;
  if (name === undefined) return;
  const rows = data.map(({ cells }) => cells).filter((cells) => cells[name.index]);
  const distinct = (...columns: Column[]): number =>
    new Set(rows.map((cells) => columns.map(({ index }) => cells[index]).join('\n'))).size;
  // A district may be named in its first row alone.
  const separatesNames = (column: Column): boolean =>
    rows.some((cells) => !cells[column.index]) || distinct(column, name) === rows.length;
  const isNumeric = ({ values }: Column): boolean => areMostlyNumbers(values);
  const candidates = chooser.free.slice(0, 50);
  const places = candidates.filter(isPlace).sort((a, b) => Number(isNumeric(a)) - Number(isNumeric(b)));
  chooser.take('district', places.find(separatesNames) ?? places[0], RANKS.known);
  if (distinct(name) === rows.length) return;

  const groupsRows = (column: Column): boolean => {
    const groups = distinct(column);
    // Numbers may repeat by chance, so they must do so more often.
    const repeats = isNumeric(column) ? 2 * groups <= rows.length : groups < rows.length;
    return groups > 1 && repeats && separatesNames(column);
  };
  chooser.take('district', candidates.find(groupsRows), RANKS.cells);
  // District, party and one column of numbers: those are the votes, whatever their header.
  const numeric = chooser.free.filter(isNumeric);
  if (numeric.length === 1 && chooser.used.district && name.rank !== RANKS.weak)
    chooser.take('votes', numeric[0], RANKS.cells);
}
