import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { solve } from '../../src/index.js';
import { nearestDouble } from '../../src/numbers/ratio.js';
import { STICKS } from '../../src/questions/stock/schema.js';
import { Entries } from '../../src/request/entries.js';
import { entriesOf } from '../../src/request/from-values.js';
import { inColumns, readJson } from '../../src/request/json/read-json.js';
import { LazyList, REPEATED, WrittenNumber } from '../../src/request/values.js';
import { answerTo, ENCODINGS } from '../support/answer.js';
import { between, failureOf } from '../support/cases.js';
import { expectedSolution } from '../support/oracle.js';
import { rational, show } from '../support/rational.js';

const LISTS = inColumns(STICKS);

/** What columns hold, in doubles: JSON.parse keeps no more. */
const rowsOf = (entries) =>
  entries.faults.found.length > 0
    ? 'faulty'
    : Array.from(entries.amounts.doubles, (_, index) => [
        nearestDouble(entries.amounts.exact(index)),
        entries.units?.[index] ?? 0,
        entries.extra('count')?.[index] ?? 1,
        entries.labels.at(index),
      ]);

/** Our reading, in the values that JSON.parse makes. Takes those as a guide where ours keeps another form. */
function asParsed(value, guide, isField = false) {
  if (value === REPEATED) return guide;
  if (value instanceof WrittenNumber) return Number(value.text);
  if (value instanceof Entries) {
    expect(value.length).toBe(guide.length);
    // JSON.parse drops a field that is given twice, and rounds what is just out of range or not quite whole.
    const isOursAlone = value.faults.found.some(({ detail }) => /twice|out of range|whole/.test(detail));
    if (!isOursAlone) expect(rowsOf(value)).toEqual(rowsOf(entriesOf(guide, STICKS, true)));
    return guide;
  }
  if (value instanceof LazyList) {
    const items = [];
    value.forEach((item, index) => void items.push(asParsed(item, guide[index])));
    return items;
  }
  if (typeof value !== 'object' || value === null) return value;
  // No field takes an object, so one is only checked.
  if (isField) return guide.constructor === Array ? value : guide;
  return Object.fromEntries(Object.entries(value).map(([name, field]) => [name, asParsed(field, guide[name], true)]));
}

function expectLikeJsonParse(text) {
  const bytes = Buffer.from(text);
  let parsed;
  try {
    parsed = JSON.parse(bytes.toString());
  } catch {
    expect(failureOf(() => readJson(bytes, LISTS)).code).toBe('MALFORMED_BODY');
    return;
  }
  expect(asParsed(readJson(bytes, LISTS), parsed)).toEqual(parsed);
}

const digits = (maxLength) =>
  fc.string({ unit: fc.constantFrom(...'0001234567899'), minLength: 1, maxLength, size: 'max' });
const numeral = fc
  .tuple(
    fc.oneof(
      fc.constant('0'),
      fc.tuple(between(1, 9), digits(20)).map((parts) => parts.join('')),
      between(1, 99),
    ),
    fc.option(
      digits(35).map((places) => `.${places}`),
      { nil: '', freq: 3 },
    ),
    fc.constantFrom('', '', '', 'e0', 'e5', 'E+12', 'e-7', 'e-030'),
  )
  .map((parts) => parts.join(''));
const space = fc.constantFrom('', '', '', ' ', '\n\t', '\r\n');
const member = (name, value) =>
  fc
    .tuple(space, fc.constantFrom(name, name, name.replace('l', '\\u006c')), space, value)
    .map(([a, key, b, text]) => `${a}"${key}"${b}:${a}${text}${b}`);
const quoted = (values) => values.map((text) => JSON.stringify(text));
const stock = fc
  .tuple(
    member('length', fc.oneof(numeral, quoted(fc.constantFrom('7/3', '2.4 m', '10\'6"', '2½')))),
    member('count', fc.constantFrom('0', '3', '2.0', '"4"', '1e3', 'null')),
    member(
      'label',
      fc.oneof(quoted(fc.string({ unit: 'binary', maxLength: 5 })), fc.constantFrom('"\\u00e9"', 'null')),
    ),
  )
  .chain((members) => fc.shuffledSubarray(members, { minLength: 2 }))
  .map((members) => `{${members}}`);
const item = fc.oneof(
  stock,
  stock,
  numeral,
  numeral,
  numeral.map((text) => `"${text}"`),
  fc.json({ maxDepth: 2 }),
);
const request = fc
  .array(fc.tuple(space, item, space), { maxLength: 6 })
  .map((items) => `{"sticks":[${items.map((parts) => parts.join('')).join(',')}],"k":3}`);
const anyJson = fc.oneof(request, fc.json({ maxDepth: 4, stringUnit: 'grapheme' }));

describe('the reader agrees with JSON.parse', () => {
  test('on valid text', () => {
    fc.assert(fc.property(anyJson, expectLikeJsonParse), { numRuns: 3000 });
  });

  test('on text with characters added, dropped and changed', () => {
    const edit = fc.tuple(fc.nat(), between(0, 2), fc.constantFrom('', ...'"\\,:[]{}0159.eE+- \n\0ué'));
    const mutate = (text, [place, dropped, added]) => {
      const at = place % (text.length + 1);
      return text.slice(0, at) + added + text.slice(at + dropped);
    };
    fc.assert(
      fc.property(anyJson, fc.array(edit, { minLength: 1, maxLength: 3 }), (text, edits) =>
        expectLikeJsonParse(edits.reduce(mutate, text)),
      ),
      { numRuns: 10_000 },
    );
  });

  test('on every prefix of a request', () => {
    const text = '{"sticks":[1.5,"2.25",12345678901234567890e-3,{"length":3,"label":"a\\u00e9"}],"plan":true}';
    for (let end = 0; end <= text.length; end++) {
      expectLikeJsonParse(text.slice(0, end));
      expectLikeJsonParse(`${text.slice(0, end)}}`);
    }
  });
});

