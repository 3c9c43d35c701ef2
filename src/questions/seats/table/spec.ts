import { OTHER_WAY } from '../../../base/errors.js';
import { choice, optional } from '../../../request/fields.js';
import { ColumnAudit } from '../../../tables/audit/column-audit.js';
import { Chooser } from '../../../tables/guess/choose-columns.js';
import type { Proposal } from '../../../tables/guess/compete.js';
import type { Sampler } from '../../../tables/guess/sample.js';
import type { Doubt } from '../../../tables/layout/doubts.js';
import type { Layout, Shape, Subject } from '../../../tables/layout/layout.js';
import { LAYOUTS } from '../../../tables/layout/report-schema.js';
import { COMMON_OPTIONS, columnOptions, tableQuery, textOption } from '../../../tables/query-schema.js';
import type { RowReader } from '../../../tables/read/read-rows.js';
import { checkSize } from '../../../tables/read/rows.js';
import type { Finished, TableSpec } from '../../../tables/table-spec.js';
import { rolesOf } from '../../../tables/text/roles.js';
import { ExcludedRows } from '../../../tables/totals/excluded-rows.js';
import { axisOf, searchList } from '../../../tables/totals/in-list.js';
import type { Districts } from '../request/districts.js';
import { PARTIES } from '../request/parties.js';
import { ApportionRequest, DistrictsRequest } from '../request/schema.js';
import { rowsAboutBallots } from './ballots.js';
import { auditGrid } from './grid-doubts.js';
import { AS_GRID, asGridAddedUp, doubtOfList, layoutsWithDistricts } from './layouts.js';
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
  layoutsOf,
  otherLayouts,
  doubtOfLayout: doubtOfList,
  finish: (reader) => finish(reader, true),
};

export const DISTRICT_TABLE: TableSpec = {
  ...PARTY_TABLE,
  subject: WITH_DISTRICTS,
  subjectFor: () => WITH_DISTRICTS,
  options: { ...PARTY_TABLE.options, ...districtColumns },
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

function layoutsOf(shape: Shape, sampler: Sampler): Proposal[] {
  if (shape.subject === WITH_DISTRICTS) return layoutsWithDistricts(shape, sampler);
  const chooser = new Chooser(shape, sampler.options).takeAll();
  chooser.takeOnlyText('name');
  return [chooser.propose()];
}

/** A table with several columns of numbers may be a grid. */
function otherLayouts(layout: Layout): Partial<Doubt> {
  if (layout.columns.filter(({ isNumeric }) => isNumeric).length < 2) return {};
  if (layout.subject !== ONE_LIST) return { choices: AS_GRID };
  return { choices: asGridAddedUp(layout), overHttp: OTHER_WAY.districts.http };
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
    footer = searchList(reader, excluded, axisOf(reader, rows.entries.amounts, votes.parties));
  }
  const { mark } = reader.cells.watch;
  if (rows.layout.subject === ONE_LIST || rows.layout.rowsAre === 'party')
    excluded.doubtRows(rowsAboutBallots(rows, mark));
  excluded.raiseFaults(reader, footer);
  votes.settle(excluded);
  checkSize(rows);
  const audit = new ColumnAudit(rows);
  if (rows.layout.rowsAre) auditGrid(audit, isOneElection, mark);
  auditVoteColumns(audit);
  audit.finish();
  reader.oddRows.ask(rows, footer);
  const fields = votes.fields();
  if (isOneElection) return { fields };
  const { heads } = fields.districts as Districts;
  return { fields, entryOf: ([district, party]) => (party === undefined ? undefined : heads[district].from + party) };
}
