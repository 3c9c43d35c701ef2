import { counted, formatCount } from '../../base/text.js';
import { fromQuantity, type Quantity, toQuantity } from '../../numbers/lowest-terms.js';
import { formatShort, printLength, printMeasure } from '../../numbers/notation/print-length.js';
import { convert, isBytes, UNITS, type Unit } from '../../numbers/notation/units.js';
import { excess, ONE } from '../../numbers/ratio.js';
import type { Shard, Split, SplitRow } from '../../questions/split/schema.js';
import { distanceFromBest, inNoPart } from '../../questions/split/wording.js';
import { numberColumns, tableOf } from '../common/elements.js';
import { askForGroups, type Field, type TabKind, unitField } from '../common/tab.js';
import { asDecimal, askForPlan, MOST_ROWS, noteOnRows } from '../common/view.js';

const GOALS = { parts: 'the number of parts', maxLength: 'the size of a part', cuts: 'the number of cuts' };

const goalField = (name: keyof typeof GOALS, label: string, own: Partial<Field>): Field => ({
  name,
  label,
  appliesTo: ({ goal }) => goal === name,
  ...own,
});

export const splitTab: TabKind = {
  purpose: 'Split files or ranges into parts, the largest as small as it can be.',
  list: {
    label: 'What to split',
    hint: 'One a line, as `events.log: 700 MiB`, or the output of `du -b`.',
    sample: 'orders.csv: 1500 MiB\nevents.log: 700 MiB\nusers.csv: 260 MiB',
  },
  fields: [
    { name: 'goal', label: 'Limit', menu: GOALS, isWide: true },
    goalField('parts', 'Most parts', { sample: '8', inputMode: 'numeric' }),
    goalField('maxLength', 'Largest part', { bareUnit: 'list' }),
    goalField('cuts', 'Most cuts', { inputMode: 'numeric' }),
    unitField(UNITS),
    {
      name: 'holds',
      label: 'A part holds',
      menu: {
        '': 'a piece of one file',
        span: 'pieces of several files, in order',
        whole: 'whole files only, in order',
        reorder: 'whole files only, in any order',
      },
      isWide: true,
    },
    {
      name: 'step',
      label: 'Cut at multiples of',
      placeholder: 'any size',
      bareUnit: 'tape',
      isWide: true,
      appliesTo: ({ holds }) => holds !== 'whole' && holds !== 'reorder',
    },
  ],
  more: [],
  fileName: 'parts',
  requestOf: ({ goal: _, holds, ...fields }) => ({
    path: 'split',
    listing: 'sizes',
    fields: { ...fields, ...(holds && { [holds]: 'true' }) },
  }),
  demandOf: ({ goal }) => goal,
  inFormTerms({ span, whole, reorder, ...set }) {
    const goal = Object.keys(GOALS).find((name) => set[name]);
    const ways = Object.entries({ reorder, whole, span }).filter(([, value]) => value !== undefined);
    const [holds = null] = ways.find(([, value]) => value) ?? [];
    return { ...set, ...(goal && { goal }), ...(ways.length > 0 && { holds }) };
  },
  offerFor({ units, entries, table }) {
    const areSizes = table && !table.columns.end && entries.every(({ amount }) => !amount.includes('/'));
    const choices = [
      { means: 'the sizes are in bytes', set: { unit: 'B' } },
      { means: 'the sizes are in KiB, as from du -k', set: { unit: 'KiB' } },
    ];
    return areSizes && units.length === 0 ? { detail: 'These sizes have no unit.', choices } : undefined;
  },

  async viewOf({ questionOf, size }, fields, signal) {
    const [answer, planned] = await askForPlan<Split>(questionOf(fields), size, signal);
    const { partLength, parts, cuts, lowerBound, emptyEntries, unit, plan, shards } = answer;
    const isInclusive = planned.question.query.get('ends') === 'inclusive';
    const areWhole = Boolean(fields.whole || fields.reorder);
    const headline = printSize(partLength, unit);
    const inBytes = unit !== undefined && unit !== 'B' && isBytes(unit);
    const exactly = inBytes ? `${printOffset(partLength, unit)} bytes` : printMeasure(fromQuantity(partLength), unit);
    const decimal = asDecimal(partLength, unit);
    const hasFractions = unit === undefined && !fields.step && !areWhole && partLength.exact.includes('/');
    const advice = hasFractions ? 'For cuts at whole numbers, cut at multiples of 1.' : '';
    const empty = emptyEntries === undefined ? '' : `${inNoPart(emptyEntries)}.`;
    return {
      ...planned,
      unit,
      title: `${counted(parts, 'part')}, none larger than`,
      headline,
      smallPrint: [inBytes || headline.includes('≈') ? `Exactly ${exactly}.` : decimal, advice, empty]
        .filter(Boolean)
        .join(' '),
      facts: {
        Parts: formatCount(parts),
        Cuts: !lowerBound && formatCount(cuts),
        Step: fields.step,
        'Largest part': lowerBound && distanceFromBest(fromQuantity(partLength), fromQuantity(lowerBound)),
      },
      description: 'The parts, to scale',
      tables: shards ? rangesTable(shards, unit, isInclusive) : plan ? [partsTable(plan, unit)] : [],
    };
  },

  async compare({ questionOf }, fields, by, signal) {
    const figuresOf = ({ parts, partLength, unit }: Split): string[] => [
      formatCount(parts),
      printSize(partLength, unit),
    ];
    const groups = await askForGroups(questionOf(fields, 'split/batch', by), figuresOf, signal);
    return { heads: ['Parts', 'Largest part'], groups };
  },
};

const printSize = (size: Quantity, unit: Unit | undefined): string =>
  printMeasure(fromQuantity(size), unit, formatShort);

/** An offset in a file is shown in bytes, whatever the unit of the sizes, because programs seek by bytes. */
const printOffset = (offset: Quantity, unit: Unit | undefined): string =>
  unit && isBytes(unit)
    ? printLength(convert(fromQuantity(offset), unit, 'B'))
    : printMeasure(fromQuantity(offset), unit);

function partsTable(plan: readonly SplitRow[], unit: Unit | undefined): HTMLElement {
  const hasCounts = plan.some(({ count }) => count !== 1);
  const rows = plan.map(({ label = '', count, length, parts }) => [
    label,
    hasCounts ? formatCount(count) : '',
    printSize(length, unit),
    formatCount(parts),
  ]);
  return tableOf({ Name: 'text', ...numberColumns(['Count', 'Size', hasCounts ? 'Parts each' : 'Parts']) }, rows);
}

function rangesTable(shards: readonly Shard[], unit: Unit | undefined, isInclusive: boolean): HTMLElement[] {
  const ranges = shards.flatMap((shard, part) => shard.ranges.map((range) => ({ ...range, part })));
  const rows = ranges
    .slice(0, MOST_ROWS)
    .map(({ part, entry, label = `#${entry + 1}`, start, end }) => [
      label,
      formatCount(part + 1),
      printOffset(start, unit),
      printOffset(isInclusive ? toQuantity(excess(fromQuantity(end), ONE)) : end, unit),
    ]);
  const caption = `What each part holds${unit && isBytes(unit) ? ', in bytes' : ''}. An end is ${isInclusive ? 'inclusive' : 'exclusive'}.`;
  const heads = { Name: 'text', Part: 'number', Start: 'number', End: 'number' } as const;
  return [tableOf(heads, rows, caption), ...noteOnRows(ranges.length)];
}
