import { counted } from '../../base/text.js';
import { percent, type Share } from './shares.js';

const [WIDTH, MARGIN, ROW, LONGEST] = [640, 20, 84, 600];
const [INK, VOTES, SEATS] = ['#1f2328', '#f3dfb6', '#7a4510'];

function shape(tag: string, attributes: Record<string, string | number>, ...children: (Element | string)[]): Element {
  const element = document.createElementNS('http://www.w3.org/2000/svg', tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.append(...children);
  return element;
}

const box = (x: number, y: number, width: number, fill: string): Element =>
  shape('rect', { x, y, width: width.toFixed(2), height: 12, fill, stroke: INK, 'stroke-width': 0.5 });

/** Two bars for each party, light for votes and dark for seats, in rows like those of the service's drawings. */
export function drawShares(shares: readonly Share[]): string {
  const scale = LONGEST / Math.max(...shares.flatMap(({ ofVotes = 0, ofSeats }) => [ofVotes, ofSeats]), 0.01);
  const height = 2 * MARGIN + shares.length * ROW + 12;
  const row = (at: number, ...children: Element[]): Element =>
    shape('g', { transform: `translate(${MARGIN} ${MARGIN + at * ROW})` }, ...children);
  const rows = shares.map(({ name, ofVotes = 0, votes, ofSeats, seats, note }, at) => {
    // XML cannot hold control characters.
    const characters = [...name.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, ' ')];
    const shown = characters.slice(0, 60).join('') + (characters.length > 60 ? '…' : '');
    const facts = [`${votes} of votes`, `${percent(ofSeats)}: ${counted(seats, 'seat')}`, note];
    return row(
      at,
      shape('text', { y: 10 }, shape('tspan', { 'font-weight': 'bold' }, shown)),
      box(0, 19, ofVotes * scale, VOTES),
      box(0, 35, ofSeats * scale, SEATS),
      shape('text', { y: 66 }, facts.filter(Boolean).join(' · ')),
    );
  });
  const key = (x: number, fill: string, name: string): Element[] => [
    box(x, 0, 22, fill),
    shape('text', { x: x + 28, y: 11 }, name),
  ];
  const font = { 'font-family': 'system-ui, Helvetica, Arial, sans-serif', 'font-size': 13, fill: INK };
  const svg = shape(
    'svg',
    { width: WIDTH, height, viewBox: `0 0 ${WIDTH} ${height}`, role: 'img', ...font },
    shape('title', {}, 'Shares of votes and of seats'),
    shape('rect', { width: WIDTH, height, fill: '#fff' }),
    ...rows,
    row(rows.length, ...key(0, VOTES, 'share of votes'), ...key(150, SEATS, 'share of seats')),
  );
  return new XMLSerializer().serializeToString(svg);
}
