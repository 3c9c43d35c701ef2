import { describe, expect, test } from 'vitest';
import { click, fill, rowsOf, saved, settled, sharedPage, shown } from '../support/page.js';

const open = sharedPage();
const YARD = 'Material,Length (ft),Qty\nOak,8,3\nSteel,6,2\noak,12,1';

describe('Cut', () => {
  test.each([
    ['3 x 9 ft', '1/8', 'in', `2' 11 7/8"`],
    ['Length (ft),Qty\n9,3', '1/8', 'in', `2' 11 7/8"`],
    ['3 x 2.406 m', '3', 'mm', '0.8 m'],
    ['3 x 92', '1', undefined, '30'],
  ])('beside %j, a bare kerf of %s is in %s', async (list, kerf, unit, piece) => {
    const page = await open();
    await fill(page, 'cut', { list, k: '9', kerf });
    expect([await shown(page, 'cut-kerf-unit'), await shown(page, 'headline')]).toEqual([unit, piece]);
  });

  test('a bare kerf, trim and step follow the stock, not the unit of the answer', async () => {
    const page = await open({
      v: 2,
      'cut.list': 'Length (ft)\n10',
      'cut.unit': 'mm',
      'cut.k': 2,
      'cut.kerf': '1/8',
      'cut.trim': 2,
      'cut.step': 5,
    });
    expect(await shown(page, 'headline')).toBe('1397 mm');
    expect(await shown(page, 'facts')).toContain('Kerf\n1/8 in\nTrim\n2 in');
  });

  test('beside metric and imperial stock, a bare kerf is asked about', async () => {
    const page = await open();
    await fill(page, 'cut', { list: '2400 mm\n8 ft', k: '4', kerf: '4' });
    await click(page, 'It is 4 mm');
    expect([await page.inputValue('#cut-kerf'), await shown(page, 'headline')]).toEqual(['4 mm', '1198 mm']);
  });

  test('the whole plan is for the length to cut, and the exact one stands once', async () => {
    const page = await open();
    await fill(page, 'cut', { list: '168 in', k: '4', kerf: '3 mm' });
    expect(await shown(page, 'headline')).toBe('41 7/8 in');
    expect((await shown(page, 'answer')).match(/.{0,20}41 463\/508/g)).toEqual(['The exact length is 41 463/508']);
    const drawing = await saved(page, '#save-drawing');
    expect(drawing).toContain('4 pieces of 41 7/8 in');
    expect(drawing).not.toContain('463/508');
  });

  test('it cuts only what is needed, until that is unticked', async () => {
    const page = await open();
    await fill(page, 'cut', { list: '10 x 2400 mm\n6 x 3000 mm\n2 x 3600 mm', k: '4' });
    expect(await shown(page, 'facts')).toMatch(/^Cuts\n0\nKerf\nnone\nWaste\nnone/);
    await page.uncheck('#cut-keep');
    expect(await shown(page, 'facts')).toBe('Cuts\n2\nSpare pieces\n4\nKerf\nnone\nWaste\n37200 mm');
  });

  test('a fixed length tells how many pieces there are, in its own unit', async () => {
    const page = await open();
    await page.selectOption('#cut-goal', 'cutLength');
    await fill(page, 'cut', { list: 'Length (ft),Qty\n8,3', cutLength: '3' });
    expect([await shown(page, 'cut-cutLength-unit'), await shown(page, 'headline')]).toEqual(['ft', '6 pieces']);
    await fill(page, 'cut', { cutLength: '813 mm' });
    expect(await shown(page, 'solution')).toMatch(/^Cut to 813 mm, your stock gives\s+6 pieces\s+Cuts/);
    await fill(page, 'cut', { cutLength: '9' });
    expect(await shown(page, 'cut-cutLength-error')).toMatch(/no piece/);
  });

  test('a choice that sets a field shows in that field', async () => {
    const page = await open();
    await fill(page, 'cut', { list: '100 mm', k: '30', step: '10' });
    await settled(page);
    await page.click('#cut-k-error button');
    expect([await shown(page, 'headline'), await page.inputValue('#cut-k')]).toEqual(['10 mm', '10']);
  });

  test('materials stand side by side, and stay so when one is picked', async () => {
    const page = await open({ 'cut.list': YARD, 'cut.k': 4 });
    const both = ["Oak 8'", "Steel 3'"];
    expect(await rowsOf(page, 'groups')).toEqual(both);
    await click(page, 'Steel');
    await page.reload();
    expect([await rowsOf(page, 'groups'), await shown(page, 'headline'), await shown(page, 'warnings')]).toEqual([
      both,
      "3'",
      undefined,
    ]);
    await click(page, 'Oak');
    expect(await shown(page, 'headline')).toBe("8'");
    await page.selectOption('#cut-goal', 'cutLength');
    await fill(page, 'cut', { cutLength: '7' });
    expect(await rowsOf(page, 'groups')).toEqual(['Oak 4', 'Steel 0']);
  });

  test('a material can be picked before the number of pieces is known, or all can be mixed', async () => {
    const page = await open({ 'cut.list': YARD });
    await click(page, /"Steel"/);
    await fill(page, 'cut', { k: '4' });
    expect([await shown(page, 'headline'), (await rowsOf(page, 'groups')).length]).toEqual(["3'", 2]);
    await click(page, 'Undo my choices');
    await click(page, 'They can be mixed');
    expect([await shown(page, 'headline'), await shown(page, 'groups')]).toEqual(["8'", undefined]);
  });

  test('an error does not repeat the warnings', async () => {
    const page = await open({ 'cut.list': YARD, 'cut.k': 9999, 'cut.step': 1 });
    expect(await shown(page, 'cut-k-error')).not.toContain('Steel');
    expect(await shown(page, 'warnings')).toContain('Steel');
  });
});

