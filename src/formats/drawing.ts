import { figure } from '../errors.js';
import { printLength } from '../notation/print-length.js';
import type { Unit } from '../notation/units.js';
import { nearestDouble } from '../numbers/nearest-double.js';
import { fromQuantity } from '../numbers/quantity.js';
import type { Ratio } from '../numbers/ratio.js';
import type { Instance } from '../operations/instance.js';
import type { Result } from '../operations/operation.js';
import type { Outcome, PlanRow } from '../schemas/solve.js';
import { type TableReport, warningsIn } from '../schemas/table-report.js';

const WIDTH = 640;
const MARGIN = 20;
const HEADER = 84;
const ROW = 84;
const BAR = 28;
/** Below this many pixels from cut to cut, the cuts would merge into black. */
const FINEST_PITCH = 4;
const THINNEST_CUT = 1.5;
/** A generous width for a character at 13 pixels. */
const CHARACTER = 8;

const INK = '#1f2328';
const WOOD = '#f3dfb6';

/** Pieces are plain, leftovers hatched and cuts solid, so nothing depends on colour. */
const PATTERNS = `<defs>
<pattern id="leftover" width="6" height="6" patternUnits="userSpaceOnUse" patternTransform="rotate(45)"><rect width="6" height="6" fill="#fff"/><rect width="1.2" height="6" fill="#57606a"/></pattern>
<pattern id="fine" width="3" height="3" patternUnits="userSpaceOnUse"><rect width="3" height="3" fill="${WOOD}"/><rect width="0.6" height="3" fill="${INK}"/></pattern>
</defs>`;

interface Sheet {
  /** Pixels for a unit of length. */
  readonly scale: number;
  readonly piece: number;
  readonly kerf: number;
  readonly pieceLabel: string;
  readonly unit: Unit | undefined;
}

/** The plan as SVG: a bar for each kind of stick, all to one scale. Its size does not grow with the pieces. */
export function drawPlan(outcome: Result<Outcome>, { k, kerf }: Instance, table?: TableReport): string {
  const { cutLength, cuts, maximalPieces, waste, unit } = outcome;
  const kinds = kindsOf(outcome.plan ?? []);
  const scale = (WIDTH - 2 * MARGIN) / Math.max(...kinds.map(({ length }) => length.value));
  const pieceLabel = shown(fromQuantity(cutLength), unit);
  const sheet = { scale, piece: cutLength.value * scale, kerf: nearestDouble(kerf) * scale, pieceLabel, unit };

  const title = `${counted(k, 'piece')} of ${withUnit(fromQuantity(cutLength), unit)}`;
  const facts = [
    counted(cuts, 'cut'),
    maximalPieces > k && `${figure(maximalPieces - k)} spare`,
    kerf.n > 0n && `kerf ${withUnit(kerf, unit)}`,
    `waste ${withUnit(fromQuantity(waste), unit)}`,
  ]
    .filter(Boolean)
    .join(' · ');
  const legend = HEADER + kinds.length * ROW + 2;
  const warnings = linesOfWarnings(table);
  const height = legend + 28 + warnings.length * 17;

  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${height}" viewBox="0 0 ${WIDTH} ${height}" role="img" font-family="system-ui, Helvetica, Arial, sans-serif" font-size="13" fill="${INK}">`,
    `<title>${title}</title><desc>${facts}</desc>`,
    PATTERNS,
    `<rect width="${WIDTH}" height="${height}" fill="#fff"/>`,
    `<text x="${MARGIN}" y="36" font-size="19" font-weight="bold">${title}</text>`,
    `<text x="${MARGIN}" y="58"${squeezed(facts)}>${facts}</text>`,
    ...kinds.map(
      (kind, row) => `<g transform="translate(${MARGIN} ${HEADER + row * ROW})">${drawStick(kind, sheet)}</g>`,
    ),
    drawLegend(legend),
    ...warnings.map(
      (line, at) =>
        `<text x="${MARGIN}" y="${legend + 36 + at * 17}" font-size="12" fill="#9a3412">${escaped(line)}</text>`,
    ),
    '</svg>\n',
  ].join('\n');
}

/** Entries alike in length and label are one kind. An entry without sticks has nothing to draw. */
function kindsOf(plan: Iterable<PlanRow>): PlanRow[] {
  const kinds = new Map<string, PlanRow>();
  for (const row of plan) {
    if (row.count === 0) continue;
    const key = `${row.length.exact} ${row.label ?? ''}`;
    kinds.set(key, { ...row, count: row.count + (kinds.get(key)?.count ?? 0) });
  }
  return [...kinds.values()];
}

