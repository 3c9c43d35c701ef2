import { Apportionment, ApportionRequest } from '../../schemas/apportion.js';
import { ApportionQuery } from '../../schemas/table.js';
import { textual, WORKBOOK } from '../describe-route.js';
import { solvingRoute } from '../solving-route.js';

const PARTY_TABLE =
  'Columns headed votes or population, and optionally party, state or name. The other fields go in the query.';

export const apportionRoute = solvingRoute('apportion', {
  operationId: 'apportion',
  summary: 'Share out seats by a divisor method',
  description:
    'The seats always add up. Where equal claims outnumber the last seats, earlier parties get them and `tie` says so.',
  takes: {
    json: { schema: ApportionRequest },
    csv: textual(PARTY_TABLE),
    tsv: textual(PARTY_TABLE),
    xlsx: WORKBOOK,
  },
  gives: { json: { schema: Apportionment }, csv: textual('The seats as a table.') },
  query: ApportionQuery,
});
