import { type Choice, type ErrorCode, type StickDivisionError, withFaults } from './errors.js';

/** Something for the user to decide. Its cause and its choices name no option, so they suit every front end. */
export interface Remedy {
  readonly kind: string;
  readonly cause: string;
  readonly choices: Choice[];
  readonly row?: number;
  readonly column?: string;
  /** A last sentence for callers of the routes only, such as another route to use. */
  readonly overHttp?: string;
}

/** Only what would end a query's value is escaped, so that `where=Holz:Lärche` stays readable. */
const inQuery = (value: string): string => value.replace(/[%&+#"\s]/g, encodeURIComponent);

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

/** Advice that no option can follow, because it leads to another question. Each front end has its own way there. */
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
