import { DistrictsApportionment, DistrictsRequest } from '../questions/seats/request/districts-schema.js';
import { Apportionment, ApportionRequest } from '../questions/seats/request/schema.js';
import { ApportionQuery, DistrictsQuery } from '../tables/query-schema.js';
import { tablesOf, textual } from './describe-route.js';
import { solvingRoute } from './solving-route.js';

export const apportionRoute = solvingRoute('apportion', {
  operationId: 'apportion',
  summary: 'Allocate seats to parties by a divisor method or by largest remainder',
  description:
    'If parties tie for the last seats, `tieBreak` decides who gets them, and the answer reports it in `tie`.',
  takes: {
    json: { schema: ApportionRequest },
    ...tablesOf('A table with a column of votes or population, and optionally a column of names.'),
  },
  gives: { json: { schema: Apportionment }, csv: textual('The seats as a table.') },
  query: ApportionQuery,
});

export const districtsRoute = solvingRoute('apportion/districts', {
  operationId: 'apportionDistricts',
  summary: 'Allocate the seats of many districts',
  description: 'The seats of each district are allocated separately, and then added up for each party, by its name.',
  takes: {
    json: { schema: DistrictsRequest },
    ...tablesOf(
      'A table with the columns district, seats, party and votes, or a grid with parties along one side and districts along the other.',
    ),
  },
  gives: { json: { schema: DistrictsApportionment }, csv: textual('A row for each district and party.') },
  query: DistrictsQuery,
});
