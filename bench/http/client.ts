import { equal, ok } from 'node:assert';
import { once } from 'node:events';
import http, { type IncomingMessage } from 'node:http';
import https from 'node:https';
import { buffer } from 'node:stream/consumers';
import autocannon from 'autocannon';
import { optimalFor } from '../support/check.js';
import { FAMILIES } from '../support/inputs.js';
import { solve } from '../support/product.js';

const { API_KEY } = process.env;
const HEADERS = { 'content-type': 'application/json', ...(API_KEY && { authorization: `Bearer ${API_KEY}` }) };

export const AS_CSV = { 'content-type': 'text/csv' };

export const toBody = (value: unknown): Buffer =>
  Buffer.from(JSON.stringify(value, (_, each) => (each instanceof Float64Array ? Array.from(each) : each)));

/** A measurement of one request's milliseconds, from its first byte out to the answer's last byte in. */
export const timedText =
  (url: string, body: Buffer, check: (answer: string) => void, headers?: Record<string, string>) =>
  async (): Promise<number> => {
    const start = performance.now();
    const sent = (url.startsWith('https') ? https : http)
      .request(url, { method: 'POST', headers: { ...HEADERS, ...headers } })
      .end(body);
    const [response] = (await once(sent, 'response')) as [IncomingMessage];
    const answer = await buffer(response);
    const milliseconds = performance.now() - start;
    equal(response.statusCode, 200, answer.toString('utf8', 0, 300));
    check(answer.toString());
    return milliseconds;
  };

/** The same, for an answer in JSON. */
export const timedPost = <Answer>(
  url: string,
  body: Buffer,
  check: (answer: Answer) => void,
  headers?: Record<string, string>,
) => timedText(url, body, (answer) => check(JSON.parse(answer)), headers);

const SMALL = { sticks: FAMILIES.uniform(10), k: 51 };
const smallSolution = solve(SMALL);
optimalFor(SMALL)(smallSolution);

/** How each answer to the small request starts. */
export const SOLVED = JSON.stringify(smallSolution).split('"timing"')[0];
export const CONSTANT = '{"ok":true}';

export const parsedOnly = (baseline: string, body: Buffer, headers?: Record<string, string>): (() => Promise<number>) =>
  timedPost(`${baseline}/solve`, body, (answer) => equal(JSON.stringify(answer), CONSTANT), headers);

/** Measurements of the small request on a new connection: to the service, and to the bare route. */
export const smallAlone = (service: string, baseline: string): (() => Promise<number>)[] => [
  timedPost(`${service}/solve`, toBody(SMALL), optimalFor(SMALL), { connection: 'close' }),
  parsedOnly(baseline, toBody(SMALL), { connection: 'close' }),
];

/** Sends ten sticks again and again, and checks every answer. */
export async function sendSmall(
  server: string,
  expected: string,
  options: { duration: number; connections: number },
): Promise<autocannon.Result> {
  const result = await autocannon({
    ...options,
    url: `${server}/solve`,
    method: 'POST',
    headers: HEADERS,
    body: toBody(SMALL),
    verifyBody: (body) => String(body).startsWith(expected),
  });
  ok(result['2xx'] > 0 && result.errors + result.non2xx + result.mismatches === 0, 'A small request failed');
  return result;
}

export const smallRate = (server: string, expected: string, duration: number) => async (): Promise<number> => {
  const result = await sendSmall(server, expected, { duration, connections: 16 });
  return result['2xx'] / result.duration;
};
