import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { lstatSync, mkdirSync, readdirSync, readFileSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { text } from 'node:stream/consumers';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { flagName } from '../../src/base/text.js';
import { helpOf } from '../../src/command/help.js';
import { SUBCOMMANDS } from '../../src/command/subcommands.js';
import { answerTo, ENCODINGS } from '../support/answer.js';
import { command } from '../support/command.js';
import { MAIN } from '../support/server.js';
import { scratchFolder } from '../support/shell.js';
import { workbookOf } from '../support/workbook.js';

const cwd = scratchFolder();
const STOCK = 'Name,Length,Qty\nLärche,8,1\nOak,7,2\n';
const LIST = [
  { length: 8, label: 'Lärche' },
  { length: 7, count: 2, label: 'Oak' },
];
const FILES = {
  'stock.xlsx': workbookOf({
    Stock: [
      ['Name', 'Length (in)', 'Qty'],
      ['Joist', 168, 4],
    ],
  }),
  'sizes.tsv': '900000\ta.log\n0\tb.log\n',
  'results.csv': 'Party,North,South\nA,600,100\nB,350,900\nSeats,4,5\n',
  '.test_durations': '{"test_1": 0.5}',
  'data/a.log': 'a',
  'instances.ndjson': '{"sticks":[8],"k":2}\n',
};
mkdirSync(`${cwd}/data`);
for (const [name, content] of Object.entries(FILES)) writeFileSync(`${cwd}/${name}`, content);

test.concurrent('text is a summary and an aligned plan, in which a label stays text', async () => {
  const input = 'Name,Length,Qty\n木材,14 ft,2\n"\x1b[31mred\nrail",85-1/2 in,1\n';
  expect(await command('solve -k 9 --kerf 3mm --unit in --surplus keep', { input })).toEqual({
    code: 0,
    stderr: '',
    stdout: `9 pieces of 41 7/8 in
rounded down from 41 463/508 in · 7 cuts · kerf ≈1/8 in · waste ≈13/16 in · kept ≈43 1/2 in

label          sticks     length  pieces each  cuts each    leftover
木材                2     168 in            4          3           0
�[31mred rail       1  85 1/2 in            1          1  ≈43 1/2 in  kept

Read "Length" as length, "Qty" as count, "Name" as label.
`,
  });
});

test.concurrent.each([
  ['a table', STOCK],
  ['a table in UTF-16', ENCODINGS['UTF-16LE with a mark'](STOCK)],
  ['a table in gzip', gzipSync(STOCK)],
  [
    'a workbook',
    workbookOf({
      A: [
        ['Name', 'Length', 'Qty'],
        ['Lärche', 8, 1],
        ['Oak', 7, 2],
      ],
    }),
  ],
  ['JSON, whose k the flag overrides', ` \n${JSON.stringify({ sticks: LIST, k: 99 }, null, 1)}`],
  ['JSON in UTF-16', ENCODINGS['UTF-16BE'](JSON.stringify({ sticks: LIST }))],
  ['a bare list', `\ufeff${JSON.stringify(LIST)}`],
  ['arguments', '', 'Lärche:8', 'Oak: 2 pcs 7'],
])('%s is told from its content', async (_, input, ...operands) => {
  const stdout = answerTo({ sticks: LIST, k: 6 }, { answerAs: 'csv' });
  expect(await command(['solve', ...operands, '-k6', '--format=csv'], { input })).toEqual({
    code: 0,
    stdout,
    stderr: '',
  });
});

test.concurrent.each([
  ['solve', 'solve -k 6 --min-offcut 1 --surplus keep', 'k=6&minOffcut=1&surplus=keep', STOCK, 'svg'],
  ['evaluate', 'evaluate -k 6 --cut-length 3 --plan', 'k=6&cutLength=3&plan=true', STOCK, 'json'],
  ['curve', 'curve --from 2 --to 9 --kerf 0.1', 'from=2&to=9&kerf=0.1', STOCK, 'csv'],
  ['solve', 'solve -k 6 --explain', 'k=6&explain=true', STOCK, 'json'],
  ['split', 'split --parts 7 --step 4096', 'parts=7&step=4096', FILES['sizes.tsv'], 'csv'],
  ['apportion', 'apportion --seats 9 --method dhondt', 'seats=9&method=dhondt', 'State,Population\nA,36\nB,28', 'json'],
  ['apportion/districts', 'apportion --method hare', 'method=hare', FILES['results.csv'], 'json'],
  ['apportion/districts', 'apportion --method hare --seats 2,3', 'method=hare&seats=2,3', FILES['results.csv'], 'csv'],
])('the answer is that of /%s for "%s"', async (operation, args, query, input, answerAs) => {
  const { stdout } = await command(`${args} --format ${answerAs}`, { input });
  const expected = answerTo(input, { operation, format: 'csv', query, answerAs });
  if (answerAs === 'json') expect(JSON.parse(stdout)).toEqual({ ...expected, timing: expect.any(Object) });
  else expect(stdout).toBe(expected);
});

test.concurrent('warnings and skipped rows go to standard error, and name flags', async () => {
  const { code, stdout, stderr } = await command('solve -k 4', {
    input: 'Name,Length,Bundle\nOak,24,3\nAsh,18,2\nTotal,42,\n',
  });
  expect([code, stdout]).toEqual([0, expect.stringMatching(/^4 pieces of 9\n/)]);
  expect(stderr).toMatch(
    /^skipped row 4: a total\nwarning: .*\n {2}If .*: 3, 2: --count-column Bundle\n {2}If .*: --count-column none\nThe table was read like this.*\n( {4}\d .*\n){3} {2}--delimiter comma .*\n$/,
  );
});

test.concurrent.each([
  ['solve 10 -k 20 --kerf 1', 1, /will do: -k 10/],
  ['evaluate 8 -k 9 --cut-length 2', 1, /will do: -k 4/],
  ['evaluate 8 -k 9 --cut-length 2 --format json', 1, /^$/],
  ['evaluate 8 -k 9 --cut-length 2', 1, /longest length that gives 9 is 8\/9\..*will do: --cut-length 8\/9/s],
  ['curve 8 --from 9 --to 20 --step 1', 1, /will do: --from 8/],
  ['curve 8', 2, /^--to is required/],
  ['solve 8 -k 2 --explain --format csv', 0, /Only text and JSON have the explanation/],
  ['solve 8', 2, /^-k is required/],
  ['solve 8 1e999 -k 2', 2, /^Argument 2: /],
  ['solve 8 -k x', 2, /^-k: "x"/],
  ['solve 8 -5 -k 2', 2, /"-5" is negative/],
  ['solve 8 -k 2 -k 3', 2, /-k is given twice/],
  ['solve 8 -k --plan', 2, /-k needs a value/],
  ['solve 8 -k 2 --minOffcut 1', 2, /Did you mean --min-offcut\?/],
  ['solve 8 -k 2 --header 1', 2, /--header: This is for tables/],
  ['solve stok2.csv -k 2', 2, /"stok2.csv" is no file/],
  ['solve . -k 2', 2, /it is a folder/],
  ['solve sizes.tsv 8 -k 2', 2, /Give one file/],
  ['split 8 7 6 -k 2', 1, /: --whole\n.*: --reorder\n$/],
  ['split 8', 2, /one of --parts, --cuts and --max-length/],
  ['apportion 5 --seats 1 --method dhondt --format svg', 2, /--format: Give one of text, json, csv/],
  ['solve -k 2', 2, /--length-column 2 --count-column 3 --header none\n/, 'Oak\t2.4m\t3\n'],
  ['solve -k 2', 2, /^Row 3, column "Length": "k=1 maxLength" /, 'Length\n5\n"k=1 maxLength"\n6'],
  ['solve', 2, /^sticks\[1\]\.length: .*\nk, in the input: /, '{"sticks":[8,{"length":0}],"k":0}'],
  ['solve -k 2', 2, /Not valid JSON at column 4/, '[8,'],
  ['solve -k 2', 2, /as in --charset windows-1251\./, Buffer.from('Name,Length\n\xc1\xf0\xf3\xf1,5', 'latin1')],
  ['solve -k 2', 2, /Cannot read standard input: unexpected end/, gzipSync(STOCK).subarray(0, 20)],
  ['solve', 2, /Not valid JSON at line 1/, '// stock\n{"sticks":[8],"k":2}'],
  ['apportion --method dhondt', 2, /^Without --seats/, 'Party,Votes\nA,5'],
  ['solve 8 -k 2 --krf=1', 2, /no flag "--krf"\. Did you mean --kerf\?/],
  ['solve 8 -k 2 --noplan', 2, /Did you mean --no-plan\?/],
  ['split 8 -k 2 -offsets', 2, /Did you mean --offsets\?/],
  ['split 8 -k 2 --parts 3', 2, /--parts is given twice/],
  ['split sizes.tsv results.csv -k 2', 2, /wc -c FILE\.\.\. \| stick-division split/],
  ['apportion 5 3 --seats 2', 2, /^--method is required\. Give one of dhondt, .*droop/],
  ['solve 8 -k 2 --json --format csv', 2, /different formats/],
  ['solve 8 -k 2 -o plan.xlsx', 2, /one of \.txt, \.json, \.csv, \.svg, or choose with --format/],
  ['solve 8 -k 2 -o nowhere/plan.csv', 2, /its folder does not exist/],
  ['solve 8 -k 2 -o .', 2, /Cannot write "\.": it is a folder/],
  ['apportion results.csv --method hare -o ./results.csv', 2, /it is the input/],
  ['solve 8 -k 2 --\x1b[2J\x9b\u202e', 2, /"--\\u001b\[2J\\u009b\\u202e"/],
  ['slove', 2, /no subcommand "slove"/],
  ['serve --port 80a', 2, /^--port must be/],
])('"%s" ends with %i, and says %s', async (args, code, message, input) => {
  const ended = await command(args, { input, cwd });
  expect(ended).toMatchObject({ code, stderr: expect.stringMatching(message) });
  expect(ended.stderr).not.toMatch(/query|\n +at |^\//);
});

describe.each(SUBCOMMANDS)('$name', (subcommand) => {
  test('has every flag in its help', () => {
    const listed = [...helpOf(subcommand).matchAll(/^ {2}(?:-\w, )?(-[\w-]+)/gm)].map(([, flag]) => flag);
    const flags = Object.keys(subcommand.flags).map(flagName);
    const others = ['--help', '--version', ...(flags.includes('--plan') ? ['--no-plan'] : [])];
    expect(listed.sort()).toEqual([...flags, ...others].sort());
  });

  test.concurrent.each(subcommand.examples)('runs its example "%s"', async (example) => {
    const { code, stdout, stderr } = await command(example, { cwd });
    const [, file] = example.split(' -o ');
    expect([code, stderr]).toEqual([0, '']);
    expect(file === undefined ? stdout : readFileSync(`${cwd}/${file}`, 'utf8')).toMatch(/\d/);
  });
});

test.concurrent.each([
  ['split 7 9 -k 5', 'split 7 9 --parts 5'],
  ['solve 8 -k 3 --json', 'solve 8 -k 3 --format json'],
  ['solve 8 -k 3 -o -', 'solve 8 -k 3'],
  ['solve -V', '--version'],
])('"%s" is "%s"', async (...lines) => {
  const [short, long] = await Promise.all(lines.map((line) => command(line)));
  expect([short.code, short.stdout.split('"timing"')[0]]).toEqual([0, long.stdout.split('"timing"')[0]]);
});

describe('-o', () => {
  const folder = scratchFolder();
  const contentOf = (name) => readFileSync(`${folder}/${name}`, 'utf8');

  test.concurrent.each([
    ['a.CSV', 'csv'],
    ['a.svg', 'svg'],
    ['a.txt', 'text'],
    ['a', 'text'],
    ['a.out --format csv', 'csv'],
  ])('%s writes %s', async (flags, format) => {
    expect(await command(`solve 8 7 -k 3 -o ${flags}`, { cwd: folder })).toEqual({ code: 0, stdout: '', stderr: '' });
    expect(contentOf(flags.split(' ')[0])).toBe((await command(`solve 8 7 -k 3 --format ${format}`)).stdout);
  });

  test.concurrent.each([
    ['bad', 'solve 8 -k x', 2],
    ['infeasible', 'solve 10 -k 20 --kerf 1', 1],
    ['cut-off', 'batch', 2, gzipSync(FILES['instances.ndjson'].repeat(20_000)).subarray(0, -20)],
  ])('leaves an existing file alone, and no other behind, after %s input', async (name, args, code, input) => {
    writeFileSync(`${folder}/${name}`, 'old');
    expect(await command(`${args} -o ${name}`, { cwd: folder, input })).toMatchObject({ code, stdout: '' });
    expect([contentOf(name), readdirSync(folder).filter((each) => each.startsWith(name))]).toEqual(['old', [name]]);
  });

  test.concurrent('keeps the results of a batch in which an instance fails', async () => {
    const input = `${FILES['instances.ndjson']}nonsense\n`;
    expect(await command('batch -o some.json', { cwd: folder, input })).toMatchObject({ code: 2, stdout: '' });
    expect(JSON.parse(contentOf('some.json'))).toMatchObject({ solved: 1, failed: 1 });
  });

  test.concurrent('writes through a link, and keeps the permissions', async () => {
    writeFileSync(`${folder}/private`, 'old', { mode: 0o600 });
    symlinkSync('private', `${folder}/link`);
    await command('solve 8 -k 2 -o link', { cwd: folder });
    expect(contentOf('private')).toMatch(/^2 pieces of 4/);
    expect(lstatSync(`${folder}/link`).isSymbolicLink()).toBe(true);
    expect(statSync(`${folder}/private`).mode & 0o777).toBe(0o600);
  });
});

test.concurrent('a list too long for a plan still gets its summary', async () => {
  const { code, stdout, stderr } = await command('solve -k 3', { input: '5\n'.repeat(100_001) });
  expect([code, stdout.split('\n').length, stderr]).toEqual([
    0,
    5,
    expect.stringContaining('no plan for more than 100,000'),
  ]);
});

describe('batch', () => {
  const LINES = ['{"id":"a","sticks":[6],"k":2}', '', '{"sticks":[1],"k":5,"kerf":1}'];
  const resultsIn = (stdout) =>
    stdout
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line));

  test.concurrent.each([
    ['lines', LINES.join('\r\n'), 1],
    ['lines in UTF-16', ENCODINGS['UTF-16LE with a mark'](LINES.join('\n')), 1],
    ['JSON', `{\n "instances": [\n${LINES.filter(Boolean).join(',\n')}]}`, 1],
    ['a bare list', `\ufeff[\n${LINES.filter(Boolean).join(',\n')}]`, 1],
    ['lines, and a bad one', `${LINES.join('\n')}\nnonsense`, 2],
  ])('reads %s', async (_, input, code) => {
    const ended = await command('batch', { input });
    expect([ended.code, ...resultsIn(ended.stdout).slice(0, 2)]).toMatchObject([
      code,
      { index: 0, id: 'a', solution: { cutLength: { exact: '3' } } },
      { index: 1, error: { code: 'INFEASIBLE' } },
    ]);
  });

  test.concurrent('knows splits, and can answer in JSON', async () => {
    const { stdout } = await command('batch --format json', {
      input: '{"sticks":[7,9],"cuts":3}\n{"sticks":[0,4],"parts":2}',
    });
    expect(JSON.parse(stdout)).toMatchObject({
      results: [{ solution: { parts: 5 } }, { solution: { parts: 2 } }],
      solved: 2,
      failed: 0,
    });
  });

  test.concurrent('answers a line before the next has come', async () => {
    const child = spawn(process.execPath, [MAIN, 'batch']);
    const results = createInterface(child.stdout)[Symbol.asyncIterator]();
    for (const index of [0, 1]) {
      child.stdin.write(`${LINES[0]}\n`);
      expect(JSON.parse((await results.next()).value)).toMatchObject({ index, id: 'a' });
    }
    child.stdin.end();
    expect(await once(child, 'exit')).toEqual([0, null]);
  });

  test.concurrent('ends quietly when its reader leaves', async () => {
    const child = spawn(process.execPath, [MAIN, 'batch']);
    child.stdin.on('error', () => undefined).write(`${LINES[0]}\n`.repeat(20_000));
    child.stdout.once('data', () => child.stdout.destroy());
    expect(await Promise.all([text(child.stderr), once(child, 'exit')])).toEqual(['', [0, null]]);
  });
});

