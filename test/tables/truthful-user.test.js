// Tables are made at random, so their meaning is known. A user who picks only choices that are wholly true of the table
// must reach that meaning without a warning. Unknown headers are made up, so no list of words helps.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { tryTable, withChoice } from '../support/tables.js';

const MOST_PICKS = 6;
const NAMES = ['Ash', 'Birch', 'Cedar', 'Deal', 'Elm'];
const PLACES = ['Hill', 'Dale', 'Moor', 'Fen'];
const sum = (list) => list.reduce((all, each) => all + each, 0);

/** Draws from a seed, so that the numbers are as irregular as real ones, and a failure shrinks to nothing misleading. */
function drawsFrom(seed) {
  let state = seed;
  const below = (end) => {
    state = (state * 48_271) % 2_147_483_647;
    return state % end;
  };
  const madeUp = () => `Z${'bdgkpv'[below(6)]}${'aeiou'[below(5)]}q${below(1e6).toString(26).replace(/\d/g, 'x')}`;
  return {
    below,
    /** A column has a header, cells, and the option that names it if it is used. */
    column: (known, cells, option) => ({ header: known && below(2) ? known : madeUp(), cells, option }),
    some: (list) => list.filter(() => below(2)),
    shuffled: (list) =>
      list
        .map((item) => [below(1e6), item])
        .sort(([a], [b]) => a - b)
        .map(([, item]) => item),
  };
}

const TABLES = {
  stock({ below, column, some, shuffled }) {
    const lengths = NAMES.map(() => 700 + below(5000));
    const counts = below(3) ? NAMES.map(() => 2 + below(8)) : undefined;
    const columns = shuffled([
      column('Length', lengths, 'lengthColumn'),
      ...(counts ? [column('Qty', counts, 'countColumn')] : []),
      ...some([
        column(
          'Width',
          NAMES.map(() => 40 + below(160)),
        ),
        column(
          'Price',
          NAMES.map(() => `${3 + below(70)}.${11 + below(88)}`),
        ),
      ]),
    ]);
    const entries = lengths.map((length, at) => (counts ? `${counts[at]}×${length}` : length)).join(', ');
    return { route: 'solve', columns, entries, hasHeader: below(4) > 0 };
  },
  ranges({ below, column, some }) {
    const [starts, sizes] = [
      NAMES.map((_, at) => 90_000 * at + 1000 + below(8000)),
      NAMES.map(() => 500 + below(40_000)),
    ];
    const columns = [
      column('Name', NAMES, 'nameColumn'),
      column(undefined, starts, 'startColumn'),
      column(
        undefined,
        starts.map((start, at) => start + sizes[at]),
        'endColumn',
      ),
      ...some([
        column(
          undefined,
          NAMES.map(() => 2 + below(50)),
        ),
      ]),
    ];
    const entries = NAMES.map((name, at) => `${sizes[at]}@${starts[at]} ${name}`).join(', ');
    return { route: 'split', columns, entries, hasHeader: below(4) > 0 };
  },
  long({ below, column, some, shuffled }) {
    const rows = PLACES.flatMap((place, at) =>
      NAMES.map((name) => [place, name, 900 + below(8000), 60_000 + 977 * at]),
    );
    const cells = (at) => rows.map((row) => row[at]);
    const columns = shuffled([
      column('District', cells(0), 'districtColumn'),
      column('Party', cells(1), 'nameColumn'),
      column('Votes', cells(2), 'votesColumn'),
      ...some([column('Electorate', cells(3))]),
    ]);
    const entries = rows.map((row) => row.slice(0, 3).join(' ')).join(', ');
    return { route: 'apportion/districts', query: 'seats=6', layout: 'long', columns, entries, hasHeader: true };
  },
  grid({ below, column, some }) {
    const parties = NAMES.map((header) => ({
      header,
      cells: PLACES.map(() => 900 + below(8000)),
      option: 'votesColumns',
    }));
    const valid = PLACES.map((_, at) => sum(parties.map(({ cells }) => cells[at])));
    const above = (least) => valid.map((votes) => votes + least + below(least));
    const others = some([
      column(undefined, above(9000)),
      column('Electorate', above(3000)),
      column('Voters', above(200)),
      column('Valid votes', valid),
    ]);
    const columns = [
      column('Ward', PLACES, 'districtColumn'),
      ...(below(2) ? [...others, ...parties] : [...parties, ...others]),
    ];
    const entries = parties.map(({ header, cells }) => `${header} ${sum(cells)}`).join(', ');
    return { route: 'apportion', layout: 'district-rows', columns, entries, hasHeader: true };
  },
};

function saved(table, { below }) {
  const { columns, hasHeader } = table;
  const head = hasHeader ? [...(below(3) ? [] : [['Zvq list'], []]), columns.map(({ header }) => header)] : [];
  const data = columns[0].cells.map((_, at) => columns.map(({ cells }) => cells[at]));
  const [delimiter, mark] = Object.entries({ comma: ',', semicolon: ';', tab: '\t' })[below(3)];
  const text = [...head, ...data].map((row) => `${row.join(mark)}\n`).join('');
  return { ...table, text, delimiter, header: hasHeader ? String(head.length) : 'none', decimal: 'point' };
}

function isTrue(table, [option, value]) {
  const { columns } = table;
  const listed = () =>
    value.split(',').flatMap((range) => columns.slice(range.split('-')[0] - 1, Number(range.split('-').at(-1))));
  const withRole = columns.filter((column) => column.option === option);
  if (option === 'skipColumns') return listed().every((column) => !column.option);
  if (option === 'votesColumns')
    return listed().length === withRole.length && listed().every((column) => column.option === option);
  if (option === 'keepRows') return true;
  if (!option.endsWith('Column')) return table[option] === value;
  return value === 'none'
    ? withRole.length === 0
    : withRole.includes(columns.find(({ header }) => header === value) ?? columns[value - 1]);
}

const forEachTable = (make, check) =>
  fc.assert(
    fc.property(fc.noShrink(fc.integer({ min: 1, max: 2 ** 31 - 2 })), (seed) => {
      const draws = drawsFrom(seed);
      check(saved(make(draws), draws), draws);
    }),
    { numRuns: 150 },
  );

test.each(Object.entries(TABLES))(
  'true choices lead to the meaning of a table, and its options repeat it: %s',
  (_, make) =>
    forEachTable(make, (table, { shuffled }) => {
      let { query = '' } = table;
      let reading = tryTable(table.route, table.text, query);
      for (let picks = 0; reading.doubts.length > 0; picks++) {
        // Any true choice must do, and not only the first.
        const choices = shuffled(reading.doubts.flatMap((doubt) => doubt.choices)).filter(({ set }) =>
          Object.entries(set).every((option) => isTrue(table, option)),
        );
        const next = choices.map((choice) => withChoice(query, choice)).find((each) => each !== query);
        expect(picks < MOST_PICKS && next, `${table.text}${query}`).toBeTruthy();
        query = next;
        reading = tryTable(table.route, table.text, query);
      }
      expect(reading.entries, `${table.text}${query}`).toBe(table.entries);
      const pinned = withChoice(`${table.query ?? ''}&strict=true`, { set: reading.table.options });
      expect(tryTable(table.route, table.text, pinned).entries).toBe(table.entries);
    }),
);
