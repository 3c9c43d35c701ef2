import { counted } from '../../errors.js';

/** The shares are from 0 to 1. They are only drawn, so doubles will do. */
export interface Share {
  readonly name: string;
  readonly votes: number;
  readonly seats: number;
  readonly won: number;
}

const [WIDTH, MARGIN, ROW, LONGEST] = [640, 20, 62, 440];
const [INK, VOTES, SEATS] = ['#1f2328', '#f3dfb6', '#7a4510'];

export const percent = (share: number): string => `${(100 * share).toFixed(1)}%`;

function shape(tag: string, attributes: Record<string, string | number>, ...children: (Element | string)[]): Element {
  const element = document.createElementNS('http://www.w3.org/2000/svg', tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.append(...children);
  return element;
}

/** Two bars for each party, light for votes and dark for seats, and each says which it is. */
export function drawShares(shares: readonly Share[]): string {
  const scale = LONGEST / Math.max(...shares.flatMap(({ votes, seats }) => [votes, seats]), 0.01);
  const height = 2 * MARGIN + shares.length * ROW - 6;
  const bar = (y: number, share: number, fill: string, text: string): Element[] => [
    shape('rect', {
      y,
      width: (share * scale).toFixed(2),
      height: 15,
      fill,
      stroke: INK,
      'stroke-width': 0.5,
    }),
    shape('text', { x: (share * scale + 6).toFixed(2), y: y + 12, 'font-size': 12 }, text),
  ];
  const rows = shares.map(({ name, votes, seats, won }, row) => {
    // XML cannot hold control characters.
    const shown = [...name.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, ' ')];
    return shape(
      'g',
      { transform: `translate(${MARGIN} ${MARGIN + row * ROW})` },
      shape('text', { y: 10, 'font-weight': 'bold' }, shown.slice(0, 60).join('') + (shown.length > 60 ? '…' : '')),
      ...bar(16, votes, VOTES, `${percent(votes)} of votes`),
      ...bar(33, seats, SEATS, `${percent(seats)}: ${counted(won, 'seat')}`),
    );
  });
  const font = { 'font-family': 'system-ui, Helvetica, Arial, sans-serif', 'font-size': 13, fill: INK };
  const svg = shape(
    'svg',
    { width: WIDTH, height, viewBox: `0 0 ${WIDTH} ${height}`, role: 'img', ...font },
    shape('title', {}, 'Shares of votes and of seats'),
    shape('rect', { width: WIDTH, height, fill: '#fff' }),
    ...rows,
  );
  return new XMLSerializer().serializeToString(svg);
}
