import { byId, make, write } from './elements.js';

/** Within a row of a drawing, the bar and the ends of its cuts. */
const BAR = { left: -1, top: 14, width: 602, height: 38 };

export const asFile = (svg: string): Blob => new Blob([svg], { type: 'image/svg+xml' });

/**
 * Shows a drawing row by row. Its lines of text become text of the page, so they wrap on a phone, and a printed page
 * may end between two rows. Its title and notes are left out, since the page has them already.
 */
export function showPicture(svg: string | undefined, description: string): void {
  for (const { src } of byId('picture').querySelectorAll('img')) URL.revokeObjectURL(src);
  byId('picture').ariaLabel = description;
  write('picture', ...(svg === undefined ? [] : rowsOf(svg)));
}

function rowsOf(svg: string): HTMLElement[] {
  const root = new DOMParser().parseFromString(svg, 'image/svg+xml').documentElement;
  const rows = [...root.querySelectorAll(':scope > g')];
  const legend = [...(rows.pop()?.querySelectorAll('rect') ?? [])].map((swatch) => {
    const name = swatch.nextElementSibling?.textContent ?? '';
    const width = Number(swatch.getAttribute('width')) + 2;
    swatch.removeAttribute('x');
    return make('span', { className: 'key' }, imageOf(root, [swatch], { left: -1, top: -1, width, height: 14 }), name);
  });
  const bars = rows.map((row) => {
    const [heading, ...shapes] = row.children;
    const facts = shapes.pop()?.textContent ?? '';
    // A label that was too long for the drawing stands in full in its title.
    const [name, label = ''] = [...heading.children].map((part) => (part.lastElementChild ?? part).textContent ?? '');
    return make(
      'div',
      { className: 'bar' },
      make('p', {}, make('strong', {}, name), ` ${label}`),
      barOf(root, shapes),
      make('p', { className: 'hint' }, facts),
    );
  });
  return [...bars, make('figcaption', { className: 'hint' }, ...legend)];
}

/** The shapes shrink with the page, but the texts in them keep their size. */
function barOf(root: Element, shapes: readonly Element[]): HTMLElement {
  const texts = shapes.filter(({ tagName }) => tagName === 'text');
  const labels = texts.map((text) => {
    const [centre, room] = ['x', 'data-room'].map((name) => Number(text.getAttribute(name)));
    const label = make(
      'span',
      { className: 'bar-text', ariaHidden: 'true' },
      make('span', { className: 'bar-words' }, text.textContent ?? ''),
    );
    label.style.left = `${(100 * (centre - room / 2 - BAR.left)) / BAR.width}%`;
    label.style.width = `${(100 * room) / BAR.width}%`;
    return label;
  });
  // A text without room is hidden. Where all are lengths of equal pieces, the first stays and overlaps its neighbours.
  if (new Set(texts.map(({ textContent }) => textContent)).size === 1) labels[0].classList.add('always');
  const image = imageOf(
    root,
    shapes.filter((shape) => !texts.includes(shape)),
    BAR,
  );
  return make('div', { className: 'shapes' }, image, ...labels);
}

function imageOf(root: Element, shapes: Element[], { left, top, width, height }: typeof BAR): HTMLImageElement {
  const svg = root.cloneNode() as Element;
  const box = { width, height, viewBox: `${left} ${top} ${width} ${height}`, preserveAspectRatio: 'none' };
  for (const [name, value] of Object.entries(box)) svg.setAttribute(name, String(value));
  svg.append(root.querySelector('defs')?.cloneNode(true) ?? '', ...shapes);
  const src = URL.createObjectURL(asFile(new XMLSerializer().serializeToString(svg)));
  return make('img', { src, alt: '', width, height });
}