function drawStick(row: PlanRow, sheet: Sheet): string {
  const { label = '', count, pieces, cuts } = row;
  const width = Math.max(row.length.value * sheet.scale, 1);
  const leftover = row.leftover.value * sheet.scale;
  const isTooFine = pieces > 1 && sheet.piece + sheet.kerf < FINEST_PITCH;
  const name = `${figure(count)} × ${withUnit(fromQuantity(row.length), sheet.unit)}`;
  const facts = [
    `${count > 1 ? 'each: ' : ''}${counted(pieces, 'piece')}`,
    counted(cuts, 'cut') + (isTooFine ? ' (too close to draw)' : ''),
    row.leftover.exact === '0' ? 'nothing left' : `${withUnit(fromQuantity(row.leftover), sheet.unit)} left`,
  ].join(' · ');

  return [
    `<text y="10"><tspan font-weight="bold">${name}</tspan>${drawLabel(label, name.length)}</text>`,
    `<rect y="19" width="${px(width)}" height="${BAR}" fill="${isTooFine ? 'url(#fine)' : WOOD}"/>`,
    leftover > 0
      ? `<rect x="${px(width - leftover)}" y="19" width="${px(leftover)}" height="${BAR}" fill="url(#leftover)"/>`
      : '',
    `<rect y="19" width="${px(width)}" height="${BAR}" fill="none" stroke="${INK}"/>`,
    isTooFine ? '' : drawCuts(cuts, width, sheet) + drawPieceLabels(pieces, sheet),
    `<text y="66" fill="#424a53"${squeezed(facts)}>${facts}</text>`,
  ].join('');
}

function drawLabel(label: string, used: number): string {
  if (label === '') return '';
  const characters = [...label];
  // Wide scripts and emoji take about two places.
  let room = (WIDTH - 2 * MARGIN) / CHARACTER - used - 4;
  const fits = characters.findIndex((character) => {
    room -= character >= '\u1100' || /[MW@]/.test(character) ? 1.7 : 1;
    return room < 0;
  });
  if (fits < 0) return `<tspan dx="10">${escaped(label)}</tspan>`;
  return `<tspan dx="10">${escaped(characters.slice(0, fits).join(''))}…<title>${escaped(label)}</title></tspan>`;
}

/** One dashed line, each dash a cut. */
function drawCuts(cuts: number, width: number, { piece, kerf }: Sheet): string {
  if (cuts === 0) return '';
  const dash = Math.max(kerf, THINNEST_CUT);
  const from = piece - (dash - kerf) / 2;
  const to = Math.min(from + (cuts - 1) * (piece + kerf) + dash, width + THINNEST_CUT / 2);
  const dashes = cuts > 1 ? ` stroke-dasharray="${dash.toFixed(4)} ${(piece + kerf - dash).toFixed(4)}"` : '';
  return `<path d="M${px(from)} ${19 + BAR / 2}H${px(to)}" stroke="${INK}" stroke-width="${BAR + 8}"${dashes}/>`;
}

function drawPieceLabels(pieces: number, { piece, kerf, pieceLabel }: Sheet): string {
  if (piece < pieceLabel.length * CHARACTER + 12) return '';
  const centres = Array.from({ length: pieces }, (_, at) => at * (piece + kerf) + piece / 2);
  return centres.map((x) => `<text x="${px(x)}" y="38" text-anchor="middle">${pieceLabel}</text>`).join('');
}

function linesOfWarnings(table: TableReport | undefined): string[] {
  if (table === undefined) return [];
  const more = warningsIn(table) - table.warnings.length;
  const texts = table.warnings.map(({ detail }) => `Warning: ${detail}`);
  return [...texts, ...(more > 0 ? [`And ${counted(more, 'more warning')}.`] : [])].flatMap((text) => {
    const lines = [''];
    for (const word of text.split(' ')) {
      if (lines[lines.length - 1].length + word.length > 84) lines.push(word);
      else lines[lines.length - 1] = `${lines[lines.length - 1]} ${word}`.trim();
    }
    return lines;
  });
}

function drawLegend(y: number): string {
  const key = (x: number, width: number, fill: string, name: string): string =>
    `<rect x="${x}" width="${width}" height="12" fill="${fill}" stroke="${INK}"/><text x="${x + width + 6}" y="11">${name}</text>`;
  return `<g transform="translate(${MARGIN} ${y})" font-size="12">${key(0, 22, WOOD, 'piece')}${key(86, 1, INK, 'cut')}${key(136, 22, 'url(#leftover)', 'leftover')}</g>`;
}

/** Exact where that is short enough to read, and else marked as rounded. */
function shown(length: Ratio, unit: Unit | undefined): string {
  const exact = printLength(length, unit);
  return exact.length <= 14 ? exact : `≈${Number(nearestDouble(length).toPrecision(7))}`;
}

const withUnit = (length: Ratio, unit: Unit | undefined): string => shown(length, unit) + (unit ? ` ${unit}` : '');

const counted = (count: number, noun: string): string => `${figure(count)} ${noun}${count === 1 ? '' : 's'}`;

const px = (value: number): number => Math.round(value * 100) / 100;

const squeezed = (text: string): string =>
  text.length > 85 ? ` textLength="${WIDTH - 2 * MARGIN}" lengthAdjust="spacingAndGlyphs"` : '';

/** XML cannot hold most control characters or half a surrogate pair, even escaped. */
const escaped = (text: string): string =>
  text
    .replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`)
    .replace(/(?![\t\n\r])[\p{Cc}\p{Cs}\ufffe\uffff]/gu, '\ufffd');
