import { make } from './elements.js';

const BARS_IN_A_BAND = 3;
/** The room above a bar's place, which its first line of text reaches into. */
const HEADROOM = 8;

/** A picture in strips, for print: a page may end between two of them, and would else cut a tall picture anywhere. */
export function bandsOf(svg: string, src: string, alt: string): HTMLElement[] {
  const root = new DOMParser().parseFromString(svg, 'image/svg+xml').documentElement;
  const tops = [...root.querySelectorAll(':scope > g')].map((bar) =>
    Number.parseFloat(bar.getAttribute('transform')?.split(' ')[1] ?? '0'),
  );
  // The last may be the legend, which stays with a bar.
  const breaks = tops
    .slice(0, -1)
    .filter((_, bar) => bar > 0 && bar % BARS_IN_A_BAND === 0)
    .map((top) => top - HEADROOM);
  const ends = [...breaks, Number(root.getAttribute('height'))];
  return ends.map((end, band) => {
    const top = ends[band - 1] ?? 0;
    const image = make('img', { src, alt: band === 0 ? alt : '' });
    Object.assign(image.style, { height: `${end - top}px`, objectPosition: `0 ${-top}px` });
    return image;
  });
}