describe('Split', () => {
  test('more files than parts lead to whole files, or to parts that span them', async () => {
    const page = await open('split');
    await fill(page, 'split', { list: 'a: 3 kB\nb: 4 kB\nc: 5 kB' });
    expect(await shown(page, 'split-parts-error')).toBe('Fill this in.');
    await fill(page, 'split', { parts: '2' });
    await click(page, /each of them whole/);
    expect([await page.inputValue('#split-holds'), await shown(page, 'headline')]).toEqual(['whole', '7 kB']);
    await page.selectOption('#split-holds', 'span');
    expect(await rowsOf(page, 'plan')).toEqual(['a 1 0 3000', 'b 1 0 3000', 'b 2 3000 4000', 'c 2 0 5000']);
  });

  test('whole files may go in any order, and an empty file is in a part or is counted', async () => {
    const list = 'a: 5 kB\nb: 5 kB\nc: 1 kB\nd: 1 kB\ne: 0';
    const page = await open({ tab: 'split', 'split.list': list, 'split.parts': 2 });
    await page.selectOption('#split-holds', { label: 'whole files only, in any order' });
    expect(await shown(page, 'headline')).toBe('6 kB');
    expect(await shown(page, 'facts')).toMatch(/Largest part\s*optimal/);
    expect(await rowsOf(page, 'plan')).toContain('e 1 0 0');
    await page.selectOption('#split-goal', 'maxLength');
    await fill(page, 'split', { maxLength: '7' });
    await click(page, /may stay in order/);
    expect([await page.inputValue('#split-holds'), await shown(page, 'headline')]).toEqual(['whole', '7 kB']);
    await page.selectOption('#split-holds', 'span');
    expect(await shown(page, 'small-print')).toContain('1 empty entry is in no part.');
  });

  test('a bare limit is in the unit of the list, and a part is given in bytes too', async () => {
    const page = await open({ tab: 'split', 'split.list': 'a: 1 GiB' });
    await page.selectOption('#split-goal', 'maxLength');
    await fill(page, 'split', { maxLength: '0.4' });
    expect([await shown(page, 'split-maxLength-unit'), await shown(page, 'small-print')]).toEqual([
      'GiB',
      'Exactly 429496729 bytes.',
    ]);
  });

  test('a column that is made the group puts the groups side by side', async () => {
    const page = await open({ tab: 'split', 'split.list': 'Name,Size,Disk\na,90,x\nb,40,y\nc,10,y', 'split.parts': 3 });
    await page.selectOption('#column-3', 'group');
    expect(await rowsOf(page, 'groups')).toEqual(['x 3 30', 'y 3 20']);
  });
});

