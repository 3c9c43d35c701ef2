import { posix } from 'node:path';
import { quote } from '../../base/text.js';
import { asBuffer } from '../../request/encoding.js';
import type { Sheet } from '../text/sheet.js';
import { readSheet, type Workbook } from './read-sheet.js';
import { damaged, type Meter, mostInHeap, mostUnpacked, noWorkbook, unpackedBytes } from './refusals.js';
import { metersFor } from './sheet-text.js';
import { SharedStrings, unescaped } from './strings.js';
import { readStyles } from './styles.js';
import { type Attributes, decodeEntities, isTrue, localName, visit } from './xml.js';
import { Zip } from './zip.js';

export interface NamedSheet {
  readonly name: string;
  readonly isHidden: boolean;
  /**
   * The sheet as CSV, so that one reader serves both. With `mostRows`, only that many rows that hold anything are
   * unpacked, and merges, which a sheet lists last, may be missing.
   */
  open(mostRows?: number): Promise<Sheet>;
}

interface Relationship {
  /** The last word of its type, such as `worksheet`, which strict and transitional OOXML share. */
  readonly kind: string;
  readonly part: string;
}

/**
 * The worksheets of an .xlsx file, in the order of their tabs. None is unpacked until it is opened.
 *
 * Libraries for whole workbooks hide number formats, hidden rows or formulas, fail on XML prefixes or chart sheets, or
 * hold every cell in memory. So this reader is our own, on yauzl and saxen.
 */
export async function readWorkbook(bytes: Uint8Array): Promise<NamedSheet[]> {
  const zip = await Zip.open(asBuffer(bytes));
  const meter = unpackedBytes(mostInHeap());
  const main = partOfKind(await relationshipsOf(zip, '', meter), 'officeDocument') ?? 'xl/workbook.xml';
  if (!zip.has(main) || main.endsWith('.bin')) throw noWorkbook();
  const related = await relationshipsOf(zip, main, meter);
  const { tabs, isFrom1904, asksForRecalculation } = await readContents(zip, main, related, meter);
  const mostBytes = mostUnpacked(bytes.length);
  const workbook: Workbook = {
    zip,
    strings: new SharedStrings(zip, partOfKind(related, 'sharedStrings') ?? 'xl/sharedStrings.xml', mostBytes),
    styles: await readStyles(zip, partOfKind(related, 'styles') ?? 'xl/styles.xml', meter, isFrom1904),
    asksForRecalculation,
    mostBytes,
    previewMeters: metersFor(mostBytes),
  };
  return [...tabs].map(([{ part }, tab]) => ({ ...tab, open: (mostRows) => readSheet(workbook, part, mostRows) }));
}

const partOfKind = (related: ReadonlyMap<string, Relationship>, wanted: string): string | undefined =>
  [...related.values()].find(({ kind }) => kind === wanted)?.part;

/** The relationships of a part (a file within the zip), by their ids. The source `''` stands for the zip as a whole. */
async function relationshipsOf(zip: Zip, source: string, meter: Meter): Promise<Map<string, Relationship>> {
  const { dir, base } = posix.parse(source);
  const list = posix.join(dir, '_rels', `${base}.rels`);
  const related = new Map<string, Relationship>();
  if (!zip.has(list)) return related;
  await visit(zip, list, meter, (name, _, attributes) => {
    if (name !== 'Relationship') return;
    const { Id = '', Type = '', Target = '' } = attributes();
    const target = decodeEntities(Target).replaceAll('\\', '/');
    related.set(Id, { kind: posix.basename(Type), part: posix.resolve('/', dir, target).slice(1) });
  });
  return related;
}

/** Finds the attribute `id` under any prefix. Nearly all programs write `r:id`, but the standard allows others. */
const relationshipIdIn = (attributes: Attributes): string =>
  Object.entries(attributes).find(([name]) => localName(name) === 'id')?.[1] ?? '';

async function readContents(zip: Zip, main: string, related: ReadonlyMap<string, Relationship>, meter: Meter) {
  const tabs = new Map<Relationship, Omit<NamedSheet, 'open'>>();
  const contents = { tabs, isFrom1904: false, asksForRecalculation: false };
  await visit(zip, main, meter, (element, parent, attributes) => {
    if (parent === '' && element !== 'workbook') throw noWorkbook();
    if (element === 'workbookPr') contents.isFrom1904 ||= isTrue(attributes().date1904);
    if (element === 'calcPr') contents.asksForRecalculation = isTrue(attributes().fullCalcOnLoad);
    if (element !== 'sheet' || parent !== 'sheets') return;
    const { name: written = '', state } = attributes();
    const name = unescaped(decodeEntities(written));
    const isHidden = state === 'hidden' || state === 'veryHidden';
    const id = relationshipIdIn(attributes());
    const relationship = related.get(id);
    // A macro module that was converted from .xls is a hidden sheet without a part.
    if (relationship === undefined && !isHidden) throw damaged(`the sheet ${quote(name)} is missing`);
    if (relationship?.kind === 'worksheet' && !tabs.has(relationship)) tabs.set(relationship, { name, isHidden });
  });
  return contents;
}
