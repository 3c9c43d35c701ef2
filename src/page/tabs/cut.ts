import { counted, formatCount } from '../../base/text.js';
import { fromQuantity, type Quantity } from '../../numbers/lowest-terms.js';
import { measureIn } from '../../numbers/notation/parse-measure.js';
import { asFieldValue, markBelow, printMeasure, printOnTape } from '../../numbers/notation/print-length.js';
import { isBytes, UNITS, type Unit } from '../../numbers/notation/units.js';
import type { Evaluation, Outcome } from '../../questions/cut/schema.js';
import { hintOf, make, numberColumns, tableOf } from '../common/elements.js';
import type { Reading } from '../common/reading.js';
import { ask } from '../common/request.js';
import type { FormValues } from '../common/state.js';
import { askForGroups, type Comparison, menuOf, type TabKind, unitField } from '../common/tab.js';
import { asCut, asDecimal, askForPlan } from '../common/view.js';
import { neighboursOf } from './neighbours.js';
import { doubtsOfBareLengths } from './too-long.js';

/** With a fixed length, each group takes a request of its own. */
const MOST_GROUPS_TRIED = 50;
const HEADS = { Label: 'text', ...numberColumns(['Count', 'Length', 'Pieces each', 'Leftover']) } as const;
const STRATEGIES = ['search', 'select'].flatMap((way) =>
  ['naive', 'harmonic', 'sandwich'].map((set) => `${way}-${set}`),
);

const findsLength = ({ goal }: FormValues): boolean => goal === 'k';

export const cutTab: TabKind = {
  purpose: 'Cut boards, bars or pipes into pieces of one length.',
  list: {
    label: 'Your stock',
    hint: 'One a line, as `2400`, `10\'6"` or `Oak: 3 x 2.4 m`.',
    sample: 'Oak: 3 × 2400 mm\nLarch: 2 × 3.6 m\nAsh: 1850 mm\nOffcut: 600 mm',
  },
  fields: [
    {
      name: 'goal',
      label: 'I want to know',
      menu: { k: 'how long the pieces can be', cutLength: 'how many pieces I get', both: 'if a length gives enough' },
      isWide: true,
    },
    {
      name: 'k',
      label: 'Pieces wanted',
      sample: '12',
      inputMode: 'numeric',
      appliesTo: ({ goal }) => goal !== 'cutLength',
    },
    { name: 'cutLength', label: 'Piece length', bareUnit: 'list', appliesTo: (values) => !findsLength(values) },
    unitField(UNITS.filter((unit) => !isBytes(unit))),
    { name: 'kerf', label: 'Kerf', note: 'saw cut', sample: '3 mm', placeholder: '0', bareUnit: 'tape' },
    { name: 'step', label: 'Round down to', placeholder: 'any', bareUnit: 'tape', appliesTo: findsLength },
    {
      name: 'keep',
      label: 'Cut only what I need',
      hint: 'Unticked, all stock is cut up until nothing longer than a piece is left.',
      isTicked: true,
    },
  ],
  more: [
    { name: 'trim', label: 'Trim', note: 'each end', placeholder: '0', bareUnit: 'tape' },
    {
      name: 'minOffcut',
      label: 'Keep offcuts from',
      placeholder: 'a piece',
      bareUnit: 'list',
      appliesTo: ({ keep }) => keep !== '',
    },
    {
      name: 'strategy',
      label: 'Algorithm',
      note: 'all give the same answer',
      menu: menuOf(['auto', ...STRATEGIES]),
      isWide: true,
      appliesTo: findsLength,
    },
  ],
  fileName: 'cutting-plan',
  requestOf: ({ goal, keep, ...fields }) => ({
    path: findsLength({ goal }) ? 'solve' : 'evaluate',
    listing: 'sticks',
    fields: { ...fields, surplus: keep && 'keep' },
  }),
  demandOf: (values) => (findsLength(values) ? 'k' : 'cutLength'),
  doubtsOf: doubtsOfBareLengths,

  async viewOf({ questionOf, size }, given, signal) {
    const [fields, asked] = await inUnitOfPiece(questionOf, given, signal);
    const { unit } = asked;
    const exact = 'cutLength' in asked ? asked.cutLength : undefined;
    // A length between a tape's marks cannot be cut. The plan is made for the mark below, so its leftovers are true.
    const mark = exact && markBelow(fromQuantity(exact), unit);
    const question = mark
      ? questionOf({ ...fields, step: '', strategy: '', cutLength: asFieldValue(mark, unit) }, 'evaluate')
      : questionOf(fields);
    const [answer, planned] = await askForPlan<Outcome | Evaluation>(question, size, signal);
    const shown = { ...planned, unit, description: 'The cutting plan, to scale' };
    if (exact === undefined || !('cutLength' in answer)) return { ...shown, ...tooFew(answer as Evaluation, fields) };

    const { cutLength, cuts, maximalPieces, waste, kept, plan = [] } = answer;
    const piece = printMeasure(fromQuantity(cutLength), unit);
    const wanted = Number(fields.k) || maximalPieces;
    const rows = plan
      .filter(({ count }) => count > 0)
      .map((row) => [
        row.label ?? '',
        formatCount(row.count),
        onTape(row.length, unit),
        formatCount(row.pieces),
        make('span', {}, onTape(row.leftover, unit), row.kept ? hintOf('keep') : ''),
      ]);
    return {
      ...shown,
      title: fields.k ? `Cut ${counted(wanted, 'piece')} to` : `Cut to ${piece}, your stock gives`,
      headline: fields.k ? piece : counted(maximalPieces, 'piece'),
      smallPrint: mark
        ? `Rounded down to a mark on the tape. The exact length is ${printMeasure(fromQuantity(exact), unit)}.`
        : asDecimal(cutLength, unit),
      facts: {
        Cuts: formatCount(cuts),
        'Spare pieces': maximalPieces > wanted && formatCount(maximalPieces - wanted),
        Kerf: fields.kerf || 'none',
        Trim: fields.trim,
        Waste: onTape(waste, unit),
        'Back on the rack': kept && onTape(kept, unit),
      },
      results: await neighboursOf(questionOf, fields, wanted, signal),
      tables: rows.length > 0 ? [tableOf(HEADS, rows)] : [],
    };
  },

  async compare(reading, fields, by, signal) {
    if (fields.cutLength) return countEach(reading, fields, by, signal);
    const figuresOf = ({ cutLength, unit }: Outcome): string[] => [asCut(cutLength, unit)];
    const groups = await askForGroups(reading.questionOf(fields, 'solve/batch', by), figuresOf, signal);
    return { heads: ['Piece length'], groups };
  },
};

