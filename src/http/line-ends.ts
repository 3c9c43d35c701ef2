import type { IncomingHttpHeaders } from 'node:http';
import { LINE_FEED, RETURN } from '../base/ascii.js';
import { faultsOf, type Problem } from '../base/errors.js';
import { isTableOption, QUESTIONS } from '../pipeline/questions.js';
import { isZip } from '../request/content.js';
import type { Format } from '../request/media-types.js';

/** No real row is this long, and searching all of a large body would hold up other requests. */
const SEARCHED_BYTES = 2 ** 20;

export const USE_DATA_BINARY = "curl -d strips a file's line ends, and curl --data-binary does not.";

/** Whether a table is all one line, as `curl -d @stock.csv` sends it. A browser, known by its Origin, strips nothing. */
export function lacksLineEnds(body: Buffer, format: Format, { origin }: IncomingHttpHeaders): boolean {
  if ((format !== 'csv' && format !== 'tsv') || origin !== undefined || body.length === 0 || isZip(body)) return false;
  const opening = body.subarray(0, SEARCHED_BYTES);
  return !opening.includes(LINE_FEED) && !opening.includes(RETURN);
}

/** Adds the likely cause to a problem with such a table. One about another field, such as k, stays as it is. */
export function withLineEndHint(problem: Problem): Problem {
  const isAboutTable = faultsOf(problem).some(({ pointer, row }) => {
    const [, field = ''] = pointer.split('/');
    const isList = QUESTIONS.some(({ list }) => list.field === field);
    return row !== undefined || field === '' || isList || isTableOption(field);
  });
  if (!isAboutTable || !['MALFORMED_BODY', 'INVALID_REQUEST', 'LIMIT_EXCEEDED'].includes(problem.code)) return problem;
  return { ...problem, detail: `${problem.detail} The table came as one line: ${USE_DATA_BINARY}` };
}
