import { readFileSync } from 'node:fs';
import Ajv from 'ajv/dist/2020.js';
import { expect } from 'vitest';
import { ROOT } from './server.js';

export const OPENAPI = JSON.parse(readFileSync(`${ROOT}openapi/openapi.json`, 'utf8'));

const ajv = new Ajv({ strict: false, validateFormats: false }).addSchema(OPENAPI, 'api');

/** How a value departs from a schema of the OpenAPI file, given by its `$ref`. */
export function departures(ref, value) {
  const validate = ajv.getSchema(`api${ref}`);
  return validate(value) ? [] : validate.errors;
}

export function expectProblem({ status, headers, json }, expectedStatus, code, detail = /\w/) {
  expect({ status, json }).toMatchObject({
    status: expectedStatus,
    json: { status: expectedStatus, code, detail: expect.stringMatching(detail) },
  });
  expect(headers.get('content-type')).toMatch(/^application\/problem\+json/);
  expect(departures('#/components/schemas/Problem', json)).toEqual([]);
}
