import { wrapped } from '../base/text.js';

export const WIDTH = 640;
const MARGIN = 20;
/** Where shapes start, in pixels from the top. */
export const HEADER = 84;
const ROW = 84;
/** The width of the longest stick's bar, in pixels. */
export const WIDEST_BAR = WIDTH - 2 * MARGIN;
export const BAR = 28;
/** With fewer pixels than this from one cut to the next, the lines would run together. */
export const FINEST_PITCH = 4;
export const THINNEST_CUT = 1.5;
/** A generous width for a character at 13 pixels. */
const CHARACTER = 8;

export const INK = '#1f2328';
export const WOOD = '#f3dfb6';

/** Pieces are plain, leftovers hatched, kept wood dotted and cuts solid, so nothing depends on colour. */
const PATTERNS = `<defs>
<pattern id="leftover" width="6" height="6" patternUnits="userSpaceOnUse" patternTransform="rotate(45)"><rect width="6" height="6" fill="#fff"/><rect width="1.2" height="6" fill="#57606a"/></pattern>
<pattern id="fine" width="3" height="3" patternUnits="userSpaceOnUse"><rect width="3" height="3" fill="${WOOD}"/><rect width="0.6" height="3" fill="${INK}"/></pattern>
<pattern id="kept" width="6" height="6" patternUnits="userSpaceOnUse"><rect width="6" height="6" fill="#dcefdc"/><circle cx="3" cy="3" r="0.9" fill="#1a6b32"/></pattern>
</defs>`;

/** One stick or part, with its heading and a line of facts beneath it. Places and widths are in pixels. */
export interface Bar {
  readonly name: string;
  readonly label?: string | undefined;
  readonly facts: readonly string[];
  readonly width: number;
  /** Whether its cuts lie too close together to be drawn one by one. It is then filled with fine lines. */
  readonly isTooFine: boolean;
  /** Stretches that have another fill, such as a leftover. */
  readonly stretches?: readonly { readonly x: number; readonly width: number; readonly fill: string }[];
  /** The lines across it, as SVG. */
  readonly lines: string;
  /** `room` is the width of the stretch that a text stands in. The page sets texts in its own size, and needs it. */
  readonly texts: readonly { readonly centre: number; readonly room: number; readonly text: string }[];
}

/** A picture of an answer, beneath two lines of text. */
export interface Drawing {
  readonly title: string;
  readonly facts: string;
  /** The patterns that the shapes use. Both are SVG. */
  readonly definitions?: string;
  readonly shapes: readonly string[];
  /** Where the shapes end, in pixels from the top. */
  readonly bottom: number;
}

/** What is written beneath a drawing: how the input was read, and the warnings about it. */
export interface Footnotes {
  readonly remarks: readonly string[];
  readonly warnings: readonly string[];
}

export function drawPage(drawing: Drawing, { remarks, warnings }: Footnotes): string {
  const { title, facts, definitions = [], shapes, bottom } = drawing;
  const inColour = (texts: readonly string[], fill: string) =>
    texts.flatMap((text) => wrapped(text, 85)).map((line) => ({ line, fill }));
  const notes = [...inColour(remarks, INK), ...inColour(warnings, '#9a3412')];
  const height = bottom + notes.length * 17;
  return svgOf(WIDTH, height, [
    `<title>${title}</title><desc>${facts}</desc>`,
    ...[definitions].flat(),
    `<rect width="${WIDTH}" height="${height}" fill="#fff"/>`,
    `<text x="${MARGIN}" y="36" font-size="19" font-weight="bold">${title}</text>`,
    `<text x="${MARGIN}" y="58"${squeezed(facts)}>${facts}</text>`,
    ...shapes,
    ...notes.map(
      ({ line, fill }, at) =>
        `<text x="${MARGIN}" y="${bottom + 8 + at * 17}" font-size="12" fill="${fill}">${escaped(line)}</text>`,
    ),
  ]);
}

export const svgOf = (width: number, height: number, elements: readonly string[]): string =>
  [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" role="img" font-family="system-ui, Helvetica, Arial, sans-serif" font-size="13" fill="${INK}">`,
    ...elements,
    '</svg>\n',
  ].join('\n');

