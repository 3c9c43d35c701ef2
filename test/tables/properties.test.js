import fc from 'fast-check';
import { expect, test } from 'vitest';
import { answerTo } from '../support/answer.js';
import { tryChoices, tryTable } from '../support/tables.js';

const whole = (min, max) => fc.integer({ min, max });
const oneOf = fc.constantFrom;
const csvOf = (rows) => rows.map((cells) => `${cells.join(',')}\n`).join('');
const NAMES = ['Ash', 'Birch', 'Cedar', 'Deal', 'Elm', 'Fir', 'Gum', 'Holly'];
const check = (...parts) => fc.assert(fc.property(...parts), { numRuns: fc.readConfigureGlobal().numRuns });

/** Columns that a stock list may have beside its lengths, by their headers. */
const EXTRAS = {
  Name: oneOf(...NAMES),
  Qty: whole(1, 30),
  Width: whole(20, 200),
  Price: whole(100, 999).map((cents) => cents / 100),
  Zork: whole(2, 9),
  Sets: whole(1, 3),
  Available: whole(0, 30),
  Size: whole(8, 40),
  Status: oneOf('free', 'sold', ''),
  Material: oneOf('Oak', 'Steel'),
  Blip: oneOf('m', 'mm'),
  Remark: oneOf('', 'bent'),
  Enabled: oneOf('yes', 'yes', 'no'),
};

/** A header and rows, of which each has a length. */
const stock = fc.shuffledSubarray(Object.keys(EXTRAS), { maxLength: 5 }).chain((extras) =>
  fc
    .tuple(
      whole(0, extras.length),
      fc.array(fc.tuple(whole(100, 6000), ...extras.map((name) => EXTRAS[name])), { minLength: 2, maxLength: 8 }),
    )
    .map(([place, rows]) => {
      const moved = ([length, ...others]) => others.toSpliced(place, 0, length);
      return [moved(['Length', ...extras]), ...rows.map(moved)];
    }),
);

/** With a total, an empty row, a comment or a dash somewhere. */
const untidyStock = fc
  .tuple(stock, fc.subarray(['total', 'empty', 'comment', 'dash']))
  .map(([[header, ...rows], odd]) => {
    const at = header.indexOf('Length');
    const rowOf = (name, length) =>
      header.map((_, index) => (index === at ? length : index === Number(at === 0) ? name : ''));
    const sum = rows.reduce((total, cells) => total + cells[at], 0);
    if (odd.includes('dash') && header.includes('Qty')) rows[0] = rows[0].with(header.indexOf('Qty'), '-');
    if (odd.includes('empty')) rows.splice(1, 0, rowOf('', 0));
    if (odd.includes('comment')) rows.splice(1, 0, ['# see the yard']);
    return [header, ...rows, ...(odd.includes('total') ? [rowOf('Total', sum)] : [])];
  });

const parties = fc
  .array(whole(1000, 999_999), { minLength: 2, maxLength: 6 })
  .map((votes) => votes.map((each, at) => [NAMES[at], each]));

/** The lines of an election, with some that are no parties. */
const election = fc.tuple(parties, fc.subarray(['Others', 'Total', 'Invalid', 'Electorate'])).map(([listed, odd]) => {
  const lines = [...listed, ...(odd.includes('Others') ? [['Others', 777]] : [])];
  const sum = lines.reduce((total, [, votes]) => total + votes, 0);
  const notes = [
    ['Total', sum],
    ['Invalid', 41],
    ['Electorate', 2 * sum],
  ];
  return [...lines, ...notes.filter(([name]) => odd.includes(name))];
});

const grid = fc.tuple(election, election, fc.boolean()).map(([north, south, isTurned]) => {
  const names = north.map(([name]) => name);
  const votesOf = (lines) => names.map((name) => lines.find(([each]) => each === name)?.[1] ?? '');
  const rows = [
    ['Zork', ...names],
    ['North', ...votesOf(north)],
    ['South', ...votesOf(south)],
  ];
  return isTurned ? rows[0].map((_, at) => rows.map((cells) => cells[at])) : rows;
});

test('every row and every column has exactly one fate', () =>
  check(untidyStock, (rows) => {
    const text = csvOf(rows);
    const { table, entries } = tryTable('solve', text, 'unit=mm');
    fc.pre(table !== undefined);
    expect([...Object.values(table.columns), ...table.ignored].sort()).toEqual(rows[0].toSorted());
    expect(table.whyIgnored).toHaveLength(table.ignored.length);
    const skipped = table.skipped.map(({ row }) => row);
    const read = rows.slice(1).filter((_, at) => !skipped.includes(at + 2));
    expect(new Set(skipped).size + read.length).toBe(rows.length - 1);
    expect(entries.match(/(?<=^|, |×)\d+(?![\d×])/g).map(Number)).toEqual(
      read.map((cells) => cells[rows[0].indexOf('Length')]),
    );
  }));

