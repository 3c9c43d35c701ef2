import { describe, expect, test } from 'vitest';
import { answerTo } from '../support/answer.js';
import { command } from '../support/command.js';
import { asks, isQuiet, many, offers } from '../support/doubts.js';
import { MAIN } from '../support/server.js';
import { run } from '../support/shell.js';
import { tryChoices, tryTable } from '../support/tables.js';
import { workbookOf } from '../support/workbook.js';

describe('readings compete, so no special rule fires first', () => {
  isQuiet('split', [
    ['2 GB,a.bin\n500 MB,b.bin\n', '2 a.bin, 0.5 b.bin [GB]'],
    ['report (2).pdf: 700 MiB\n', '700 report (2).pdf [MiB]'],
    ['X\t300\n2\t600\n3\t310\n', '300 X, 600 2, 310 3'],
    ['1\t900\n2\t600\nX\t300\n3\t1800\n', '900 1, 600 2, 300 X, 1800 3'],
  ]);
  isQuiet('apportion', [
    ['A,360\nB,280\nC,140\nTOTAL1,780\n1 Residents only.,\n', 'A 360, B 280, C 140', '4 total, 5 note'],
    ['Party,Votes\nA,510\nB,350\nOthers,98\nTotal,958\n', 'A 510, B 350', '4 asked, 5 total', 'skipRows=4'],
  ]);
  test('units that some rows lack are asked about, and not taken', () => {
    expect(tryTable('solve', 'Tube,6,\nRod,5,m\nBar,1500,mm\n').kinds).toBe('unit-column');
  });
  isQuiet('solve', [
    ['Shelf 1,2400\nShelf 2,90\n', '2400 Shelf 1, 90 Shelf 2'],
    ['2400,2x4\n1800,2x6\n', '2400 2x4, 1800 2x6'],
    ['a,2020-01-15,2400\nb,2021-03-09,1800\n', '2400 a, 1800 b'],
    [`${many(130, () => 5)}3 x 2400\n`, `${'5, '.repeat(130)}3×2400`],
  ]);
  asks('solve', [
    ['2x4,3,2400\n2x6,2,1800\n', '', 'no-column!', '3×2400 2x4, 2×1800 2x6'],
    ['Liste\nKunde:,Holzbau,3/4/2025\n\nZv,Kw,Xh\noak,,2500\nash,,1900\n', '', 'no-column!', '2500 oak, 1900 ash'],
    ['2400,3\n1800\n', '', 'number-or-cells', '2400.3, 1800'],
    ['2400,3\n1800\n', '', 'number-or-cells', '3×2400, 1800'],
    [`${many(200, () => 5)}2400,3\n`, '', 'number-or-cells', `${'5, '.repeat(200)}3×2400`],
  ]);

  test.each([
    [
      [
        ['Name', 'Length', 'Qty'],
        ['a', 24, 3, 12.5],
        ['b', 18, 2, 9],
      ],
      '3×24 a, 2×18 b',
    ],
    [[['Name', 'Length'], ...Array(130).fill(['a', 5]), ['b', 7, 'a knot']], `${'5 a, '.repeat(130)}7 b`],
  ])("a workbook's cells beside the table are no uneven row: %#", async (rows, entries) => {
    expect(await tryTable('solve', workbookOf({ Yard: rows }))).toMatchObject({ entries, kinds: '' });
  });
});

describe('a choice settles only what it says', () => {
  const STOCK = '701,6,2400\n705,3,1800\n';
  offers('solve', [[STOCK, 'lengthColumn=3', 'countColumn=1 | countColumn=2 | countColumn=none']]);
  isQuiet('solve', [['Length,Zv\n2400,3\n', '2400', '', 'skipColumns=2']]);
  asks('solve', [['Length,Zv,Kw\n2400,3,5\n1800,2,4\n', 'skipColumns=2', 'count-column', '5×2400, 4×1800']]);

  test('the length alone leaves the count to be asked about', () => {
    const [chosen] = tryChoices('solve', STOCK).filter(({ query }) => query.includes('lengthColumn=3'));
    expect(chosen).toMatchObject({ query: 'lengthColumn=3&header=none', kinds: 'count-column' });
  });

  test('a skipped column is reported as asked', () => {
    expect(tryTable('solve', 'Length,Qty\n24,3\n', 'skipColumns=2').table).toMatchObject({
      ignored: ['Qty'],
      whyIgnored: ['asked'],
    });
  });

  test('the question that decides most comes first', () => {
    const text = 'Size,Zv,Qty\n2400,900,-\n1800,700,2\n';
    expect(tryTable('solve', text).kinds).toBe('length-column empty-count');
  });

  test('a refusal has the doubts about columns that may be its cause', () => {
    const text = 'Precinct,RED,BLU,MAX\nHill,15,10,6\nDale,7,13,8\n';
    expect(tryTable('apportion', text, 'layout=district-rows')).toMatchObject({
      refused: expect.any(String),
      kinds: 'bound-column',
    });
  });
});

