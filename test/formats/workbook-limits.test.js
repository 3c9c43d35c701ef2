import { expect, test } from 'vitest';
import { readWorkbook } from '../../src/formats/workbook/read-workbook.js';
import { workbookOf, zipOf } from '../support/workbook.js';

const read = async (bytes) => (await readWorkbook(bytes))[0].open();

test('the unpacked size is limited, whatever the file declares', async () => {
  const zip = zipOf({ 'xl/workbook.xml': `<workbook>${`<a/>${' '.repeat(2 ** 20)}`.repeat(65)}</workbook>` });
  zip.writeUInt32LE(9, 22);
  zip.writeUInt32LE(9, zip.lastIndexOf('PK\x01\x02') + 24);
  await expect(read(zip)).rejects.toMatchObject({
    code: 'LIMIT_EXCEEDED',
    message: expect.stringMatching(/maximum is 67,108,864/),
  });
});

test.each(['<row r="4000000000"><c><v>1</v></c></row>', "<row><c r='ZZZZZZ1'><v>1</v></c></row>"])(
  'cells that lie far apart are refused: %s',
  (xml) => expect(read(workbookOf({ Yard: xml }))).rejects.toMatchObject({ code: 'LIMIT_EXCEEDED' }),
);

test.each([
  [Buffer.from('PK\x03\x04\x14\0'), /damaged/],
  [zipOf({ 'content.xml': '<a/>' }), /Save the sheet as CSV/],
  [workbookOf({ Yard: [[1]] }).subarray(0, 300), /damaged/],
])('a zip file that is no workbook is refused: %#', (body, cause) =>
  expect(read(body)).rejects.toMatchObject({ code: 'MALFORMED_BODY', message: expect.stringMatching(cause) }),
);
