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
      imageOf(root, shapes, BAR),
      make('p', { className: 'hint' }, facts),
    );
  });
  return [...bars, make('figcaption', { className: 'hint' }, ...legend)];
}

function imageOf(root: Element, shapes: Element[], { left, top, width, height }: typeof BAR): HTMLImageElement {
  const svg = root.cloneNode() as Element;
  const box = { width, height, viewBox: `${left} ${top} ${width} ${height}` };
  for (const [name, value] of Object.entries(box)) svg.setAttribute(name, String(value));
  svg.append(root.querySelector('defs')?.cloneNode(true) ?? '', ...shapes);
  const src = URL.createObjectURL(asFile(new XMLSerializer().serializeToString(svg)));
  return make('img', { src, alt: '', width, height });
}