/** An answer as bars beneath each other, all to one scale. */
export interface BarView extends Pick<Drawing, 'title' | 'facts'> {
  readonly bars: readonly Bar[];
  /** The fill of each thing in the legend. */
  readonly keys: Readonly<Record<string, string>>;
}

export function drawBars({ title, facts, bars, keys }: BarView): Drawing {
  const legend = HEADER + bars.length * ROW + 2;
  const rows = bars.map((bar, row) => `<g transform="translate(${MARGIN} ${HEADER + row * ROW})">${drawBar(bar)}</g>`);
  return { title, facts, definitions: PATTERNS, shapes: [...rows, drawLegend(keys, legend)], bottom: legend + 28 };
}

function drawBar({ name, label = '', facts, width, isTooFine, stretches = [], lines, texts }: Bar): string {
  const line = facts.join(' · ');
  return [
    `<text y="10"><tspan font-weight="bold">${name}</tspan>${drawLabel(label, name.length)}</text>`,
    drawBox(0, width, isTooFine ? 'url(#fine)' : WOOD),
    ...stretches.map((stretch) => drawBox(stretch.x, stretch.width, stretch.fill)),
    drawBox(0, width, 'none'),
    lines,
    ...texts.map(
      ({ centre, room, text }) =>
        `<text x="${px(centre)}" y="38" data-room="${px(room)}" text-anchor="middle">${text}</text>`,
    ),
    `<text y="66" fill="#424a53"${squeezed(line)}>${line}</text>`,
  ].join('');
}

const drawBox = (x: number, width: number, fill: string): string =>
  `<rect${x > 0 ? ` x="${px(x)}"` : ''} y="19" width="${px(width)}" height="${BAR}" fill="${fill}"${fill === 'none' ? ` stroke="${INK}"` : ''}/>`;

/** Thin lines across a bar at these places. They reach `overhang` pixels above and below it. */
export function drawLines(places: readonly number[], overhang: number): string {
  const path = places.map((x) => `M${px(x)} ${19 - overhang}v${BAR + 2 * overhang}`).join('');
  return path && `<path d="${path}" stroke="${INK}" stroke-width="${THINNEST_CUT}"/>`;
}

/** Whether text fits into so many pixels of a bar. Letters outside the Latin alphabet may be twice as wide. */
export const fitsWithin = (text: string, width: number): boolean =>
  width >= text.length * CHARACTER * (/[^ -ɏ≈]/.test(text) ? 2 : 1) + 12;

function drawLabel(label: string, used: number): string {
  if (label === '') return '';
  const characters = [...label];
  // Chinese characters, emoji and the like are about twice as wide as a Latin letter.
  let room = WIDEST_BAR / CHARACTER - used - 4;
  const fits = characters.findIndex((character) => {
    room -= character >= '\u1100' || /[MW@]/.test(character) ? 1.7 : 1;
    return room < 0;
  });
  if (fits < 0) return `<tspan dx="10">${escaped(label)}</tspan>`;
  return `<tspan dx="10">${escaped(characters.slice(0, fits).join(''))}…<title>${escaped(label)}</title></tspan>`;
}

function drawLegend(keys: BarView['keys'], y: number): string {
  let next = 0;
  const drawn = Object.entries(keys).map(([name, fill]) => {
    const [x, width] = [next, fill === INK ? 1 : 22];
    next += width + 7 * name.length + 26;
    return `<rect x="${x}" width="${width}" height="12" fill="${fill}" stroke="${INK}"/><text x="${x + width + 6}" y="11">${name}</text>`;
  });
  return `<g transform="translate(${MARGIN} ${y})" font-size="12">${drawn.join('')}</g>`;
}

export const px = (value: number): number => Math.round(value * 100) / 100;

/** The attributes that narrow a long line of text to the width of the page. */
const squeezed = (text: string): string =>
  text.length > 85 ? ` textLength="${WIDEST_BAR}" lengthAdjust="spacingAndGlyphs"` : '';

/** XML cannot hold most control characters or half a surrogate pair, even escaped. */
export const escaped = (text: string): string =>
  text
    .replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`)
    .replace(/(?![\t\n\r])[\p{Cc}\p{Cs}\ufffe\uffff]/gu, '\ufffd');
