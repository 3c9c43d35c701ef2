import { LIMITS } from '../../base/limits.js';
import { grown } from '../../numbers/typed-arrays.js';
import { type NumberFormat, numberFormatOf } from './number-format.js';
import { Meter } from './refusals.js';
import { unescaped } from './strings.js';
import { decodeEntities, visit } from './xml.js';
import type { Zip } from './zip.js';

/**
 * The formats that a workbook gives by number alone (ECMA-376, 18.8.30), as ranges of numbers with a code that reads
 * the same. 27 to 36 and those from 50 are East Asian and Thai. All that are missing here read as General.
 */
const BUILT_IN: readonly [first: number, last: number, code: string][] = [
  [9, 10, '0%'],
  [12, 12, '# ?/?'],
  [13, 13, '# ??/??'],
  [14, 17, 'y-m-d'],
  [18, 21, 'h:m'],
  [22, 22, 'y-m-d h:m'],
  [27, 31, 'y-m-d'],
  [32, 33, 'h:m'],
  [34, 36, 'y-m-d'],
  [45, 45, 'h:m'],
  [46, 46, '[h]:m'],
  [47, 47, 'h:m'],
  [50, 58, 'y-m-d'],
  [67, 68, '0%'],
  [69, 69, '# ?/?'],
  [70, 70, '# ??/??'],
  [71, 74, 'y-m-d'],
  [75, 76, 'h:m'],
  [77, 77, 'y-m-d h:m'],
  [78, 78, 'h:m'],
  [79, 79, '[h]:m'],
  [80, 80, 'h:m'],
  [81, 81, 'y-m-d'],
];

const builtIn = (id: number): string => BUILT_IN.find(([first, last]) => first <= id && id <= last)?.[2] ?? 'General';

/** The number format of a cell's style. A format is parsed when a cell first uses it. */
export type Styles = (style: number) => NumberFormat;

export async function readStyles(zip: Zip, part: string, meter: Meter, isFrom1904: boolean): Promise<Styles> {
  const codes = new Map<number, string>();
  let ids = new Uint32Array(64);
  let count = 0;
  if (zip.has(part)) {
    // Conditional formats and named styles have elements of the same names under other parents.
    await visit(zip, part, meter, (name, parent, attributes) => {
      if (name === 'numFmt' && parent === 'numFmts') {
        const { numFmtId, formatCode } = attributes();
        if (formatCode !== undefined) codes.set(Number(numFmtId), formatCode);
      } else if (name === 'xf' && parent === 'cellXfs') {
        if (count === ids.length) ids = grown(ids, 2 * count);
        ids[count++] = Number(attributes().numFmtId);
      }
    });
  }
  const formats = new Map<number, NumberFormat>();
  const parsed = new Meter("The number of characters in the cells' number formats", LIMITS.workbookFormatCharacters);
  return (style) => {
    const id = ids[style] ?? 0;
    let format = formats.get(id);
    if (format === undefined) {
      const code = codes.get(id) || builtIn(id);
      parsed.add(code.length);
      format = numberFormatOf(unescaped(decodeEntities(code)), isFrom1904);
      formats.set(id, format);
    }
    return format;
  };
}