describe('no dead ends', () => {
  asks('solve', [
    ['Length\n2.5 m (planed)\n180 cm\n', '', 'unreadable-cell!', '2.5, 1.8 [m]'],
    ['Name,Length\nOak,2400,3\nAsh,1800,2\n', '', 'uneven-row!', '3×2400 Oak, 2×1800 Ash'],

    ['Length,None,Zv\n24,x,3\n18,y,2\n', '', 'count-column', '24, 18'],
  ]);

  test('a fault that runs down a column offers to change the column', () => {
    const entries = tryChoices('solve', 'Length,Qty,Zv\n24,some,3\n18,few,2\n9,1,1\n').map((each) => each.entries);
    expect(entries).toEqual(expect.arrayContaining(['3×24 some, 2×18 few, 9 1', '24 some, 18 few, 9 1']));
  });

  test('a remark is dropped only on request, and never one that holds a number', () => {
    expect(tryTable('solve', 'Length,Qty\n25,3 rolls\n', 'remarks=drop').entries).toBe('3×25');
    expect(tryTable('solve', 'Length,Qty\n25,3 rolls\n').doubts[0].choices[0].set).toEqual({ remarks: 'drop' });
    expect(tryTable('solve', 'Length,Qty\n25,3 of 12\n', 'remarks=drop').refused).toMatch(/"3 of 12"/);
  });

  asks('split', [['queue,zv,kw\na,5000,5900\nb,200,500\n', '', 'no-column!', '900@5000 a, 300@200 b']]);

  const subtotals = (groups, total) =>
    `Name,Length\n${many(groups, (at) => `a,${1000 + 37 * at}\nb,${2100 + 53 * at}\n${total(3100 + 90 * at)}`)}`;
  test.each([
    ['unnamed sums', subtotals(1500, (sum) => `,${sum}`), 'sums', 1500, 3000],
    ['rounded totals', subtotals(1500, (sum) => `Total ${sum},${sum + 1}`), 'totals', 1500, 3000],
    ['counts without a length', `Length,Qty\n${many(12_000, () => '5,1\n,2')}`, 'empty', 12_000, 12_000],
    ['dashes for counts', `Length,Qty\n${many(300, () => '5,1\n7,-')}`, 'uncounted', 300, 300],
    ['comments', `Name,Length\n${many(300, () => 'a,5\n#b,7')}`, 'comments', 300, 300],
  ])('many %s are one question with one short option, and their count is true', (_, text, word, rows, left) => {
    const { doubts } = tryTable('solve', text);
    expect(doubts).toHaveLength(1);
    expect(doubts[0].cause).toContain(`and ${(rows - 5).toLocaleString('en')} more`);
    expect(doubts[0].choices[0].set).toEqual({ skipRows: word });
    const { entries, kinds } = tryTable('solve', text, `skipRows=${word}`);
    expect([entries.split(', ').length, kinds]).toEqual([left, '']);
  });

  test('rows that cannot be read go whole, and leave nothing in the rows after them', () => {
    const text = `Name,Length,Qty\n${many(150, () => 'a,1/3 m,?\n,5 cm,')}`;
    expect(tryTable('solve', text).doubts[0].choices.map(({ set }) => set)).toContainEqual({ skipRows: 'unreadable' });
    expect(tryTable('solve', text, 'skipRows=unreadable').entries).toBe(`${Array(150).fill(5).join(', ')} [cm]`);
  });

  test.each(['true', '-x', "it's", 'a\x1bb', 'a&b=c%', '$HOME `x`', 'a:b', '[x]'])(
    'a choice of %j can be typed back',
    async (wood) => {
      const input = `Material,Length\n${wood},24\noak,18\n`;
      const { stderr } = await command('solve -k 1', { input });
      const flags = /under "Material": (--where.*)/.exec(stderr)[1];
      const stdout = run('bash', ['-c', `"$0" "$1" solve -k 1 --no-plan ${flags}`, process.execPath, MAIN], { input });
      expect(stdout).toMatch(/^1 piece of 24/);
      const query = /use (where=\S+)\. /.exec(tryTable('solve', input).warnings)[1];
      expect(answerTo(input, { format: 'csv', query: `k=1&${query}` }).cutLength.exact).toBe('24');
    },
  );

  test('a column may be headed like a switch, or like the position of another', async () => {
    const { stderr } = await command('solve -k 1', { input: 'Length,true,4,Zv zv\n24,3,5,7\n' });
    expect(stderr).toContain('--count-column true\n');
    expect(tryChoices('solve', 'Length,3,Zv zv\n24,5,7\n').map(({ entries }) => entries)).toEqual([
      '5×24',
      '7×24',
      '24',
    ]);
  });
});

