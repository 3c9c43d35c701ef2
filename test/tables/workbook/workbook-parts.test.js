import { expect, test } from 'vitest';
import { readWorkbook } from '../../../src/tables/workbook/read-workbook.js';
import { ENCODINGS } from '../../support/answer.js';
import { textOf } from '../../support/sheet.js';
import { partsOf, workbookOf, zipOf } from '../../support/workbook.js';

const SHEET = 'xl/worksheets/sheet1.xml';
const PARTS = partsOf({ Yard: [['Name', 'Length'], [], ['Lärche', { value: 8, format: '0 "ft"' }]] });
const TEXT = '"Name","Length"\n\n"Lärche",8 ft';

const rewritten = (change, rename = (name) => name) =>
  zipOf(Object.fromEntries(Object.entries(PARTS).map(([name, xml]) => [rename(name), change(xml)])));
const moved = (text) =>
  text.replace('xl/', 'book/').replace(/(workbook|styles|sharedStrings|sheet1)\.xml/g, 'my $1.xml');

test.each(
  Object.entries({
    plain: zipOf(PARTS),
    uncompressed: zipOf(PARTS, { stored: true }),
    zip64: zipOf(PARTS, { zip64: true }),
    'with a line after its end': Buffer.concat([zipOf(PARTS), Buffer.from('\r\n')]),
    'with prefixes': rewritten((xml) =>
      xml
        .replace(/<(\/?)/g, '<$1x:')
        .replace('xmlns=', 'xmlns:x=')
        .replace('xmlns:r', 'xmlns:rel')
        .replace('r:id', 'rel:id'),
    ),
    indented: rewritten((xml) => `\ufeff<?xml version="1.0"?>\r\n<!-- <c> -->${xml.replaceAll('><', '>\r\n\t<')}\n`),
    'with single quotes': rewritten((xml) => xml.replaceAll('"', "'")),
    strict: rewritten((xml) =>
      xml.replace(/schemas.openxmlformats.org\/(officeDocument|spreadsheetml)\/2006/g, 'purl.oclc.org/ooxml/$1'),
    ),
    'without references of cells': rewritten((xml) => xml.replace(/<c r="\w+"/g, '<c')),
    'without references of cells or rows': rewritten((xml) => xml.replace(/ r="\w+"/g, '')),
    'with parts under other names': rewritten((xml) => moved(xml).replaceAll('my ', 'my%20'), moved),
    'with absolute targets': rewritten((xml) => xml.replace(/Target="(xl\/)?/g, 'Target="/xl/')),
    'with backslashes and capitals in names': rewritten(String, (name) => name.replaceAll('/', '\\').toUpperCase()),
    'in UTF-16LE': rewritten(ENCODINGS['UTF-16LE with a mark']),
    'in UTF-16BE': rewritten(ENCODINGS['UTF-16BE with a mark']),
    'with another inside': zipOf(
      { ...PARTS, 'xl/embeddings/a.xlsx': zipOf(partsOf({ Old: [[1]] }), { stored: true }) },
      { stored: true },
    ),
  }),
)('a workbook reads the same %s', async (_, bytes) => {
  expect(await textOf(bytes)).toBe(TEXT);
});

test('a chunk may end anywhere: in a character, an entity, an attribute or CDATA', async () => {
  const row = '<row><c note="a>b" t="inlineStr"><is><t>木&amp;<![CDATA[<b>]]></t></is></c></row>';
  const size = Buffer.byteLength(row);
  // An odd size meets every offset within a chunk, whose size is a power of two.
  const rows = 2 ** 16;
  const text = await textOf(workbookOf({ Yard: row.padEnd(row.length + 1 - (size % 2)).repeat(rows) }));
  expect(text === Array(rows).fill('"木&<b>"').join('\n')).toBe(true);
});

test('a cell without a reference follows the one before, even an empty one', async () => {
  const xml = '<row r="2"><c r="B2" s="0"/><c><v>1</v></c><c r="A2"><v>2</v></c></row><row><c><v>3</v></c></row>';
  expect(await textOf(workbookOf({ Yard: xml }))).toBe('\n2,,1\n3');
});

test('worksheets are listed in the order of their tabs, and chart sheets are not', async () => {
  const sheets = await readWorkbook(
    workbookOf({
      Chart: { rows: [], kind: 'chartsheet' },
      'Oak & Ash': [],
      Old: { rows: [], state: 'hidden' },
      Older: { rows: [], state: 'veryHidden' },
    }),
  );
  expect(sheets).toMatchObject([
    { name: 'Oak & Ash', isHidden: false },
    { name: 'Old', isHidden: true },
    { name: 'Older', isHidden: true },
  ]);
});

test('a look at a sheet gives its first rows that hold something', async () => {
  expect(await textOf(workbookOf({ Yard: [[1], [], [2, 3], [4]] }), 2)).toBe('1\n\n2,3');
});

function withChange(parts, from, to) {
  const zip = zipOf(parts, { stored: true });
  zip.write(to, zip.indexOf(from));
  return zip;
}

const withSheet = (xml) => zipOf({ ...PARTS, [SHEET]: xml });
const { [SHEET]: _, ...WITHOUT_SHEET } = PARTS;
const MANY_STRINGS = partsOf({ Yard: [['Oak']], Shed: Array.from({ length: 9000 }, (_, at) => [`Ash ${at}`]) });

test.each([
  [/damaged.*end of a file is cut off/, Buffer.from('PK\x03\x04\x14\0')],
  [/damaged.*end of a file is cut off/, zipOf(PARTS).subarray(0, -40)],
  [/damaged.*sheet1.xml" does not match its checksum/, withChange(PARTS, '<v>8', '<v>9')],
  [/damaged.*sharedStrings.xml" does not match its checksum/, withChange(MANY_STRINGS, 'Oak', 'Elm')],
  [
    /damaged.*cannot be unpacked/,
    zipOf(PARTS).fill(0xff, zipOf(PARTS).indexOf(SHEET) + SHEET.length, zipOf(PARTS).indexOf(SHEET) + 40),
  ],
  [/damaged.*sheet1.xml" is missing/, zipOf(WITHOUT_SHEET)],
  [/damaged.*not valid XML/, withSheet(PARTS[SHEET].slice(0, -30))],
  [/damaged.*not valid XML/, withSheet(PARTS[SHEET].replace('s="1"', 's=1'))],
  [/damaged.*not valid XML/, withSheet(`${'<a>'.repeat(2000)}${'</a>'.repeat(2000)}`)],
  [/damaged.*text that is missing/, workbookOf({ Yard: [[{ xml: ' t="s"><v>7</v>' }]] })],
  [/damaged.*text that is missing/, workbookOf({ Yard: [['Oak', { xml: ' t="s"><v>-1</v>' }]] })],
  [/damaged.*out of order/, workbookOf({ Yard: '<row r="2"><c><v>1</v></c></row><row r="1"><c><v>1</v></c></row>' })],
  [/damaged.*same place/, workbookOf({ Yard: '<row><c r="A1"><v>1</v></c><c r="A1"><v>2</v></c></row>' })],
  [/damaged.*reference "A-1"/, workbookOf({ Yard: '<row><c r="A-1"><v>1</v></c></row>' })],
  [/not an .xlsx workbook/, zipOf({ 'content.xml': '<document/>' })],
  [/not an .xlsx workbook/, zipOf({ ...PARTS, 'xl/workbook.xml': '<document/>' })],
])('a file is refused with its cause: %s (%#)', (cause, bytes) =>
  expect(textOf(bytes)).rejects.toMatchObject({ code: 'MALFORMED_BODY', message: expect.stringMatching(cause) }),
);
