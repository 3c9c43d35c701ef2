import { crc32, deflateRawSync } from 'node:zlib';

const MAIN = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"';
const OFFICE = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
const PACKAGE = 'http://schemas.openxmlformats.org/package/2006';
const MEDIA = 'application/vnd.openxmlformats-officedocument.spreadsheetml';

const escaped = (text) => text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);

/** Little-endian fields, each as `[bytes, value]`. */
function fields(...list) {
  return Buffer.concat(
    list.map(([size, value]) => {
      const field = Buffer.alloc(size);
      field.writeUIntLE(value, 0, Math.min(size, 6));
      return field;
    }),
  );
}

/** A zip file of named texts or buffers. With `zip64`, sizes and offsets stand in its 64-bit fields. */
export function zipOf(parts, { stored = false, zip64 = false, deflate = deflateRawSync } = {}) {
  const [files, directory] = [[], []];
  const narrow = (value) => [4, zip64 ? 0xffffffff : value];
  let offset = 0;
  for (const [path, content] of Object.entries(parts)) {
    const [name, bytes] = [Buffer.from(path), Buffer.from(content)];
    const packed = stored ? bytes : deflate(bytes);
    const extra = zip64 ? fields([2, 1], [2, 24], [8, bytes.length], [8, packed.length], [8, offset]) : fields();
    const header = Buffer.concat([
      fields([2, zip64 ? 45 : 20], [2, 0x800], [2, stored ? 0 : 8], [4, 0x210000], [4, crc32(bytes)]),
      fields(narrow(packed.length), narrow(bytes.length), [2, name.length], [2, extra.length]),
    ]);
    files.push(Buffer.concat([fields([4, 0x04034b50]), header, name, extra, packed]));
    directory.push(
      Buffer.concat([fields([4, 0x02014b50], [2, 45]), header, fields([10, 0], narrow(offset)), name, extra]),
    );
    offset += files.at(-1).length;
  }
  const listed = Buffer.concat(directory);
  const [count, size] = [directory.length, listed.length];
  const end64 = Buffer.concat([
    fields([4, 0x06064b50], [8, 44], [2, 45], [2, 45], [8, 0], [8, count], [8, count], [8, size], [8, offset]),
    fields([4, 0x07064b50], [4, 0], [8, offset + size], [4, 1]),
  ]);
  const end = fields([4, 0x06054b50], [4, 0], [2, count], [2, count], narrow(size), narrow(offset), [2, 0]);
  return Buffer.concat([...files, listed, zip64 ? end64 : fields(), end]);
}

/** The place of a key in a Map that numbers its keys as they come. */
const numberIn = (map, key) => map.get(key) ?? map.set(key, map.size).get(key);

function cellOf(cell, place, { strings, formats }) {
  if (cell === null) return '';
  const { value, format, formula, xml } = typeof cell === 'object' ? cell : { value: cell };
  const start = `<c r="${place}"${format === undefined ? '' : ` s="${numberIn(formats, format)}"`}`;
  if (xml !== undefined) return `${start}${xml}</c>`;
  const f = formula === undefined ? '' : `<f>${escaped(formula)}</f>`;
  if (value === undefined) return `${start}>${f}</c>`;
  if (typeof value === 'number') return `${start}>${f}<v>${value}</v></c>`;
  if (typeof value === 'boolean') return `${start} t="b">${f}<v>${Number(value)}</v></c>`;
  return f
    ? `${start} t="str">${f}<v>${escaped(value)}</v></c>`
    : `${start} t="s"><v>${numberIn(strings, value)}</v></c>`;
}

function sheetOf({ rows, hiddenRows = [], merges = [], after = '' }, shared) {
  const rowOf = (cells, at) => {
    const xml = cells.map((cell, column) => cellOf(cell, String.fromCharCode(65 + column) + (at + 1), shared));
    return `<row r="${at + 1}"${hiddenRows.includes(at + 1) ? ' hidden="1"' : ''}>${xml.join('')}</row>`;
  };
  const data = Array.isArray(rows) ? rows.map(rowOf).join('') : rows;
  const merged = merges.map((range) => `<mergeCell ref="${range}"/>`).join('');
  return `<worksheet ${MAIN}><sheetData>${data}</sheetData>${after}${merged && `<mergeCells>${merged}</mergeCells>`}</worksheet>`;
}

