import type { Choice } from '../../../base/errors.js';
import { quote } from '../../../base/text.js';
import { MOST_OFFERED } from '../../../tables/audit/no-column.js';
import type { BareShapes } from '../../../tables/guess/no-header.js';
import { isSplit, type Shape } from '../../../tables/guess/sample.js';
import type { Row } from '../../../tables/layout/layout.js';
import { isRoundedSize, ROUNDED_SIZES } from '../../../tables/read/cell-faults.js';
import type { Rows } from '../../../tables/read/rows.js';
import { isNumber } from '../../../tables/text/cells.js';

/** `du -h` prints 1.5M before a name, which reads as metres. */
export function doubtRoundedSizes({ layout, report }: Rows): void {
  const [first = ''] = layout.amounts[0].values;
  if (!layout.used.label || !isRoundedSize(first)) return;
  report.ask({
    kind: 'rounded-sizes',
    cause: `${quote(first)} was read as metres. ${ROUNDED_SIZES}`,
    choices: [{ means: 'they are metres', set: { header: 'none' } }],
    row: layout.data[0].number,
  });
}

/** In `120 950 9000 a.txt`, as `wc` and `ls -li` print, the first number need not be the size. `01` is part of a name. */
export function doubtNumbersInNames({ layout, report }: Rows): void {
  const { dialect, used, data, amounts } = layout;
  const names = dialect.delimiter === ' ' ? used.label?.values : undefined;
  if (!names?.every((name) => /(^| )(0|[1-9]\d*) /.test(name))) return;
  const words = data[0].cells.join(' ').split(/ +/).slice(0, MOST_OFFERED);
  const choices = words.flatMap((word, at): Choice[] => {
    const column = at > 0 && { delimiter: 'space', lengthColumn: String(at + 1), countColumn: 'none' };
    return isNumber(word) ? [{ means: `${word} is the length`, set: { header: 'none', ...column } }] : [];
  });
  report.ask({
    kind: 'length-column',
    cause: `Each line has several numbers, and the first, such as ${amounts[0].values[0]}, may not be the length.`,
    choices,
    row: data[0].number,
    isFatal: names.every((name) => /^\d+ /.test(name)),
  });
}

/** What `du` and `wc` print: a size, and then a name that may hold anything. */
export function asFileSizes(shapes: BareShapes): Shape | undefined {
  const { sampler, samples } = shapes;
  const delimiter = samples.some((sample) => sample.dialect.delimiter === '\t' && isSplit(sample)) ? '\t' : ' ';
  if (sampler.by(delimiter) === undefined) return undefined;
  const sample = shapes.withoutComments(sampler.take({ delimiter, lastCell: 1 }));
  const isSize = ({ cells }: Row): boolean =>
    /^\d+([.,]\d)?[KMGTP]?$/.test(cells[0]) && /^[^\t]+$/.test(cells[1] ?? '');
  const isFile = ({ cells }: Row): boolean => /^\.?\/|\p{L}\/|\/\p{L}|\.\p{L}\w{0,7}$|^total$/u.test(cells[1]);
  return sample.rows.every(isSize) && sample.rows.some(isFile)
    ? { sample, places: { length: 0, label: 1 } }
    : undefined;
}
