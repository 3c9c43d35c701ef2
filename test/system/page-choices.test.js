import { describe, expect, test } from 'vitest';
import { click, drop, fill, rowsOf, settled, sharedPage, shown } from '../support/page.js';
import { workbookOf } from '../support/workbook.js';

const open = sharedPage();
const VOTES = 'Red: 5000\nBlue: 3500\nGreen: 520\nOthers: 980';
const COUNTS = /count towards the threshold/;
const seats = (list, more = {}) =>
  open({ v: 2, tab: 'seats', 'seats.list': list, 'seats.seats': 120, 'seats.threshold': 5, ...more });
const stock = (list) => open({ v: 2, 'cut.list': list, 'cut.k': 4 });

async function made(page) {
  await settled(page);
  return page.locator('#made li span').allInnerTexts();
}

async function total(page) {
  await settled(page);
  return page.inputValue('#seats-totalVotes');
}

async function takeBack(page, at = 0) {
  await settled(page);
  await page.getByRole('button', { name: 'Take back' }).nth(at).click();
}

/** Selects a text in the list, or puts the caret before it, and presses keys. Any that is no key's name is typed. */
async function edit(page, text, keys, { isCaret = false } = {}) {
  await page.locator('textarea:visible').evaluate(
    (list, [wanted, length]) => {
      list.focus();
      list.setSelectionRange(list.value.indexOf(wanted), list.value.indexOf(wanted) + length);
    },
    [text, isCaret ? 0 : text.length],
  );
  for (const key of keys) await page.keyboard[/^(Control\+|Backspace$)/.test(key) ? 'press' : 'type'](key);
}