/**
 * Asks again in the unit of the piece if the answer would be rounded, as 900 mm would be from stock in feet. The
 * question is first put as it was given, since a unit would silence the warning about a bare length in the list.
 */
async function inUnitOfPiece(
  questionOf: Reading['questionOf'],
  given: FormValues,
  signal: AbortSignal,
): Promise<[FormValues, Outcome | Evaluation]> {
  const answer = await ask<Outcome | Evaluation>(questionOf(given), signal);
  const unit = given.unit ? undefined : measureIn(given.cutLength ?? '')?.unit;
  if (unit === undefined || !('cutLength' in answer) || !markBelow(fromQuantity(answer.cutLength), answer.unit))
    return [given, answer];
  return [{ ...given, unit }, await ask(questionOf({ ...given, unit }), signal)];
}

/** Where no drawing was asked for. The refusal of one says the same. */
function tooFew(answer: Evaluation, { k }: FormValues) {
  const longest = 'longestFeasible' in answer && answer.longestFeasible;
  const smallPrint = longest
    ? `The longest length that gives ${k || 'one'} is ${printMeasure(fromQuantity(longest), answer.unit)}.`
    : '';
  const headline = answer.maximalPieces > 0 ? `only ${counted(answer.maximalPieces, 'piece')}` : 'no piece';
  return { title: 'Your stock gives', headline, smallPrint, facts: {}, tables: [] };
}

const onTape = (length: Quantity, unit: Unit | undefined): string =>
  length.exact === '0' ? 'none' : printOnTape(fromQuantity(length), unit);

/** /evaluate has no batch, so one of /solve names the groups, and each is then asked about. */
async function countEach({ questionOf }: Reading, fields: FormValues, by: URLSearchParams, signal: AbortSignal) {
  const named = await askForGroups(questionOf({ k: '1', unit: fields.unit }, 'solve/batch', by), () => [], signal);
  const groups: Comparison['groups'][number][] = [];
  for (const { name, figures } of named.slice(0, MOST_GROUPS_TRIED)) {
    // A group that gives not even one piece has its reason already.
    if (typeof figures === 'string') {
      groups.push({ name, figures });
      continue;
    }
    const options = new URLSearchParams([...by, ['where', `${by.get('groupColumn')}:${name}`]]);
    options.set('groupColumn', 'none');
    const { maximalPieces } = await ask<Evaluation>(questionOf({ ...fields, k: '' }, 'evaluate', options), signal);
    groups.push({ name, figures: [formatCount(maximalPieces)] });
  }
  return { heads: ['Pieces'], groups: [...groups, ...named.slice(groups.length)] };
}
