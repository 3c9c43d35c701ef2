import type { ErrorCode } from '../base/errors.js';
import type { Format } from '../request/media-types.js';

/** One question to a route, in each format that it reads. */
export interface Example {
  readonly json: object;
  /** The list as a table's rows. The request's other fields are then the query. */
  readonly rows?: readonly (readonly (string | number)[])[];
  /** The query of a batch's table, whose fields the JSON has in each instance. */
  readonly query?: string;
}

const STICKS = [
  { length: 8, label: 'oak' },
  { length: 7, label: 'ash' },
  { length: 6, label: 'elm' },
  { length: 1, count: 13, label: 'offcut' },
];
const STICK_ROWS = [
  ['length', 'count', 'label'],
  ...STICKS.map(({ length, count = 1, label }) => [length, count, label]),
];

const PARTIES = [
  { name: 'A', votes: 360 },
  { name: 'B', votes: 280 },
  { name: 'C', votes: 140 },
];

const DISTRICTS = [
  { name: 'North', seats: 4, parties: PARTIES },
  {
    name: 'South',
    seats: 5,
    parties: [
      { name: 'B', votes: 900 },
      { name: 'A', votes: 500 },
    ],
  },
];

export const EXAMPLES: Record<string, Example> = {
  '/solve': { json: { sticks: STICKS, k: 9 }, rows: STICK_ROWS },
  '/evaluate': { json: { sticks: STICKS, k: 9, cutLength: '7/4' }, rows: STICK_ROWS },
  '/split': { json: { sticks: STICKS, parts: 20 }, rows: STICK_ROWS },
  '/solve/batch': {
    json: {
      instances: [
        { id: 'oak', sticks: [2400, 1800], k: 5, kerf: 3 },
        { id: 'pine', sticks: [3000], k: 5, kerf: 3 },
      ],
    },
    rows: [
      ['material', 'length'],
      ['oak', 2400],
      ['pine', 3000],
      ['oak', 1800],
    ],
    query: 'k=5&kerf=3&groupColumn=material',
  },
  '/split/batch': {
    json: {
      instances: [
        { id: 'logs', sticks: ['3 GiB', '700 MiB'], parts: 8, unit: 'B' },
        { id: 'images', sticks: ['5 GB'], parts: 8, unit: 'B' },
      ],
    },
    rows: [
      ['folder', 'size'],
      ['logs', '3 GiB'],
      ['logs', '700 MiB'],
      ['images', '5 GB'],
    ],
    query: 'parts=8&unit=B&groupColumn=folder',
  },
  '/apportion': {
    json: { parties: PARTIES, seats: 9, method: 'dhondt' },
    rows: [['party', 'votes'], ...PARTIES.map(({ name, votes }) => [name, votes])],
  },
  '/apportion/districts': {
    json: { districts: DISTRICTS, method: 'dhondt' },
    rows: [
      ['district', 'seats', 'party', 'votes'],
      ...DISTRICTS.flatMap(({ name, seats, parties }) =>
        parties.map((party) => [name, seats, party.name, party.votes]),
      ),
    ],
  },
  '/cake': {
    json: {
      agents: [
        { name: 'A', values: [1, 3, 0, 2] },
        { name: 'B', values: [1] },
      ],
    },
  },
};

/** A typical message for each status that any route may answer. The example of a 400 is the route's own. */
export const PROBLEM_EXAMPLES: Partial<Record<ErrorCode, string>> = {
  UNAUTHORIZED: 'This service needs an API key.',
  METHOD_NOT_ALLOWED: 'Use POST for this route, not GET.',
  NOT_ACCEPTABLE: 'Set the header Accept to application/json, or leave it out.',
  REQUEST_TIMEOUT: 'The upload stood still for 10,000 ms after 65,536 bytes. Send it again.',
  BODY_TOO_LARGE: 'The body is 200,000,000 bytes; the maximum is 134,217,728.',
  UNSUPPORTED_MEDIA_TYPE: 'Set the header Content-Type to application/json. It is missing.',
  EXPECTATION_FAILED: 'Expect is "200-ok". Send 100-continue, or leave it out.',
  LIMIT_EXCEEDED: 'The number of digits is 2,000; the maximum is 1,000.',
  INTERNAL: 'The request failed because of a fault in the service.',
  OVERLOADED: 'This instance is shutting down.',
  DEADLINE_EXCEEDED: 'The work was stopped after 30,000 ms.',
};

export function bodyOf({ json, rows }: Example, format: Format): string | undefined {
  const lines = (items: readonly string[] | undefined): string | undefined =>
    items?.map((line) => `${line}\n`).join('');
  if (format === 'json') return JSON.stringify(json);
  if (format === 'ndjson')
    return lines((json as { instances: object[] }).instances.map((each) => JSON.stringify(each)));
  if (format !== 'csv' && format !== 'tsv') return undefined;
  return lines(rows?.map((row) => row.join(format === 'csv' ? ',' : '\t')));
}