describe('votes that count towards the threshold', () => {
  test.each([
    ['typed lines', VOTES],
    ['words and spaces', VOTES.replaceAll(':', '')],
    ['a table', `Party,Votes\n${VOTES.replaceAll(': ', ',')}`],
  ])('in %s are added up again after an edit and a reload, and go with the list', async (_, list) => {
    const page = await seats(list);
    await click(page, COUNTS);
    expect(await total(page)).toBe('10000');
    await edit(page, '5000', ['5900']);
    expect([await total(page), (await rowsOf(page, 'results'))[2]]).toEqual([
      '10900',
      'Green below the threshold 0 4.7% 0.0%',
    ]);
    await page.reload();
    await edit(page, '980', ['Backspace', '9']);
    expect([await total(page), await shown(page, 'facts')]).toEqual(['9929', 'Threshold\n5% of 9929 votes']);
    await fill(page, 'seats', { list: 'A: 600\nB: 450\nC: 150' });
    expect([await total(page), await made(page)]).toEqual(['', []]);
    expect((await rowsOf(page, 'results')).slice(0, 3).map((row) => row.split(' ')[1])).toEqual(['60', '45', '15']);
  });

  test('of several rows are added exactly, and each can be taken back by itself', async () => {
    const page = await seats('Party,Votes\nA,9007199254740993\nOthers,7\nB,3000000000000000\nBlank,20\nInvalid,300');
    await click(page, /^Row 3 .*count towards/);
    await click(page, /^Row 5 .*count towards/);
    expect(await total(page)).toBe('12007199254741020');
    await takeBack(page);
    await click(page, 'Row 3 is no party');
    expect([await total(page), await made(page)]).toEqual([
      '12007199254741013',
      ['Row 5, “Blank,20”, is left out, but the votes count towards the threshold.', 'Row 3, “Others,7”, is left out.'],
    ]);
    await takeBack(page);
    expect(await total(page)).toBe('');
  });

  test('are right where a party happens to be the sum of the rest', async () => {
    const page = await seats('Party,Votes\nOthers,980\nBlue,3500\nGreen,521\nRed,5000');
    await click(page, COUNTS);
    await edit(page, '521', ['520']);
    expect(await total(page)).toBe('10000');
  });

  test('follow a column of a grid, for each district or overall', async () => {
    const page = await seats('Ward,Red,Others,Blue\nN,600,51,100\nS,350,42,900', { 'seats.districts': 'yes' });
    await click(page, COUNTS);
    expect(await total(page)).toBe('751,1292');
    await fill(page, 'seats', { list: 'Ward,Pink,Red,Others,Blue\nN,7,600,51,100\nS,9,350,42,900' });
    expect([await total(page), await made(page)]).toEqual([
      '758,1301',
      ['“Others” is left out, but the votes count towards the threshold.'],
    ]);
    await page.selectOption('#seats-thresholdScope', 'overall');
    expect(await total(page)).toBe('2059');
    await page.selectOption('#column-4', 'votes');
    expect([await total(page), (await rowsOf(page, 'entries'))[2]]).toEqual(['', 'N Others 51']);
  });

  test('in many districts are those of every such row, also of a new one', async () => {
    const wards = (size) =>
      Array.from({ length: size }, (_, at) => `W${at},Red,${600 + at}\nW${at},Others,13\nW${at},Blue,450`).join('\n');
    const more = { 'seats.districts': 'yes', 'seats.thresholdScope': 'overall' };
    const page = await seats(`Ward,Party,Votes\n${wards(12)}`, more);
    await click(page, COUNTS);
    await fill(page, 'seats', { list: `Ward,Party,Votes\n${wards(13)}` });
    expect(await total(page)).toBe(String(13 * 1063 + 78));
  });

  test.each([
    ['Party,Votes\nA,5000\nB,3100\nC,470\nTotal,9000', /a share of it/, '9000', '9500', '9500'],
    ['A: 51.5\nB: 30\nC: 4.6', 'They are all the votes', '30', '20', '76.1'],
    ['A: 51.5\nB: 30\nC: 4.6', 'They are percentages', '30', '20', '100'],
  ])('in %j, %s stays true', async (list, choice, old, own, votes) => {
    const page = await seats(list);
    await click(page, choice);
    await edit(page, old, [own]);
    expect([await total(page), await shown(page, 'warnings')]).toEqual([votes, undefined]);
  });

  test('leave open whether the numbers are percentages', async () => {
    const page = await seats('Red: 50.5\nBlue: 30\nGreen: 4.8\nOthers: 9');
    await click(page, COUNTS);
    expect(await shown(page, 'warnings')).toMatch(/share of the 94.3 votes .* may be percentages/);
    await edit(page, '30', ['35.7']);
    expect([await total(page), await shown(page, 'warnings')]).toEqual(['100', undefined]);
    await edit(page, '35.7', ['31']);
    await click(page, 'They are all the votes');
    expect([await total(page), await shown(page, 'warnings')]).toEqual(['95.3', undefined]);
  });

  test('cannot be more than a row of totals states', async () => {
    const page = await seats('Party,Votes\nRed,5100\nBlue,3500\nGreen,520\nOthers,980');
    await click(page, COUNTS);
    await edit(page, 'Red', ['Control+End', '\nTotal,10200']);
    await click(page, /a share of it/);
    expect(await shown(page, 'facts')).toContain('5% of 10200 votes');
    await edit(page, '5100', ['5900']);
    expect(await shown(page, 'seats-totalVotes-error')).toMatch(/gives 10200 as the total, but 10900 votes count/);
  });

  test('give way to a total that is typed', async () => {
    const page = await seats(VOTES);
    await click(page, COUNTS);
    await fill(page, 'seats', { totalVotes: '20000' });
    await edit(page, '5000', ['5900']);
    expect([await total(page), await made(page)]).toEqual(['20000', ['Line 4, “Others: 980”, is left out.']]);
  });
});

