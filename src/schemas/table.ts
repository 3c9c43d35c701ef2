import type { TOptional, TUnsafe } from '@sinclair/typebox';
import * as Type from '@sinclair/typebox';
import { ApportionRequest } from './apportion.js';
import { DistrictsRequest } from './districts.js';
import { EvaluateRequest } from './evaluate.js';
import { choice, closed, field, optional } from './fields.js';
import { SolveRequest } from './solve.js';
import { SplitRequest } from './split.js';

type Option = TOptional<TUnsafe<string | null | undefined>>;

const option = (description: string): Option => optional(field<string>({ type: ['string'], description }));

const column = (holds: string, isNeeded = false): Option =>
  option(`The column of ${holds}: its header, or its position from 1${isNeeded ? '' : ', or `none`'}.`);

const everyTable = {
  nameColumn: column('labels or names'),
  header: option('The row of the header, from 1, or `none`.'),
  skipRows: option('Rows to leave out, as in `3,5-6`. With `none`, totals and disabled rows count too.'),
  decimal: optional(choice(['comma', 'point'], 'The decimal mark, where the file leaves it open.')),
  delimiter: optional(choice(['comma', 'semicolon', 'tab', 'bar', 'space'], 'What stands between cells.')),
  sheet: option("A workbook's sheet: its name, or its position from 1."),
};

const stickTable = {
  lengthColumn: column('lengths', true),
  countColumn: column('counts'),
  unitColumn: column("each row's unit"),
  inchesColumn: column('inches, beside a length in feet'),
  enabledColumn: column('yes or no, for whether a row counts'),
  ...everyTable,
};

const partyTable = {
  votesColumn: column('votes', true),
  exemptColumn: column('yes or no, for whether a party is exempt'),
  baseSeatsColumn: column('bases'),
  minSeatsColumn: column('floors'),
  maxSeatsColumn: column('caps'),
  districtColumn: optional(choice(['none'], 'Pools all rows without a warning, though names repeat.')),
  ...everyTable,
};

export const LAYOUTS = ['long', 'party-rows', 'district-rows'] as const;

const districtTable = {
  ...partyTable,
  layout: optional(choice(LAYOUTS, 'What a row is: a party in a district, a party, or a district.')),
  districtColumn: column('districts'),
  seatsColumn: column("the districts' seats"),
  seatsRow: option("Where a row is a party: the row of the districts' seats, or `none`."),
  votesColumns: option('Where a row is a party or a district: the positions of the votes, as in `2,4-9`.'),
};

/** Whether a parameter says how to read the table, and is no field of the request. */
export const isTableOption = (name: string): boolean => name in stickTable || name in districtTable;

const { sticks: _solved, ...solveFields } = SolveRequest.properties;
const { sticks: _evaluated, ...evaluateFields } = EvaluateRequest.properties;
const { sticks: _split, ...splitFields } = SplitRequest.properties;
const { parties: _parties, ...apportionFields } = ApportionRequest.properties;
const { districts: _districts, ...districtsFields } = DistrictsRequest.properties;
const options = closed('Query', "Beside a table: the request's other fields, and how to read the table.");

export const SolveQuery = Type.Object({ ...solveFields, ...stickTable }, options);
export const EvaluateQuery = Type.Object({ ...evaluateFields, ...stickTable }, options);
export const SplitQuery = Type.Object({ ...splitFields, ...stickTable }, options);
export const ApportionQuery = Type.Object({ ...apportionFields, ...partyTable }, options);

const seats = option(
  'Where the table has none: one number for every district, one for each as in `4,5`, or `North:4,South:5`.',
);
export const DistrictsQuery = Type.Object({ seats, ...districtsFields, ...districtTable }, options);

export const PreviewQuery = Type.Object(
  {
    of: choice(['solve', 'split', 'apportion', 'apportion/districts'] as const, 'The route that would read the table.'),
    unit: solveFields.unit,
    seats,
    ...stickTable,
    ...districtTable,
  },
  options,
);