test('moving a row changes no role', () =>
  check(stock, fc.nat(), ([header, ...rows], seed) => {
    const at = seed % rows.length;
    const [before, after] = [rows, [...rows.toSpliced(at, 1), rows[at]]].map(
      (each) => tryTable('solve', csvOf([header, ...each]), 'keepRows=2-').table,
    );
    expect(after?.columns).toEqual(before?.columns);
  }));

test('one election reads alike alone, as a district and as a grid', () =>
  check(election, (lines) => {
    const alone = tryTable('apportion', csvOf([['Party', 'Votes'], ...lines]));
    const layouts = [
      [['District', 'Party', 'Votes'], ...lines.map((line) => ['North', ...line])],
      [['Party', 'North'], ...lines],
      [
        ['District', ...lines.map(([name]) => name)],
        ['North', ...lines.map(([, votes]) => votes)],
      ],
    ];
    fc.pre(alone.entries !== undefined);
    for (const rows of layouts) {
      const { entries, doubts } = tryTable('apportion/districts', csvOf(rows), 'seats=10');
      // Among columns, one that outweighs all others may be the electorate.
      const kinds = doubts.flatMap(({ kind, cause }) => (cause.includes('at least the sum') ? [] : kind)).join(' ');
      expect([entries.replaceAll('North ', ''), kinds]).toEqual([alone.entries, alone.kinds]);
    }
  }));

test('entries read alike as arguments, piped and typed', () => {
  const length = oneOf('2400', '1850', '612.5', '485 1/2');
  const line = fc
    .tuple(oneOf('', 'Oak:', 'Old ash: '), oneOf('#', '3x#', '2 x #', '# x3', '4 pcs #'), length)
    .map(([label, form, own]) => label + form.replace('#', own));
  const votes = parties.map((listed) => listed.map(([name, each]) => `${name}:${each}`));
  check(fc.oneof(fc.array(line, { minLength: 1, maxLength: 5 }), votes), (lines) => {
    const question = /^Ash:/.test(lines[0])
      ? { operation: 'apportion', format: 'csv', query: 'seats=9&method=dhondt' }
      : { format: 'csv', query: 'k=3&plan=true' };
    const [asArguments, ...others] = [
      answerTo('', { ...question, operands: lines }),
      answerTo(`${lines.join('\n')}\n`, question),
      answerTo(lines.join('\r\n'), { ...question, query: `${question.query}&delimiter=none` }),
    ].map(({ table, ...answer }) => ({ ...answer, kinds: table.warnings.map(({ kind }) => kind) }));
    expect(others).toEqual([asArguments, asArguments]);
  });
});

test.each([
  ['solve', untidyStock, ''],
  ['apportion', election.map((lines) => [['Party', 'Votes'], ...lines, lines[0]]), 'threshold=0.05'],
  ['apportion', grid, ''],
  ['apportion/districts', grid, 'seats=5&threshold=0.05'],
])('on /%s, every doubt has choices, and every choice settles its doubt', (operation, table, query) =>
  check(table, (rows) => {
    const text = csvOf(rows);
    expect(tryTable(operation, text, query).doubts.filter(({ choices }) => choices.length === 0)).toEqual([]);
    expect(tryChoices(operation, text, query).filter(({ isSettled }) => !isSettled)).toEqual([]);
  }),
);

test('a nonsense word for the header of the length, count, unit or votes gives the same entries or a doubt', () => {
  // Counts of 1, 2, 3 and so on cannot be told from the numbers of the rows.
  const row = fc.tuple(oneOf(...NAMES), whole(100, 6000), oneOf(1, 3, 7, 12, 40), oneOf('mm', 'cm'), whole(20, 200));
  const sticks = fc
    .array(row, { minLength: 1, maxLength: 8 })
    .map((rows) => ['solve', [['Name', 'Length', 'Qty', 'Unit', 'Size'], ...rows], 'unit=mm']);
  const withoutSize = sticks.map(([operation, rows, query]) => [
    operation,
    rows.map((cells) => cells.slice(0, 4)),
    query,
  ]);
  const votes = parties.map((listed) => [
    'apportion',
    [['Party', 'Votes', '%'], ...listed.map((line) => [...line, 9.5])],
    '',
  ]);
  check(fc.oneof(sticks, withoutSize, votes), whole(1, 3), ([operation, [header, ...rows], query], at) => {
    const plain = tryTable(operation, csvOf([header, ...rows]), query);
    const renamed = tryTable(operation, csvOf([header.with(operation === 'solve' ? at : 1, 'Zork'), ...rows]), query);
    if (renamed.entries !== plain.entries)
      expect(renamed.doubts.some(({ cause }) => cause.includes('Zork'))).toBe(true);
  });
});