describe('a choice about a row', () => {
  const onLine = (line, votes = 980) => [`Line ${line}, “Others: ${votes}”, is left out.`];
  test.each([
    ['a line typed above', 'Red', ['Pink: 7\n'], true, onLine(5)],
    ['a line typed at its start', 'Others', ['Pink: 7\n'], true, onLine(5)],
    ['two lines deleted', 'Red: 5000\nBlue: 3500\n', ['Backspace'], false, onLine(2)],
    ['a new number', '980', ['Backspace', '12'], false, onLine(4, 12)],
    ['a move', 'Others: 980', ['Control+x', 'Control+Home', '\n', 'Control+Home', 'Control+v'], false, onLine(1)],
    ['a copy', '\nOthers: 980', ['Control+c', 'Control+End', 'Control+v'], false, onLine(4)],
    ['a deletion that is undone', 'Others: 980', ['Backspace', 'Control+z'], false, onLine(4)],
    ['a party typed over it', 'Others', ['Pink'], false, []],
    ['its deletion', '\nOthers: 980', ['Backspace'], false, []],
    ['the same line typed anew', 'Others: 980', ['Backspace', 'Others: 980\n'], false, []],
  ])('after %s', async (_, text, keys, isCaret, choices) => {
    const page = await seats(VOTES);
    await click(page, 'Line 4 is no party');
    await edit(page, text, keys, { isCaret });
    expect(await made(page)).toEqual(choices);
    const lines = (await page.inputValue('#seats-list')).split('\n').filter(Boolean);
    expect(await rowsOf(page, 'entries')).toHaveLength(lines.length - choices.length);
  });

  test('knows the number in a name from an amount', async () => {
    const page = await seats('List 1: 5013\nList 2: 3101\nList 3: 1702\nList 4: 9816');
    await click(page, 'Line 4 is a total');
    await edit(page, '9816', ['9817']);
    expect(await made(page)).toHaveLength(1);
    await edit(page, '4:', ['5:']);
    expect(await made(page)).toEqual([]);
  });

  test('goes once a row that could not be read is mended', async () => {
    const page = await stock('Name,Length,Qty\nOak,2400,1\nAsh,,3\nElm,1700,1');
    await click(page, 'That is right');
    expect(await made(page)).toEqual(['Row 3, “Ash,,3”, is left out.']);
    await edit(page, ',3', ['900'], { isCaret: true });
    expect([await made(page), (await rowsOf(page, 'entries'))[1]]).toEqual([[], 'Ash 900 3']);
  });

  test('counts a cell of several lines as one row', async () => {
    const page = await seats('Party,Votes\n"Red\nAlliance",5100\n"Blue,",3500\nOthers,980');
    await click(page, 'Row 4 is no party');
    await edit(page, 'Others', ['Pink,7\n'], { isCaret: true });
    expect(await made(page)).toEqual(['Row 5, “Others,980”, is left out.']);
  });

  test('that leaves out a section takes in a row that is added there', async () => {
    const page = await stock('Name,Length\nOak,2400\nAsh,1700\nShed,\nElm,900\nFir,650');
    await click(page, /only the rows beneath/i);
    await edit(page, 'Oak', ['Yew,3000\n'], { isCaret: true });
    await edit(page, 'Elm', ['Box,20\n'], { isCaret: true });
    expect(await rowsOf(page, 'entries')).toEqual(['Box 20 1', 'Elm 900 1', 'Fir 650 1']);
  });
});

describe('a choice about a column', () => {
  const TABLE = 'Name,Length,Bundle\nOak,2400,3\nAsh,1800,2';

  test('outlasts a pasted row, a reload and another header, and goes with its own', async () => {
    const page = await stock(TABLE);
    await click(page, /^"Bundle" is the count/);
    await page.evaluate(() => navigator.clipboard.writeText('\nElm,900,5'));
    await edit(page, 'Oak', ['Control+End', 'Control+v']);
    await settled(page);
    await page.reload();
    await settled(page);
    await edit(page, 'Name', ['Label']);
    expect([await made(page), (await rowsOf(page, 'entries'))[2]]).toEqual([['“Bundle” is the count.'], 'Elm 900 5']);
    await edit(page, 'Bundle', ['Price']);
    expect([await made(page), (await rowsOf(page, 'entries'))[2]]).toEqual([[], 'Elm 900 1']);
  });

  test('goes with its list, even if the next has the same header', async () => {
    const page = await stock(TABLE);
    await page.selectOption('#column-3', 'count');
    await fill(page, 'cut', { list: 'Name,Length,Bundle\nFir,700,9\nYew,650,4' });
    expect(await made(page)).toEqual([]);
  });

  test('without a header goes once a column is added', async () => {
    const page = await stock('Oak,2400,3\nAsh,1800,2');
    await click(page, /^Column 2 is the length/);
    await fill(page, 'cut', { list: 'Oak,90,2400,3\nAsh,90,1800,2' });
    expect(await shown(page, 'cut-list-error')).toMatch(/No column holds the length/);
  });

  test('without a header follows its values to another place', async () => {
    const page = await stock('Oak,2400,3\nAsh,1800,2');
    await click(page, /^Column 2 is the length/);
    await fill(page, 'cut', { list: 'Oak,3,2400\nAsh,2,1800' });
    expect(await rowsOf(page, 'entries')).toEqual(['Oak 2400 3', 'Ash 1800 2']);
  });

  test('outlasts a new order of the columns', async () => {
    const page = await stock('Name,Length,Material\nfirst,2400,Oak\nsecond,1800,Ash');
    await click(page, 'Oak');
    await fill(page, 'cut', { list: 'Material,Length,Name\nOak,2400,first\nAsh,1800,second' });
    expect(await rowsOf(page, 'entries')).toEqual(['first 2400 1']);
  });

  test('of a grid leaves out that column alone, and none that is added later', async () => {
    const page = await seats('Ward,Red,Blue,Green\nNorth,600,100,17\nSouth,350,900,23');
    await click(page, /add the wards up/);
    await page.selectOption('#column-4', 'not used');
    await settled(page);
    await fill(page, 'seats', { list: 'Ward,Red,Blue,Green,Pink\nNorth,600,100,17,70\nSouth,350,900,23,80' });
    expect(await rowsOf(page, 'entries')).toEqual(['Red 950', 'Blue 1000', 'Pink 150']);
  });

  test('that lists the columns with votes is asked again once there is another', async () => {
    const page = await seats('Ward,Red,Others\nNorth,600,217\nSouth,350,323');
    await click(page, /add the wards up/);
    await click(page, /^The votes are in/);
    await fill(page, 'seats', { list: 'Ward,Red,Others,Pink\nNorth,600,217,70\nSouth,350,323,80' });
    expect([await rowsOf(page, 'entries'), await shown(page, 'warnings')]).toEqual([
      ['Red 950', 'Others 540', 'Pink 150'],
      expect.stringContaining('"Others" may be no party'),
    ]);
  });

  test('can say that the guessed lengths are not used', async () => {
    const page = await stock('Name,Length,Usable length\nOak,2400,2300');
    await page.selectOption('#column-2', 'not used');
    expect(await rowsOf(page, 'entries')).toEqual(['Oak 2300 1']);
  });
});

