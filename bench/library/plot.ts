/** Sticks, and milliseconds. */
export type Point = [number, number];

const FRAME = { left: 70, right: 490, top: 50, bottom: 320 };
const STYLES = ['stroke="#7a4510" stroke-width="2.5"', 'stroke="#59616b" stroke-width="2" stroke-dasharray="6 4"'];

/** An axis in whole powers of ten: its exponents, and where a value lies on it. */
function axis(values: number[], from: number, to: number): { ticks: number[]; place(value: number): number } {
  const first = Math.floor(Math.log10(Math.min(...values)));
  const last = Math.ceil(Math.log10(Math.max(...values)));
  return {
    ticks: Array.from({ length: last - first + 1 }, (_, step) => first + step),
    place: (value) => Math.round(from + ((Math.log10(value) - first) / (last - first)) * (to - from)),
  };
}

const duration = (exponent: number): string =>
  exponent < 0 ? `${10 ** (exponent + 3)} µs` : exponent < 3 ? `${10 ** exponent} ms` : `${10 ** (exponent - 3)} s`;

export function plot(series: Record<string, Point[]>): string {
  const { left, right, top, bottom } = FRAME;
  const points = Object.values(series).flat();
  const x = axis(
    points.map(([n]) => n),
    left,
    right,
  );
  const y = axis(
    points.map(([, ms]) => ms),
    bottom,
    top,
  );
  return [
    '<svg xmlns="http://www.w3.org/2000/svg" width="640" height="375" font-family="system-ui, Helvetica, Arial, sans-serif" font-size="13" fill="#1f2328">',
    '<rect width="640" height="375" fill="#fff"/>',
    '<text x="20" y="28" font-size="15" font-weight="bold">Time for one answer (uniform lengths, k = 5n+1)</text>',
    `<text x="${(left + right) / 2}" y="364" text-anchor="middle">sticks</text>`,
    ...x.ticks.map(
      (tick) =>
        `<text x="${x.place(10 ** tick)}" y="342" text-anchor="middle">10<tspan dy="-5" font-size="10">${tick}</tspan></text>`,
    ),
    ...y.ticks.map(
      (tick) =>
        `<g transform="translate(0 ${y.place(10 ** tick)})"><path d="M${left} 0H${right}" stroke="#e3e3e3"/><text x="${left - 8}" y="4" text-anchor="end">${duration(tick)}</text></g>`,
    ),
    ...Object.entries(series).map(([name, line], index) => {
      const path = line.map(([n, ms]) => `${x.place(n)},${y.place(ms)}`).join(' ');
      const label = `<text x="${right + 8}" y="${y.place(line[line.length - 1][1]) + 4}">${name}</text>`;
      return `<polyline points="${path}" fill="none" ${STYLES[index]}/>${label}`;
    }),
    '</svg>\n',
  ].join('\n');
}
