import { Apportionment, ApportionRequest } from '../../schemas/apportion.js';
import { DistrictsApportionment, DistrictsRequest } from '../../schemas/districts.js';
import { ApportionQuery, DistrictsQuery } from '../../schemas/table.js';
import { tablesOf, textual } from '../describe-route.js';
import { solvingRoute } from '../solving-route.js';

export const apportionRoute = solvingRoute('apportion', {
  operationId: 'apportion',
  summary: 'Share out seats by a divisor method or by largest remainder',
  description: 'Where equal claims outnumber the last seats, `tieBreak` settles it and `tie` says so.',
  takes: {
    json: { schema: ApportionRequest },
    ...tablesOf('Columns headed votes or population, and optionally party, state or name.'),
  },
  gives: { json: { schema: Apportionment }, csv: textual('The seats as a table.') },
  query: ApportionQuery,
});

export const districtsRoute = solvingRoute('apportion/districts', {
  operationId: 'apportionDistricts',
  summary: 'Share out the seats of many districts',
  description: 'Each district is apportioned by itself, and parties are matched by name.',
  takes: {
    json: { schema: DistrictsRequest },
    ...tablesOf(
      'Columns headed district, seats, party and votes; or parties down one side and districts along the other.',
    ),
  },
  gives: { json: { schema: DistrictsApportionment }, csv: textual('A row for each district and party.') },
  query: DistrictsQuery,
});