function stylesOf(formats) {
  const idOf = (format, at) => (typeof format === 'number' ? format : 164 + at);
  const codes = formats.map((code, at) =>
    typeof code === 'number' ? '' : `<numFmt numFmtId="${idOf(code, at)}" formatCode="${escaped(code)}"/>`,
  );
  const styles = formats.map((format, at) => `<xf numFmtId="${idOf(format, at)}" applyNumberFormat="1"/>`);
  return `<styleSheet ${MAIN}><numFmts>${codes.join('')}</numFmts><cellXfs>${styles.join('')}</cellXfs></styleSheet>`;
}

function relationshipsOf(list) {
  const each = list.map(
    ([kind, target], at) => `<Relationship Id="r${at}" Type="${OFFICE}/${kind}" Target="${target}"/>`,
  );
  return `<Relationships xmlns="${PACKAGE}/relationships">${each.join('')}</Relationships>`;
}

/**
 * The parts of an .xlsx file, by their names. The sheets are `xl/worksheets/sheet1.xml` and so on.
 * - A sheet is its rows, or `{ rows, hiddenRows: [3], merges: ['A2:A3'], state: 'hidden', kind: 'chartsheet', after }`,
 *   where `after` is XML to follow the rows. The rows are lists of cells, or their XML.
 * - A cell is null, a number, a text, a boolean, or `{ value, formula, format }`. A format is a code such as `0 "ft"`,
 *   or the number of a built-in one. `{ xml }` gives all of a cell that follows its reference and style.
 */
export function partsOf(sheets, { fullCalcOnLoad = false, date1904 = false } = {}) {
  const shared = { strings: new Map(), formats: new Map([[0, 0]]) };
  const list = Object.entries(sheets).map(([name, sheet], at) => ({
    name,
    path: `worksheets/sheet${at + 1}.xml`,
    ...(sheet.rows === undefined ? { rows: sheet } : sheet),
  }));
  const worksheets = list.map((sheet) => [`xl/${sheet.path}`, sheetOf(sheet, shared)]);
  const tabs = list.map(
    ({ name, state = 'visible' }, at) =>
      `<sheet name="${escaped(name)}" sheetId="${at + 1}" state="${state}" r:id="r${at}"/>`,
  );
  const related = [
    ...list.map(({ kind = 'worksheet', path }) => [kind, path]),
    ['styles', 'styles.xml'],
    ['sharedStrings', 'sharedStrings.xml'],
  ];
  const types = [['sheet.main', 'workbook.xml'], ...related].map(
    ([kind, path]) => `<Override PartName="/xl/${path}" ContentType="${MEDIA}.${kind}+xml"/>`,
  );
  const strings = [...shared.strings.keys()].map((text) => `<si><t xml:space="preserve">${escaped(text)}</t></si>`);
  return {
    '[Content_Types].xml': `<Types xmlns="${PACKAGE}/content-types"><Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>${types.join('')}</Types>`,
    '_rels/.rels': relationshipsOf([['officeDocument', 'xl/workbook.xml']]),
    'xl/workbook.xml': `<workbook ${MAIN} xmlns:r="${OFFICE}"><workbookPr date1904="${date1904}"/><sheets>${tabs.join('')}</sheets><calcPr fullCalcOnLoad="${fullCalcOnLoad}"/></workbook>`,
    'xl/_rels/workbook.xml.rels': relationshipsOf(related),
    'xl/styles.xml': stylesOf([...shared.formats.keys()]),
    'xl/sharedStrings.xml': `<sst ${MAIN}>${strings.join('')}</sst>`,
    ...Object.fromEntries(worksheets),
  };
}

/** An .xlsx file of the sheets that `partsOf` describes. */
export const workbookOf = (sheets, options) => zipOf(partsOf(sheets, options));
