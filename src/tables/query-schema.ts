import type { TOptional, TUnsafe } from '@sinclair/typebox';
import * as Type from '@sinclair/typebox';
import { EvaluateRequest } from '../questions/cut/evaluate-schema.js';
import { SolveRequest } from '../questions/cut/schema.js';
import { DistrictsRequest } from '../questions/seats/request/districts-schema.js';
import { ApportionRequest } from '../questions/seats/request/schema.js';
import { SplitRequest } from '../questions/split/schema.js';
import { choice, closed, field, flag, optional } from '../request/fields.js';
import { LAYOUTS } from './layout/report-schema.js';
import { type Listing, type Role, rolesOf } from './text/roles.js';

type Option = TOptional<TUnsafe<string | null | undefined>>;

const option = (description: string): Option => optional(field<string>({ type: ['string'], description }));

function columnsOf(listing: Listing): Record<string, Option> {
  const columnOf = ({ option: name, contents }: Role, at: number): [string, Option] => [
    name,
    option(`The column of ${contents}. Give its header or its position from 1${at === 0 ? '' : ', or `none`'}.`),
  ];
  return Object.fromEntries(rolesOf(listing).map(columnOf));
}

const everyTable = {
  where: optional(
    field<string[]>({
      type: ['array'],
      items: Type.String(),
      description:
        'Uses only the rows with this value, as in `Material:Oak`. Repeat it for more values of a column, or to match another column too.',
    }),
  ),
  strict: optional(flag('Refuses a table that would get a warning. The error has the same choices.')),
  header: option('The row of the header, from 1, or `none`.'),
  skipRows: option(
    'Rows to leave out, as in `3,5-6`, or `9-` for all from row 9. With `none`, totals and disabled rows count too.',
  ),
  keepRows: option('Rows that are entries even if they look like totals or notes, as in `3,5-6`.'),
  decimal: optional(choice(['comma', 'point'], 'The decimal mark, where the file does not show it.')),
  delimiter: optional(
    choice(
      ['comma', 'semicolon', 'tab', 'bar', 'space', 'none'],
      'What stands between cells. With `none`, the text is typed lines such as `Oak: 3 x 2400`.',
    ),
  ),
  sheet: option("A workbook's sheet: its name, or its position from 1."),
  hiddenRows: optional(choice(['keep', 'skip'], "Whether a workbook's hidden and filtered rows count.")),
  mergedNumbers: optional(
    choice(['first', 'each'], 'Whether a number in a merged cell belongs to the first row of that cell or to each.'),
  ),
};

const stickTable = { ...columnsOf('sticks'), ...everyTable };
const sizeTable = { ...columnsOf('sizes'), ...everyTable };

const partyTable = {
  ...columnsOf('parties'),
  districtColumn: option(
    'The column of districts or precincts, which are then added up. With `none`, each row is a party.',
  ),
  repeats: optional(
    choice(['add', 'keep'], 'Whether the rows of one party are added up, or each is a list of its own.'),
  ),
  layout: optional(choice(LAYOUTS, 'What a row is: a party in a district, a party, or a district.')),
  seatsColumn: columnsOf('districts').seatsColumn,
  seatsRow: option("Where a row is a party: the row of the districts' seats, or `none`."),
  votesColumns: option('Where a row is a party or a district: the positions of the votes, as in `2,4-9`.'),
  ...everyTable,
};

const districtTable = { ...partyTable, ...columnsOf('districts') };

/** Whether a parameter says how to read the table, and is no field of the request. */
export const isTableOption = (name: string): boolean => name in sizeTable || name in districtTable;

const { sticks: _solved, ...solveFields } = SolveRequest.properties;
const { sticks: _evaluated, ...evaluateFields } = EvaluateRequest.properties;
const { sticks: _split, ...splitFields } = SplitRequest.properties;
const { parties: _parties, ...apportionFields } = ApportionRequest.properties;
const { districts: _districts, ...districtsFields } = DistrictsRequest.properties;
const options = closed('Query', "Beside a table: the request's other fields, and how to read the table.");

export const SolveQuery = Type.Object({ ...solveFields, ...stickTable }, options);
export const EvaluateQuery = Type.Object({ ...evaluateFields, ...stickTable }, options);
export const SplitQuery = Type.Object({ ...splitFields, ...sizeTable }, options);
export const ApportionQuery = Type.Object({ ...apportionFields, ...partyTable }, options);

const seats = option(
  'Where the table has none: one number for every district, one for each as in `4,5`, or `North:4,South:5`.',
);
const totalVotes = option(
  'All votes, for the threshold: one number where `thresholdScope` is `overall`, or else one for each district, as `seats` takes them.',
);
export const DistrictsQuery = Type.Object({ seats, ...districtsFields, totalVotes, ...districtTable }, options);

export const PreviewQuery = Type.Object(
  {
    of: choice(['solve', 'split', 'apportion', 'apportion/districts'] as const, 'The route that would read the table.'),
    unit: solveFields.unit,
    threshold: apportionFields.threshold,
    thresholdScope: districtsFields.thresholdScope,
    seats,
    totalVotes,
    ...sizeTable,
    ...districtTable,
  },
  options,
);