describe('Seats', () => {
  test('shows shares, the divisor, and a tie', async () => {
    const page = await open('seats');
    await fill(page, 'seats', { list: 'A: 360\nB 280\nList 3: 140\nD, 20', seats: '9', threshold: '5' });
    expect((await rowsOf(page, 'results')).slice(0, 4)).toEqual([
      'A 5 45.0% 55.6%',
      'B 3 35.0% 33.3%',
      'List 3 1 17.5% 11.1%',
      'D below the threshold 0 2.5% 0.0%',
    ]);
    expect(await shown(page, 'small-print')).toMatch(/each party that reached the threshold by 71,/);
    await fill(page, 'seats', { seats: '10' });
    expect(await shown(page, 'small-print')).toMatch(/^B and List 3 tie for 1 seat/);
  });

  test('puts the methods side by side, and says why one has no answer', async () => {
    const page = await open('seats');
    expect((await rowsOf(page, 'methods')).at(-1)).toBe('Lantern 0 0 1 1 1 0 0 0 0');
    expect(await page.locator('#methods tr:last-child mark').count()).toBe(3);
    await page.click('#seats-more summary');
    await fill(page, 'seats', { minSeats: '1' });
    expect((await rowsOf(page, 'methods')).at(-1)).toBe('Lantern 1 1 1 1 1 1 1 – –');
    expect(await shown(page, 'results')).toContain('Hare quota: ');
  });

  test('in a poll, 4.8% misses a threshold of 5%', async () => {
    const page = await open('seats');
    await fill(page, 'seats', { list: 'A: 50%\nB: 30%\nC: 4.8%', seats: '80', threshold: '5' });
    expect((await rowsOf(page, 'results')).slice(0, 3)).toEqual([
      'A 50 50% 62.5%',
      'B 30 30% 37.5%',
      'C below the threshold 0 4.8% 0.0%',
    ]);
  });

  test('the votes of Others go into the total, which goes with its list', async () => {
    const page = await open('seats');
    await fill(page, 'seats', { list: 'A: 8000\nB: 497\nOthers: 1503', seats: '20', threshold: '5' });
    await click(page, /count towards the threshold/);
    expect(await page.inputValue('#seats-totalVotes')).toBe('10000');
    expect((await rowsOf(page, 'results'))[1]).toBe('B below the threshold 0 4.9% 0.0%');
    await fill(page, 'seats', { list: 'X: 5\nY: 4' });
    expect(await page.inputValue('#seats-totalVotes')).toBe('');
  });

  test('a grid has its own seats, not those of the sample', async () => {
    const page = await open('seats');
    await fill(page, 'seats', { list: 'Party,North,South,West\nA,600,100,5\nB,350,900,4\nSeats,4,5,1' });
    await click(page, 'Each district has seats of its own');
    expect([await page.isChecked('#seats-districts'), await shown(page, 'headline')]).toEqual([true, '10 seats']);
    await page.selectOption('#column-4', 'not used');
    expect((await rowsOf(page, 'results')).slice(0, 2)).toEqual(['A 3 35.9% 33.3%', 'B 6 64.1% 66.7%']);
    expect(await rowsOf(page, 'plan')).toEqual(['North A 3, B 1 180', 'South B 5 160']);
  });

  test('a table of precincts is added up, or is found to be a single election', async () => {
    const page = await open('seats');
    await fill(page, 'seats', { list: 'Precinct,Party,Votes\nN,A,6\nN,B,3\nS,A,1\nS,B,9', seats: '3' });
    await click(page, /added up/);
    expect(await rowsOf(page, 'entries')).toEqual(['A 7', 'B 12']);
    expect(await shown(page, 'small-print')).toMatch(/^The rows of each party were added up/);
    await page.check('#seats-districts');
    await fill(page, 'seats', { list: 'A: 3\nB: 4' });
    await click(page, 'It is a single election');
    expect(await shown(page, 'headline')).toBe('3 seats');
  });
});