test('an entry that differs from the one before by any one byte is still read as JSON.parse reads it', () => {
  const entry = '{\n  "length": 25, "count":3,\n"label" : "a" }';
  for (let at = 0; at < entry.length; at++) {
    for (const byte of ['', ...' ",:}7l']) {
      for (const end of [at, at + 1])
        expectLikeJsonParse(`{"sticks":[${entry},${entry.slice(0, at)}${byte}${entry.slice(end)}]}`);
    }
    expectLikeJsonParse(`{"sticks":[${entry},${entry.slice(0, at)}`);
  }
});

test('a length keeps the digits written, bare or quoted', () => {
  const lengths = fc.array(fc.tuple(numeral.filter(Number), fc.boolean()), { minLength: 1, maxLength: 6 });
  fc.assert(
    fc.property(lengths, between(1, 50), (items, k) => {
      const texts = items.map(([text]) => text);
      const list = items.map(([text, isQuoted]) => (isQuoted ? `"${text}"` : text));
      const answer = answerTo(`{"sticks":[${list}],"k":${k},"plan":true}`);
      expect(answer.plan.map(({ length }) => length.exact)).toEqual(texts.map((text) => show(rational(text))));
      expect(answer).toMatchObject(expectedSolution(texts, k));
    }),
    { numRuns: 2000 },
  );
});

test.each(['999999999', '2147483648', '4294967297', '42949672.97', '9999999.9', '0.0000001', '01', '1.', '.5', '0'])(
  'at the edge of 32-bit arithmetic, %s is read as JSON.parse reads it',
  (text) => expectLikeJsonParse(`{"sticks":[1, ${text},${text},2]}`),
);

test.each(Object.keys(ENCODINGS))('reads %s', (name) => {
  const text = '{"sticks":[{"length":"2½","label":"Lärche 🌲"}],"k":2,"plan":true}';
  expect(answerTo(ENCODINGS[name](text))).toEqual(answerTo(text));
});

test.each([
  ['{"sticks":[1,],"k":1}', 'MALFORMED_BODY', /at column 14: expected a value/],
  ['{"k":1,\n"sticks":[1,]}', 'MALFORMED_BODY', /at line 2, column 13: expected a value/],
  ['{\n"sticks":[1]\n"k":1}', 'MALFORMED_BODY', /line 3, column 1/],
  ['', 'MALFORMED_BODY', /end of the text/],
  [Buffer.from('{"sticks":["é"]}', 'latin1'), 'MALFORMED_BODY', /not UTF-8/],
  ['{"sticks":[1],"k":1,"k":2}', 'INVALID_REQUEST', /"k" is given twice/],
  ['{"sticks":[1],"k":1,"__proto__":{}}', 'INVALID_REQUEST', /no field "__proto__"/],
  ['{"sticks":[1],"k":1.0000000000000000001}', 'INVALID_REQUEST', /whole number/],
  ['{"sticks":[1,1e-400],"k":1}', 'LIMIT_EXCEEDED', /sticks\/1.*out of range/],
])('refuses %s', (body, code, message) => {
  expect(failureOf(() => answerTo(body))).toMatchObject({ code, message: expect.stringMatching(message) });
});

test.each([
  ['🌲'.repeat(4096), '\\ud83c\\udf32'.repeat(4096)],
  ['é\n'.repeat(2048), '\\u00e9\\n'.repeat(2048)],
])('a label is measured in characters, however it is escaped', (label, escaped) => {
  const body = (text) => `{"sticks":[{"length":1,"label":"${text}"}],"k":1,"plan":true}`;
  expect(answerTo(body(escaped)).plan[0].label).toBe(label);
  expect(failureOf(() => answerTo(body(`${escaped}x`))).message).toMatch(/characters is 4,097;/);
});

test.each([
  ['{"sticks":[{"length":1,"label":"#"}],"k":1}', /label: The number of characters is 70,000;/],
  ['{"sticks":["#"],"k":1}', /characters in a number is 70,000;/],
  ['{"sticks":[1],"k":#}', /characters in a number is 70,000;/],
  ['{"sticks":[1],"k":1,"unit":"#"}', /Give one of mm.*not "1111/],
  ['{"sticks":[1],"k":1,"#":1}', /no field "1111/],
])('text that is far too long is refused in %s', (body, message) => {
  expect(failureOf(() => answerTo(body.replace('#', '1'.repeat(70_000)))).message).toMatch(message);
});

test('columns grow without losing an entry', () => {
  const forms = [(i) => i + 1, (i) => `${i + 1}/7 ft`, (i) => ({ label: `n${i}`, count: i % 3, length: `${i + 1}cm` })];
  const sticks = Array.from({ length: 9000 }, (_, i) => forms[i < 3000 ? 0 : i % 3](i));
  const request = { sticks, k: 999, unit: 'mm', plan: true };
  const { timing, ...expected } = solve(request);
  expect(JSON.stringify(answerTo(request))).toBe(JSON.stringify(expected));
});
