/** An entry of `sticks` with the line that it was typed on. Numbers stay text, so that every digit is kept. */
export interface TypedStick {
  readonly line: number;
  readonly entry: string | { length: string; count?: string; label?: string };
}

/** Cells pasted from a spreadsheet have tabs. A header has words but no digits, and may stand below a title. */
export function isTable(text: string): boolean {
  const lines = text.trimStart().split('\n');
  const isHeader = (line: string, at: number): boolean =>
    at < lines.length - 1 && !/[\d:¼-¾⅐-⅞]/.test(line) && (at === 0 ? /[a-z]/i : /\blength\b/i).test(line);
  return lines.some((line, at) => line.trim().includes('\t') || isHeader(line, at));
}

export const readTyped = (text: string): TypedStick[] =>
  text.split('\n').flatMap((line, index) => readLine(line).map((entry) => ({ line: index + 1, entry })));

function readLine(line: string): TypedStick['entry'][] {
  const colon = line.lastIndexOf(':');
  const label = line.slice(0, Math.max(colon, 0)).trim();
  const rest = line.slice(colon + 1).trim();
  if (rest === '' && label === '') return [];
  return splitList(rest).map((item) => {
    const [, count, length = item] = /^(\d+)\s*[x×*]\s*(\S.*|)$/is.exec(item) ?? [];
    return count || label ? { length, ...(count && { count }), ...(label && { label }) } : length;
  });
}

/** `1,200` and `1 200` may be one number or two. They stay whole, and the service refuses them. */
function splitList(text: string): string[] {
  const isSpacedList = /^[\d.\s]+$/.test(text) && !/(^|\s)\d{1,3}\s\d{3}(?!\d)/.test(text);
  const items = text.replace(/[,;]$/, '').split(isSpacedList ? /\s+/ : /;|,\s/);
  return items.map((item) => item.trim());
}