describe('what the cells show', () => {
  isQuiet('solve', [['Length,Knots\n2100,0\n1650,0\n', '2100, 1650']]);
  asks('solve', [
    ['Amount,Length\n1,2400\n2,6000\n', '', 'count-column', '2400, 2×6000'],
    ['Length (mm),Zv (mm)\n2400.5,2300.5\n1800,1700\n', '', 'length-column', '2300.5, 1700 [mm]'],
    ['Length,Zv\n2.4,m\n600,cm\n12,?\n', 'skipRows=none', 'unit-column', '2.4 m, 600 cm, 12 ?'],
    ['Length,Cost\n2400,23\n3000,29\n1800,17\n7200,69\n', '', 'total', '2400, 3000, 1800'],
    ['Name,Length,Qty\na,2400,3\nb,1850,2\nZv,10.9,\n', '', 'total', '3×2400 a, 2×1850 b'],
    [
      `Name,Length,Qty\n${many(130, () => 'a,2400,3')}b,1850,2\nZv,939.7,\n`,
      '',
      'total',
      `${'3×2400 a, '.repeat(130)}2×1850 b`,
    ],
    ['Name,Length\nBar,6000\nTo be made,\nLeg,2100\n', '', 'heading', '6000 Bar'],
  ]);
  asks('apportion', [
    ['Party,Votes,Note\nRed,41,\nBlue,,33\nGreen,9,\n', '', 'empty-row', 'Red 41, Green 9'],
    ['List,Zv,Votes\n11,Red,41\n27,Blue,33\n', '', 'name-column', 'Red 41, Blue 33'],
    ['Name,Zv,Votes\n2024 vote,Red,41\n2024 vote,Blue,33\n', 'repeats=keep', 'name-column', 'Red 41, Blue 33'],
  ]);
  isQuiet('apportion', [['Island,Area,Population\nSkarn,412,520\nVey,230,140\n', 'Skarn 520, Vey 140']]);

  test('subtotals over thousands of denominators are checked exactly', () => {
    const text = `Name,Length\n${many(2000, (at) => `a,1/${at + 2}\nb,2/${at + 2}\nSubtotal,3/${at + 2}`)}`;
    const { table } = answerTo(text, { format: 'csv', query: 'k=1' });
    expect([table.moreSkipped, table.warnings]).toEqual([1900, []]);
  });
});

describe('the whole reading can be seen and corrected', () => {
  test('the command shows the columns and the flags where it doubts a column', async () => {
    const input = 'Yard\nName;Länge;Bundle\nOak;2400;3\nAsh;1800,5;2\n';
    const { stderr } = await command('solve -k 4', { input });
    expect(stderr).toMatch(
      / 1 {2}Name {4}label +Oak \| Ash\n.* 2 {2}Länge {3}length +2400 \| 1800,5\n.* 3 {2}Bundle {2}not used +3 \| 2\n/,
    );
    const flags = stderr.trimEnd().split('\n').at(-1).trim();
    expect(flags).toMatch(/^--delimiter semicolon --decimal comma --header 2 --length-column 2 .*--count-column none/);
    const edited = await command(`solve -k 5 --strict ${flags.replace('count-column none', 'count-column 3')}`, {
      input,
    });
    expect([edited.stderr, edited.stdout.split('\n')[0]]).toEqual(['', '5 pieces of 1800.5']);
  });

  test.each([
    ['Zv,Kw\n2400,3\n', true],
    ['Length,Qty\n2400,3\n,2\n', false],
  ])('it does so for a refusal too, but not for a doubt about a row: %j', async (input, isShown) => {
    expect((await command('solve -k 4', { input })).stderr.includes('--header 1')).toBe(isShown);
  });
});

test('the rows of several choices can be given one after another', async () => {
  const input = 'Length\n5\n6\n7\n8\n';
  expect(tryTable('solve', input, 'skipRows=2&skipRows=4-').entries).toBe('6');
  expect((await command('solve -k 1 --skip-rows 2 --skip-rows 4-', { input })).stdout).toMatch(/^1 piece of 6/);
});
