import { readFileSync, writeFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { beforeAll, expect, test } from 'vitest';
import { command } from '../support/command.js';
import { run, scratchFolder } from '../support/shell.js';
import { workbookOf } from '../support/workbook.js';

const cwd = scratchFolder();
const as = (format) => (value) => ({ value, format });
const [feet, inches, metres, mixed] = ['0 "ft"', '# ??/??\\"', '0.00\\ \\m', '[>=1000]0.0," m";0" mm"'].map(as);

/** Each format shows all of its number, since CSV has only what is shown. Formulas are left for LibreOffice to calculate. */
const CASES = {
  plain: [
    'solve --plan -k 9',
    [
      ['Stock, week 12'],
      [],
      ['Name', 'Length (mm)', 'Qty', 'Enabled'],
      ['Lärche & "Ash" <B> 🌲', as('#,##0.0')(2400.5), 3, true],
      ['two\nlines', '1.8 m', null, true],
      ['Elm', 900, 1, false],
    ],
  ],
  imperial: [
    'solve --plan -k 9 --unit in',
    [
      ['Name', 'Length'],
      ['Oak', feet(8)],
      ['Ash', inches(85.5)],
      ['Elm', inches(100 / 3)],
      ['Fir', as('0\\\' 00\\"')(806)],
    ],
  ],
  metric: [
    'solve --plan -k 9 --unit mm',
    [
      ['Code', 'Length'],
      [as('000')(7), metres(2.45)],
      [as('000')(12), mixed(1800)],
      [as('000')(130), mixed(950)],
    ],
  ],
  formulas: [
    'solve --plan -k 9',
    [
      ['Name', 'Length', 'Qty', 'Price'],
      ['Oak', { formula: '0.1+0.2' }, { formula: '1+1' }, { formula: '1/0' }],
      [{ formula: 'A2&" B"' }, { formula: 'B2*7' }, { formula: 'IF(B3>0,"",1)' }, as('0.00 [$€-407]')(4.5)],
      ['Total', { formula: 'SUM(B2:B3)' }],
    ],
  ],
  dates: [
    'solve --plan -k 9 --name-column Delivered',
    [
      ['Delivered', 'Length', 'At'],
      [as('yyyy\\-mm\\-dd')(45000), 2400, as('hh:mm')(0.5)],
      [as('yyyy\\-mm\\-dd hh:mm')(45001.75), 1800, as('[h]:mm')(1.25)],
    ],
  ],
  votes: [
    'apportion --seats 9 --method dhondt',
    [
      ['Party', 'Votes', 'Share'],
      ['A', as('#,##0')(1_360_000), as('0%')(0.68)],
      ['B', as('#,##0')(640_000), as('0%')(0.32)],
    ],
  ],
};

function convert(filter, folder, files, more = []) {
  const profile = `-env:UserInstallation=${pathToFileURL(`${cwd}/profile`)}`;
  const env = { ...process.env, LC_ALL: 'en_US.UTF-8' };
  run('soffice', [profile, '--headless', ...more, '--convert-to', filter, '--outdir', folder, ...files], { cwd, env });
}

beforeAll(() => {
  const files = Object.keys(CASES).map((name) => `${name}.xlsx`);
  for (const [name, [, rows]] of Object.entries(CASES))
    writeFileSync(`${cwd}/${name}.xlsx`, workbookOf({ Yard: rows }));
  convert('xlsx', 'saved', files);
  // Commas, double quotes and UTF-8.
  convert(
    'csv:Text - txt - csv (StarCalc):44,34,76',
    'saved',
    files.map((file) => `saved/${file}`),
  );
});

test.each(Object.keys(CASES))("a sheet that LibreOffice saved reads like LibreOffice's CSV of it: %s", async (name) => {
  const answerFor = async (extension) => {
    const input = readFileSync(`${cwd}/saved/${name}.${extension}`);
    const { code, stdout, stderr } = await command(`${CASES[name][0]} --format json`, { input });
    expect(code, stderr).toBe(0);
    return { ...JSON.parse(stdout), timing: undefined };
  };
  const expected = await answerFor('csv');
  // A workbook has a sheet where a text has a delimiter.
  const options = { ...expected.table.options, delimiter: undefined, sheet: 'Yard' };
  expect(await answerFor('xlsx')).toEqual({ ...expected, table: { ...expected.table, sheet: 'Yard', options } });
});

/** The numbers in the second row of our CSV, as LibreOffice holds them after it opened the file in this language. */
async function opened(csvDecimal, delimiter, language) {
  const input = 'Name,Length\n"Oak, 1.5",36.25\n';
  const name = `${csvDecimal}-${language}`;
  await command(`solve -k 2 --csv-decimal ${csvDecimal} -o ${name}.csv`, { input, cwd });
  convert('fods', 'opened', [`${name}.csv`], [`--infilter=CSV:${delimiter.charCodeAt(0)},34,76,1,,${language}`]);
  const sheet = readFileSync(`${cwd}/opened/${name}.fods`, 'utf8');
  expect(sheet).toContain('<text:p>Oak, 1.5</text:p>');
  return [...sheet.matchAll(/office:value="([^"]*)"/g)].map(([, value]) => Number(value));
}

test('each kind of CSV opens rightly where it is meant for, and not with the other decimal mark', async () => {
  const [english, german] = [1033, 1031];
  const numbers = [36.25, 1, 2, 1, 0, 18.125];
  expect(await opened('point', ',', english)).toEqual(numbers);
  expect(await opened('comma', ';', german)).toEqual(numbers);
  expect(await opened('point', ',', german)).toContain(18125);
  expect(await opened('comma', ';', english)).toContain(18125);
});
