import { createHash } from 'node:crypto';
import { deflateRawSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { readWorkbook } from '../../../src/tables/workbook/read-workbook.js';
import { command } from '../../support/command.js';
import { textOf } from '../../support/sheet.js';
import { partsOf, workbookOf, zipOf } from '../../support/workbook.js';

const MIB = 2 ** 20;
const SHEET = 'xl/worksheets/sheet1.xml';
const ONE = '<row><c><v>1</v></c></row>';
/** More than a small file may unpack to. */
const PADDED = partsOf({ Yard: ONE + `<row/>${' '.repeat(MIB)}`.repeat(65) });

const isOver = (reading, limit) =>
  expect(reading).rejects.toMatchObject({ code: 'LIMIT_EXCEEDED', message: expect.stringMatching(limit) });

test('the unpacked size is limited, whatever the file declares, but a look at the first rows ends early', async () => {
  const zip = zipOf(PADDED);
  zip.writeUInt32LE(9, zip.lastIndexOf('PK\x01\x02') + 24);
  await isOver(textOf(zip), /unpacked.*maximum is 67,108,864/);
  expect(await textOf(zip, 100)).toBe('1');
});

test('a larger file may unpack to more', async () => {
  const noise = createHash('shake128', { outputLength: 2 * MIB }).digest();
  expect(await textOf(zipOf({ 'xl/media/image1.png': noise, ...PADDED }))).toBe('1');
});

test('a sheet that is not opened is not unpacked', async () => {
  const parts = { ...partsOf({ Yard: [['Oak']], Shed: [] }), 'xl/worksheets/sheet2.xml': PADDED[SHEET] };
  expect(await textOf(zipOf(parts))).toBe('"Oak"');
});

test('empty cells with a style count for nothing, however far away', async () => {
  const far = '<row r="1048576"><c r="XFD1048576" s="0"/></row>';
  expect(await textOf(workbookOf({ Yard: ONE + '<row><c r="XFD2" s="0"/></row>'.repeat(1000) + far }))).toBe('1');
});

test('a note in the far corner costs its row and its column, not their product', async () => {
  const text = await textOf(workbookOf({ Yard: `${ONE}<row r="1048576"><c r="XFD1048576"><v>2</v></c></row>` }));
  expect(text.length).toBe(2 + 1_048_575 + 16_383);
});

const LONG = 'x'.repeat(32_000);

test.each([
  [/cells from column A/, '<row r="4000000000"><c><v>1</v></c></row>'],
  [/cells from column A/, '<row><c r="XFD"><v>1</v></c></row>'.repeat(700)],
  [/columns in row 1/, '<row><c r="ZZZZZZ1"><v>1</v></c></row>'],
  [/characters in the sheet's cells/, { rows: `${'<row><c t="s"><v>0</v></c></row>'.repeat(3000)}` }],
  [/bytes in row 1/, [[`${' '.repeat(MIB)}ab`]]],
  [/merged cells/, { rows: `${ONE}<row><c r="XFD"><v>1</v></c></row>`, merges: Array(400).fill('A1:XFD2') }],
  [/number formats/, Array.from({ length: 1100 }, (_, at) => [{ value: 1, format: `0"${at}${'x'.repeat(1000)}"` }])],
])('a small file cannot stand for a huge table: %s (%#)', async (limit, sheet) => {
  const [, yard] = await readWorkbook(workbookOf({ First: [[LONG]], Yard: sheet }));
  await isOver(yard.open(), limit);
});

async function lookAtAll(bytes) {
  for (const sheet of await readWorkbook(bytes)) await sheet.open(100);
}

/** Tabs that all point at the first sheet's part. */
function withTabs(count, sheet) {
  const parts = partsOf(Object.fromEntries(Array.from({ length: count }, (_, at) => [`Tab ${at}`, []])));
  const list = 'xl/_rels/workbook.xml.rels';
  const kept = Object.entries(parts).filter(([name]) => !name.includes('worksheets'));
  return { ...Object.fromEntries(kept), [list]: parts[list].replace(/sheet\d+/g, 'sheet1'), [SHEET]: sheet };
}

test('looks at many sheets share one limit', async () => {
  await isOver(lookAtAll(zipOf(withTabs(70, partsOf({ Yard: ' '.repeat(MIB) })[SHEET]))), /unpacked/);
});

test('compressed blocks that give no bytes count too', async () => {
  const xml = partsOf({ Yard: ONE })[SHEET];
  const packed = Buffer.concat([Buffer.alloc(MIB - 1, Buffer.from([0, 0, 0, 0xff, 0xff])), deflateRawSync(xml)]);
  const deflate = (bytes) => (String(bytes) === xml ? packed : deflateRawSync(bytes));
  await isOver(lookAtAll(zipOf(withTabs(70, xml), { deflate })), /unpacked/);
});

test('a small heap lowers the limit on hidden rows, whose list would otherwise abort the process', async () => {
  const input = workbookOf({ Yard: '<row hidden="1"><c><v>1</v></c></row>'.repeat(1e6) });
  // A young generation as large as Node 24's must not raise the limit.
  const env = { NODE_OPTIONS: '--max-old-space-size=32 --max-semi-space-size=64' };
  expect((await command('solve -k 3', { input, env })).stderr).toMatch(/hidden rows, subtotals and merges is at least/);
});
