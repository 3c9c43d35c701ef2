import type { RemedyKind } from './kinds.js';

export const PROBLEMS = {
  MALFORMED_BODY: { status: 400, title: 'The body cannot be read' },
  INVALID_REQUEST: { status: 400, title: 'The request is not valid' },
  UNAUTHORIZED: { status: 401, title: 'An API key is needed' },
  NOT_FOUND: { status: 404, title: 'No such route' },
  METHOD_NOT_ALLOWED: { status: 405, title: 'The route does not take this method' },
  NOT_ACCEPTABLE: { status: 406, title: 'The route cannot answer in this format' },
  REQUEST_TIMEOUT: { status: 408, title: 'The upload took too long' },
  BODY_TOO_LARGE: { status: 413, title: 'The body is too large' },
  UNSUPPORTED_MEDIA_TYPE: { status: 415, title: 'The route does not read this format' },
  EXPECTATION_FAILED: { status: 417, title: 'The expectation cannot be met' },
  INFEASIBLE: { status: 422, title: 'There is no solution' },
  LIMIT_EXCEEDED: { status: 422, title: 'The request is over a limit' },
  INTERNAL: { status: 500, title: 'The service failed' },
  OVERLOADED: { status: 503, title: 'The service is busy' },
  DEADLINE_EXCEEDED: { status: 504, title: 'The work took too long' },
} as const;

export type ErrorCode = keyof typeof PROBLEMS;

/** One way to resolve a warning or an error: the options to send with the next request. */
export interface Choice {
  /** What the user says by picking it, as a clause: `each row is one stick`. */
  means: string;
  /** Query options or fields. A list repeats one, and null removes it. */
  set: Record<string, string | string[] | null>;
}

/** One thing to change, and where: a JSON pointer into the request, and for a table the cell too. */
export interface Fault {
  pointer: string;
  detail: string;
  row?: number;
  column?: string;
  /** A fault with a remedy has these three fields, from which the command and the page make their own wording. */
  kind?: string;
  cause?: string;
  choices?: Choice[];
}

/** RFC 9457. Plain data, so it can cross threads and stand in a batch result. */
export interface Problem {
  type: string;
  title: string;
  status: number;
  detail: string;
  code: ErrorCode;
  errors?: Fault[];
}

/** What the library throws, and what the service turns into a problem. */
export class StickDivisionError extends Error {
  override readonly name = 'StickDivisionError';

  constructor(
    readonly code: ErrorCode,
    detail: string,
    readonly errors?: Fault[],
  ) {
    super(detail);
  }

  toProblem(): Problem {
    const { code, errors } = this;
    const { status, title } = PROBLEMS[code];
    const type = `urn:stick-division:${code.toLowerCase().replaceAll('_', '-')}`;
    return { type, title, status, detail: this.message, code, ...(errors && { errors }) };
  }
}

export const invalid = (detail: string): StickDivisionError => new StickDivisionError('INVALID_REQUEST', detail);

export const malformed = (detail: string): StickDivisionError => new StickDivisionError('MALFORMED_BODY', detail);

export const unsupported = (detail: string): StickDivisionError =>
  new StickDivisionError('UNSUPPORTED_MEDIA_TYPE', detail);

/** The faults of a problem. One that lists none counts as a single fault about the whole request. */
export const faultsOf = ({ errors, detail }: { errors?: Fault[] | undefined; detail: string }): Fault[] =>
  errors ?? [{ pointer: '', detail }];

/** An error whose message is its first fault, led by the place of that fault. */
export function withFaults(code: ErrorCode, faults: Fault[]): StickDivisionError {
  const { pointer, detail, row } = faults[0];
  const message = pointer === '' || row !== undefined ? detail : `${pointer}: ${detail}`;
  return new StickDivisionError(code, message, faults);
}

export const invalidAt = (pointer: string, detail: string): StickDivisionError =>
  withFaults('INVALID_REQUEST', [{ pointer, detail }]);

/** Something for the user to decide. Its cause and its choices name no option, so they suit every front end. */
export interface Remedy {
  readonly kind: RemedyKind;
  readonly cause: string;
  readonly choices: Choice[];
  readonly row?: number;
  readonly column?: string;
  /** A last sentence for callers of the routes only, such as another route to use. */
  readonly overHttp?: string;
}

/** Only what a URL or curl would not take as it stands is escaped, so that `where=Holz:Lärche` stays readable. */
const inQuery = (value: string): string => value.replace(/[%&+#"<>\\^`{|}[\]\s\p{Cc}]/gu, encodeURIComponent);

function asOptions({ set }: Choice): string {
  const entries = Object.entries(set);
  const given = entries.flatMap(([name, value]) => [value ?? []].flat().map((each) => `${name}=${inQuery(each)}`));
  const removed = entries.filter(([, value]) => value === null).map(([name]) => name);
  const steps = [given.length > 0 && `use ${given.join('&')}`, removed.length > 0 && `leave out ${removed.join(', ')}`];
  return steps.filter(Boolean).join(' and ');
}

/** Adds the `detail` that a caller of the routes reads: the cause, and each choice as its options. */
export function worded<Own extends Remedy>({ overHttp, ...remedy }: Own): Omit<Own, 'overHttp'> & { detail: string } {
  const choices = remedy.choices.map((choice) => `If ${choice.means}, ${asOptions(choice)}.`);
  return { detail: [remedy.cause, ...choices, overHttp ?? []].flat().join(' '), ...remedy };
}

export const refusal = (remedy: Remedy, code: ErrorCode = 'INVALID_REQUEST'): StickDivisionError =>
  withFaults(code, [{ pointer: '', ...worded(remedy) }]);

export const infeasible = (kind: RemedyKind, cause: string, choices: Choice[]): StickDivisionError =>
  refusal({ kind, cause, choices }, 'INFEASIBLE');

/** Advice to ask another question, which no option can express. Each front end has its own wording. */
export const OTHER_WAY = {
  districts: {
    http: 'If each district has seats of its own, send the table to /apportion/districts.',
    command: 'If each district has seats of its own: --districts',
    page: { means: 'each district has seats of its own', set: { districts: 'yes' } },
  },
  oneElection: {
    http: 'For a single election, send the table to /apportion.',
    command: 'For a single election: --seats with one number',
    page: { means: 'it is a single election', set: { districts: null } },
  },
};
