// How messages and answers write counts, lists, names and users' text.

export function formatCount(count: number): string {
  if (!(count <= Number.MAX_SAFE_INTEGER)) return `about ${count.toPrecision(4)}`;
  // The first call of toLocaleString takes longer than a small command's whole work.
  const whole = Math.round(count);
  return whole < 1000 ? String(whole) : `${formatCount(Math.floor(whole / 1000))},${String(whole).slice(-3)}`;
}

export const counted = (count: number, noun: string): string =>
  `${formatCount(count)} ${noun}${count === 1 ? '' : 's'}`;

/** Joins items as `a, b and c`. A list of more than `most` is cut short, and ends as in `and 7 more`. */
export function listed(items: readonly (string | number)[], all = items.length, most = 6, last = 'and'): string {
  const shown = all > most ? [...items.slice(0, most - 1), `${formatCount(all - most + 1)} more`] : items;
  return shown.length > 1 ? `${shown.slice(0, -1).join(', ')} ${last} ${shown.at(-1)}` : shown.join('');
}

/** Joins facts into one line, and leaves out the empty ones. */
export const joinFacts = (facts: readonly (string | false | null | undefined)[]): string =>
  facts.filter(Boolean).join(' · ');

/** A user's text as a message shows it: quoted, escaped and short. */
export function quote(text: string): string {
  return JSON.stringify(text.length > 40 ? `${text.slice(0, 40)}…` : text);
}

/** Breaks text at its spaces into lines of at most `width` characters. A longer word gets a line of its own. */
export function wrapped(text: string, width: number): string[] {
  const lines = [''];
  for (const word of text.split(' ')) {
    if (lines[lines.length - 1].length + word.length >= width) lines.push(word);
    else lines[lines.length - 1] = `${lines[lines.length - 1]} ${word}`.trim();
  }
  return lines;
}

/** Text as a quoted cell of CSV. */
export const csvQuoted = (text: string): string => `"${text.includes('"') ? text.replaceAll('"', '""') : text}"`;

/** Text as one word of a shell. Characters that cannot be shown are escaped, as bash, zsh and ksh take them. */
export function shellQuoted(text: string): string {
  if (/^[\w.,:/%+=-]+$/.test(text)) return text;
  const hidden = /[\p{Cc}\u2028-\u202e\u2066-\u2069]/gu;
  if (text.search(hidden) < 0) return `'${text.replaceAll("'", `'\\''`)}'`;
  const inBytes = (character: string): string => encodeURIComponent(character).replaceAll('%', '\\x');
  return `$'${text.replace(/['\\]/g, '\\$&').replace(hidden, inBytes)}'`;
}

/** The command's flag for a field: `maxLength` is `--max-length`. */
export const flagName = (field: string): string =>
  field.length === 1 ? `-${field}` : `--${field.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;

/** The column of a spreadsheet with this index from 0: `A`, `B`, `AA`. */
export const columnLetters = (index: number): string =>
  (index < 26 ? '' : columnLetters(Math.floor(index / 26) - 1)) + String.fromCharCode(65 + (index % 26));

export const columnIndex = (letters: string): number =>
  [...letters].reduce((number, letter) => 26 * number + letter.charCodeAt(0) - 64, 0) - 1;

const WITHOUT_MARK: Record<string, string> = { ł: 'l', ø: 'o', æ: 'ae', ß: 'ss', ð: 'd', þ: 'th' };

/** Normalises text for comparing: lower case, no accents, and one space for whatever separates two words. */
export const fold = (text: string): string =>
  text
    .toLowerCase()
    .normalize('NFKD')
    .replace(/[\u0300-\u036f]/g, '')
    .replace(/[łøæßðþ]/g, (letter) => WITHOUT_MARK[letter])
    .replace(/[^a-z\dа-я\u3040-\ud7af]+/g, ' ')
    .trim();
