import { LIMITS } from '../../base/limits.js';
import { grown } from '../../numbers/typed-arrays.js';
import { type NumberFormat, numberFormatOf } from './number-format.js';
import { Meter } from './refusals.js';
import { unescaped } from './strings.js';
import { decodeEntities, visit } from './xml.js';
import type { Zip } from './zip.js';

const range = (first: number, last: number): number[] =>
  Array.from({ length: last - first + 1 }, (_, at) => first + at);

/**
 * The formats that a workbook gives by number alone (ECMA-376, 18.8.30), under a code that reads the same. 27 to 36
 * and those from 50 are East Asian and Thai. All that are missing here read as General.
 */
const BUILT_IN: Readonly<Record<string, number[]>> = {
  '0%': [9, 10, 67, 68],
  '# ?/?': [12, 69],
  '# ??/??': [13, 70],
  'y-m-d': [...range(14, 17), ...range(27, 31), ...range(34, 36), ...range(50, 58), ...range(71, 74), 81],
  'h:m': [...range(18, 21), 32, 33, 45, 47, 75, 76, 78, 80],
  'y-m-d h:m': [22, 77],
  '[h]:m': [46, 79],
};

const builtIn = (id: number): string => Object.keys(BUILT_IN).find((code) => BUILT_IN[code].includes(id)) ?? 'General';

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
