import { chmodSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { AWKWARD_NAMES, inBytes, makeAwkwardFolder } from '../support/awkward-folder.js';
import { command } from '../support/command.js';
import { scratchFolder } from '../support/shell.js';

const cwd = scratchFolder();
makeAwkwardFolder(`${cwd}/d`);
for (const folder of ['two/in', 'none', '2024', 'out']) mkdirSync(`${cwd}/${folder}`, { recursive: true });
writeFileSync(`${cwd}/two/a`, 'a'.repeat(3000));
writeFileSync(`${cwd}/two/in/b`, 'b'.repeat(500));

const split = (args, input) => command(`split ${args}`, { cwd, input, encoding: 'latin1' });
const answerOf = async (args, input) => JSON.parse((await command(`split ${args} --json`, { cwd, input })).stdout);
const namesIn = (list) => list.split('\0').slice(0, -1);
const FILES = [...AWKWARD_NAMES, 'empty', 'hard'].map((name) => `d/${name}`);
const ALL = [...FILES, 'd/a/nothing', 'd/link', 'd/dangling', 'd/pipe'].sort();

describe.concurrent('a folder', () => {
  test('has all that is in it listed, in the order of the bytes', async () => {
    const { stdout, stderr } = await split('d -k 1 --whole --shard 1 -z');
    expect([namesIn(stdout), stderr]).toEqual([ALL, '']);
  });

  test('has each entry in one list, which is the same as its shard', async () => {
    await split('d/ -k 3 --reorder -z --lists out/all');
    const lists = [1, 2, 3].map((shard) => readFileSync(`${cwd}/out/all${shard}`, 'latin1'));
    expect(lists.flatMap(namesIn).sort()).toEqual(ALL);
    expect((await split('d -k 3 --reorder -z --shard 2')).stdout).toBe(lists[1]);
  });

  test('has only its plain files cut, and the rest reported', async () => {
    const { stdout, stderr } = await split('d -k 99 --json --plan');
    expect([JSON.parse(stdout).plan.length, JSON.parse(stdout).emptyEntries]).toEqual([FILES.length, 1]);
    expect(stderr).toMatch(
      /empty folders.*"d\/a\/nothing".*\n.*symbolic links.*"d\/dangling" and "d\/link".*\n.*"d\/pipe"/,
    );
  });

  test('gives names that are not UTF-8 as valid JSON, with a warning', async () => {
    const { stdout, stderr } = await split('d -k 2 --whole --json --plan');
    expect(new TextDecoder('utf-8', { fatal: true }).decode(inBytes(stdout))).toContain('"d/caf\ufffd"');
    expect(stderr).toMatch(/^warning: Some names are not UTF-8/);
  });

  test('has sizes in bytes, whatever the unit of the answer', async () => {
    expect(await answerOf('two -k 1 --whole')).toMatchObject({ partLength: { value: 3500 }, unit: 'B' });
    expect(await answerOf('two -k 1 --whole --unit kB')).toMatchObject({ partLength: { value: 3.5 }, unit: 'kB' });
  });

  test.each([
    ['two d/a.txt none', 'two/a two/in/b d/a.txt none', /^$/],
    ['two/in two ./two two/a', 'two/a two/in/b', /given again: "two\/in", "\.\/two" and "two\/a"/],
    ['d/link', 'd/link/b d/link/nothing', /^$/],
    ['d/link two/in', 'd/link two/in/b', /followed only if \/ ends them: "d\/link"/],
    ['d/link/ two/in', 'd/link/b d/link/nothing two/in/b', /^$/],
  ])('among "%s" lists %s', async (operands, names, note) => {
    const { stdout, stderr } = await split(`${operands} -k 1 --whole --shard 1`);
    expect([stdout.trim().replaceAll('\n', ' '), stderr]).toEqual([names, expect.stringMatching(note)]);
  });

  test('with a number for a name is pointed out', async () => {
    expect((await split('2024 -k 2')).stderr).toMatch('For the folder, write ./2024');
  });

  // Root may read every folder.
  test('that cannot be read is an error', async () => {
    const own = `${cwd}/locked`;
    mkdirSync(`${own}/in`, { recursive: true });
    chmodSync(cwd, 0o755);
    chmodSync(`${own}/in`, 0);
    const ended = await command(['split', own, '-k', '1'], process.getuid() === 0 ? { uid: 65534 } : {});
    chmodSync(`${own}/in`, 0o700);
    expect(ended).toMatchObject({ code: 2, stderr: `Cannot read "${own}/in": permission is denied.\n` });
  });
});

describe.concurrent('lists', () => {
  test('beyond the last file are empty', async () => {
    expect(await split('two -k 3 --reorder --shard 3')).toEqual({ code: 0, stdout: '', stderr: '' });
    const { stdout } = await split('two -k 3 --reorder --lists out/few');
    expect([1, 2, 3].map((shard) => readFileSync(`${cwd}/out/few${shard}`, 'utf8'))).toEqual([
      'two/a\n',
      'two/in/b\n',
      '',
    ]);
    expect(stdout).toMatch(/^2 parts of at most 3000 B\noptimal\n/);
    expect((await split('two -k 2 --reorder --lists out/few')).stderr).toMatch('"out/few3" exists');
  });

  test('are as many as a limit on the size needs', async () => {
    await split('two --max-length 3kB --whole --lists out/by-size');
    expect([2, 3].map((shard) => existsSync(`${cwd}/out/by-size${shard}`))).toEqual([true, false]);
  });

  test.each([
    ['a name with a line end', 'd', () => undefined],
    ['a folder in the place of one', 'two', (prefix) => mkdirSync(`${prefix}2`)],
  ])('are not written at all after %s', async (_, operand, prepare) => {
    const folder = `${cwd}/out/${operand}`;
    mkdirSync(folder);
    writeFileSync(`${folder}/1`, 'old');
    prepare(`${folder}/`);
    const before = readdirSync(folder);
    expect((await split(`${operand} -k 3 --reorder --lists ${folder}/`)).code).toBe(2);
    expect([readdirSync(folder), readFileSync(`${folder}/1`, 'utf8')]).toEqual([before, 'old']);
  });

  test('of a shard may go to a file of any name', async () => {
    await split('two -k 1 --whole --shard 1 -o out/own.list');
    expect(readFileSync(`${cwd}/out/own.list`, 'utf8')).toBe('two/a\ntwo/in/b\n');
  });

  const literal = (names, end) => inBytes(names.map((name, at) => `${at}\t${name}${end}`).join(''));
  const ONE_LINE = AWKWARD_NAMES.filter((name) => !/[\n\r]/.test(name));

  test.each([
    ['--literal -z', literal(AWKWARD_NAMES, '\0'), `${AWKWARD_NAMES.join('\0')}\0`],
    ['-z', literal(AWKWARD_NAMES, '\0'), `${AWKWARD_NAMES.join('\0')}\0`],
    ['--literal', literal(ONE_LINE, '\n'), `${ONE_LINE.join('\n')}\n`],
    ['--literal --repeats add', inBytes('1\t\xe9\n2\t\xe8\n3\t\xe9'), '\xe9\n\xe8\n'],
    ['-z', 'File,Size\n"a ""b""",5\n@c,0\n', 'a "b"\0@c\0'],
    ['--unit B', '{"a": "1 kB"}', 'a\n'],
    ['--no-literal', '5\ta.txt \n', 'a.txt\n'],
    ['--unit B', '5\t@scope/x\r\n0\t=y\r\n5\ttotal\r\n', '@scope/x\n=y\n'],
    ['--unit B', '[{"length": 1, "label": "\\u0041\\\\"}, {"length": 1, "count": 0}]', 'A\\\n'],
  ])('with "%s" have the names as they were given: %#', async (flags, input, stdout) => {
    expect(await split(`-k 1 --whole --shard 1 ${flags}`, input)).toMatchObject({ code: 0, stdout });
  });
});

describe.concurrent('durations, as pytest-split stores them', () => {
  const long = `test_b.py::test[${'x'.repeat(300)}]`;
  const input = JSON.stringify(
    { parts: 0.30000000000000004, 'test_a.py::test["é"]': 0.1, [long]: 0.2, c: 4e-17 },
    null,
    4,
  );

  test('are added exactly', async () => {
    expect(await answerOf('-k 2 --reorder', input)).toMatchObject({
      partLength: { value: 0.30000000000000004 },
      optimal: true,
    });
  });

  test('keep their names', async () => {
    const { stdout } = await command('split -k 2 --reorder --shard 2', { input });
    expect(stdout).toBe(`test_a.py::test["é"]\n${long}\nc\n`);
  });
});

test.concurrent.each([
  ['two -k 2 --shard 1', /Add --reorder, or --whole/],
  ['-k 2 --span --lists out/x', /Add --reorder, or --whole/, '5\ta.txt'],
  ['two -k 2 --whole --shard 0', /^--shard: .*1 or more/],
  ['two -k 2 --whole --shard 3', /^--shard: Give a number from 1 to 2/],
  ['two -k 2 --whole --shard 1 --json', /prints only names/],
  ['two -k 2 --whole --lists nowhere/x', /its folder does not exist/],
  ['two -k 2 --where a:b', /--where is for tables, and this input is a folder/],
  ['two twoo -k 2', /Cannot read "twoo": there is no such file/],
  ['none -k 2 --whole', /no files in "none"/],
  ['d -k 9 --whole --shard 1', /has a line end\. Add -z/],
  ['5 7 -k 1 --whole --shard 1', /^Argument 1: This entry has no name/],
  ['5 7 -k 2 --literal', /not for arguments/],
  ['-k 1 --whole --shard 1 --group-column 2', /not of each group/, '5\ta'],
  ['-k 1 --whole --shard 1 --literal', /"a\\r" has a line end.*Windows, leave out --literal/, '5\ta\r\n'],
  ['-k 1 --whole --shard 1 -z', /zero byte/, '{"a\\u0000": 1}'],
  ['-k 1 --whole --shard 1', /not valid Unicode/, '{"\\udce9": 1}'],
  ['-k 1 --whole --shard 1', /read as "a.txt".*\n.*: --literal\n.*: --no-literal\n$/, '5\ta.txt \n'],
  ['-k 1 --whole --shard 1', /read as "a"/, '5\t"a"\n6\tb.txt\n'],
  ['-k 1 --whole --shard 1', /^Row 2.*the encoding differ/, inBytes('6\tb.txt\n5\tcaf\xe9.txt\n')],
  ['-k 2', /: --literal -z\n$/, '5\ta\0'],
  ['-k 2 --literal', /with -z/, '5\ta\0'],
  ['-k 2 --literal -z', /this list has none/, '5\ta\n6\tb\n'],
  ['-k 2', /^"b", in the input: "-1" is negative/, '{"a": 1, "b": -1}'],
  ['-k 2', /list is empty/, '{}'],
  ['-k 2', /"a" is given twice/, '{"a": 1, "a": 2}'],
  ['-k 2', /4,097; the maximum is 4,096/, `{"${'a'.repeat(4097)}": 1}`],
  ['-k 2', /no field "prats"/, '{"prats": 2, "sticks": [5]}'],
])('"split %s" is refused with %s', async (args, message, input) => {
  expect(await split(args, input)).toEqual({ code: 2, stdout: '', stderr: expect.stringMatching(message) });
});