test('a choice that set a field gives back what the field held, also after a reload', async () => {
  const page = await open({ v: 2, 'cut.list': '100 mm', 'cut.k': 30, 'cut.step': 10 });
  await click(page, '10 pieces will do');
  await page.reload();
  expect(await made(page)).toEqual(['Pieces wanted: 10 pieces will do.']);
  await takeBack(page);
  expect(await page.inputValue('#cut-k')).toBe('30');
});

test.each([
  ['That is right', 'Line 1, “12 x 8”, is read rightly.'],
  [/such as 8, is the count/, 'Number 2 on a line is the count; the list is typed lines.'],
])('%s is listed in words that need no question', async (choice, words) => {
  const page = await stock('12 x 8');
  await click(page, choice);
  expect(await made(page)).toEqual([words]);
});

test('a picked material has a way back, and goes with its last row', async () => {
  const page = await stock('Material,Length (ft)\nOak,8\nSteel,6\nOak,12\nAsh,5');
  await click(page, 'Oak');
  await click(page, 'Steel');
  expect(await made(page)).toEqual(['Only the rows with “Steel” under “Material” count.']);
  await click(page, 'Back to all of them');
  expect([await made(page), await shown(page, 'headline')]).toEqual([[], "6'"]);
  await click(page, 'Steel');
  await edit(page, 'Steel,6\n', ['Backspace']);
  expect([await made(page), await shown(page, 'headline')]).toEqual([[], "5'"]);
});

test('the choices about a sheet go with it', async () => {
  const page = await stock('');
  const sheet = (length) => [
    ['Name', 'Length', 'Bundle'],
    ['Oak', length, 3],
  ];
  await drop(page, 'stock.xlsx', workbookOf({ Yard: sheet(2400), Shed: sheet(900) }));
  await click(page, /^"Bundle" is the count/);
  await click(page, /the sheet "Shed"/);
  expect(await made(page)).toEqual(['The sheet “Shed” is read.']);
});

test('a file that was too large for the link finds its choices again, and another file does not', async () => {
  const page = await stock('');
  const file = (length) => `Length,Bundle\n${`${length},3\n1700,2\n`.repeat(5000)}`;
  await drop(page, 'large.csv', file(2400));
  await click(page, /^"Bundle" is the count/);
  for (const [length, count] of [
    [2400, 3],
    [2401, 1],
  ]) {
    await page.reload();
    await settled(page);
    await drop(page, 'large.csv', file(length));
    await page.waitForSelector('#solution');
    expect((await rowsOf(page, 'entries'))[0]).toBe(`${length} ${count}`);
  }
});

test('no button of an old answer can be pressed', async () => {
  const page = await seats(VOTES);
  await page.route('**/preview*', () => {});
  await edit(page, 'Red', ['\n'], { isCaret: true });
  expect(await page.getByRole('button', { name: COUNTS }).isDisabled()).toBe(true);
});