test.concurrent.each([
  ['solve 96 85 1/2 72 -k 3', ['96', '171/2', '72'], /"85 1\/2" was read as one length/],
  ['solve 1 1/2 1/3 -k 3', ['1', '1/2', '1/3'], /^$/],
  ['solve 8 ft 6 in 10 ft -k 3', ['102', '120'], /^$/],
  ['solve 2400 mm 1.8 m -k 3', ['2400', '1800'], /^$/],
  ['solve a:5 b:6 Total:11 -k 3', ['5', '6'], /^skipped argument 3: a total\n$/],
])('the arguments of "%s" are %j', async (args, lengths, note) => {
  const { stdout, stderr } = await command(`${args} --json --plan`);
  expect([JSON.parse(stdout).plan.map(({ length }) => length.exact), stderr]).toEqual([
    lengths,
    expect.stringMatching(note),
  ]);
});

test.concurrent('the flags of a choice settle its doubt, and --strict makes the doubt an error', async () => {
  const input = 'Precinct,Valid votes,Red,Blue\n1,306,200,106\n2,337,137,200\n';
  const args = 'apportion --seats 5 --method dhondt --format csv --strict';
  const refused = await command(args, { input });
  const [, flags] = /each column a party: (.*)/.exec(refused.stderr);
  expect([refused.code, flags]).toEqual([2, '--layout district-rows --no-districts']);
  expect(await command(`${args} ${flags}`, { input })).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('Red,337,3'),
  });
});

test.concurrent('votes as arguments get a warning where a point may set off thousands', async () => {
  const args = 'apportion A:36.412 B:912 --seats 5 --method dhondt --format csv';
  expect((await command(args)).stderr).toMatch(
    /^warning: Argument 1: "36.412".*\n.*--decimal point\n.*--decimal comma\n$/,
  );
  expect(await command(`${args} --decimal comma`)).toMatchObject({
    stderr: '',
    stdout: expect.stringContaining('A,36412,5'),
  });
});

test.concurrent('where files are cut, CSV has no row for an empty one, and the command says so', async () => {
  const { stderr } = await command('split --parts 2 --span --format csv', { input: '5\ta.txt\n0\tb.txt\n7\tc.txt\n' });
  expect(stderr).toBe('1 empty entry is in no part.\n');
});
