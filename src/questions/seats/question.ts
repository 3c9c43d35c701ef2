import { inColumns } from '../../request/json/read-json.js';
import { question } from '../question.js';
import { apportionTask } from './apportion.js';
import { SEATS_COMMAND } from './command.js';
import { districtsTask } from './districts.js';
import { PARTIES } from './request/parties.js';
import { readDistricts } from './request/read-districts.js';
import { Apportionment, ApportionRequest, DistrictsApportionment, DistrictsRequest } from './request/schema.js';
import { ApportionQuery, DISTRICT_TABLE, DistrictsQuery, PARTY_TABLE } from './table/spec.js';
import { DISTRICTS_VIEWS, SEATS_VIEWS } from './views.js';

const votes = [
  { name: 'A', votes: 360 },
  { name: 'B', votes: 280 },
  { name: 'C', votes: 140 },
];
const southVotes = [
  { name: 'B', votes: 900 },
  { name: 'A', votes: 500 },
];
const districts = [
  { name: 'North', seats: 4, parties: votes },
  { name: 'South', seats: 5, parties: southVotes },
];

export const APPORTION = question({
  path: 'apportion',
  operationId: 'apportion',
  summary: 'Allocate seats to parties by a divisor method or by largest remainder',
  description:
    'If parties tie for the last seats, `tieBreak` decides who gets them, and the answer reports it in `tie`.',
  request: ApportionRequest,
  answer: Apportionment,
  example: {
    json: { parties: votes, seats: 9, method: 'dhondt' },
    rows: [['party', 'votes'], ...votes.map(Object.values)],
  },
  list: inColumns(PARTIES),
  check: apportionTask,
  table: {
    spec: PARTY_TABLE,
    query: ApportionQuery,
    description: 'A table with a column of votes or population, and optionally a column of names.',
  },
  views: SEATS_VIEWS,
  command: {
    summary: 'Allocate seats to parties by their votes, in one district or many',
    operand: 'NAME:VOTES',
    input:
      'Give each party as its name and votes, or as its votes alone. A file may be JSON, CSV, TSV or an .xlsx workbook.',
    examples: [
      'apportion A:360 B:280 C:140 --seats 9 --method dhondt',
      'apportion results.csv --districts --method sainte-lague',
    ],
    ...SEATS_COMMAND,
  },
});

export const APPORTION_DISTRICTS = question({
  path: 'apportion/districts',
  operationId: 'apportionDistricts',
  summary: 'Allocate the seats of many districts',
  description: 'The seats of each district are allocated separately, and then added up for each party, by its name.',
  request: DistrictsRequest,
  answer: DistrictsApportionment,
  example: {
    json: { districts, method: 'dhondt' },
    rows: [
      ['district', 'seats', 'party', 'votes'],
      ...districts.flatMap(({ name, seats, parties }) =>
        parties.map((party) => [name, seats, party.name, party.votes]),
      ),
    ],
  },
  list: { field: 'districts', read: readDistricts },
  check: districtsTask,
  table: {
    spec: DISTRICT_TABLE,
    query: DistrictsQuery,
    description:
      'A table with the columns district, seats, party and votes, or a grid with parties along one side and districts along the other.',
  },
  views: DISTRICTS_VIEWS,
});
