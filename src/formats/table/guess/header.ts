import { fold } from '../../../notation/fold.js';
import { type Unit, unitNamed } from '../../../notation/units.js';
import type { Role } from '../roles.js';
import { DERIVED, LIKE_TOTAL, NO_UNIT, SIZE_WORDS } from '../words.js';

/** A header such as `Length (mm)`, `length_mm` or `StockQty.`, taken apart. */
export interface Header {
  /** The name in lower case, as it is written, and folded. */
  readonly plain: string;
  readonly name: string;
  readonly words: readonly string[];
  readonly unit: Unit | undefined;
  /** What stands in brackets, if that could be a unit and is none that is known. */
  readonly note: string | undefined;
  readonly isShare: boolean;
}

/** How well a header names a role. Lower is better. */
export const RANKS = { sure: 0, known: 1, part: 2, weak: 3, unit: 4 } as const;

export const tidy = (text: string): string => text.normalize('NFC').trim().toLowerCase().replace(/\s+/g, ' ');

const splitHumps = (text: string): string => text.replace(/([a-z])([A-Z])/g, '$1 $2');

export function readHeader(cell: string): Header {
  const text = cell
    .slice(0, 200)
    .normalize('NFC')
    .replace(/[！-～]/g, (wide) => wide.normalize('NFKC'))
    .replace(/^# ?|[.:*?]$/g, '');
  const opening = text.search(/[([]/);
  const before = opening > 0 ? text.slice(0, opening).trim() : text;
  const notes =
    opening > 0
      ? text
          .slice(opening)
          .split(/[()[\]]/)
          .map((note) => note.trim())
          .filter(Boolean)
      : [];
  const [title, lastWord] = withoutUnit(before) ?? withoutUnit(splitHumps(before)) ?? [before, ''];
  const name = fold(splitHumps(title));

  // "Length B" is more likely a second length than bytes, and "M" or "Yard" alone anything.
  const unitOf = (word: string): Unit | undefined =>
    word === 'B' && !SIZE_WORDS.has(name) ? undefined : unitNamed(word);
  const own = title.length > 1 && name !== 'yard' ? [title] : [];
  const unit = [...notes.map((note) => note.replace(/^(in|en) /i, '')), lastWord, ...own].map(unitOf).find(Boolean);
  const note = unit === undefined ? notes.find((each) => !NO_UNIT.has(fold(each))) : undefined;
  const plain = tidy(lastWord === 'B' && unit === undefined ? before : title);
  return { plain, name, words: name.split(' '), unit, note, isShare: text.includes('%') };
}

function withoutUnit(text: string): [title: string, unit: string] | undefined {
  const words = text.split(/[\s_,/-]+/).filter(Boolean);
  const last = words.pop() ?? '';
  if (words.length === 0 || unitNamed(last) === undefined) return undefined;
  if (words.length > 1 && /^(in|en)$/i.test(words[words.length - 1])) words.pop();
  return [words.join(' '), last];
}

export function rankOf({ headers, field, holds }: Role, header: Header): number | undefined {
  const { plain, name, words } = header;
  const { sure, known, parts, endings, weak } = headers;
  if (sure.includes(plain)) return holds === 'text' ? sure.indexOf(plain) / sure.length : RANKS.sure;
  if (header.isShare) return undefined;
  if (known.has(name)) return RANKS.known;
  if (weak?.has(name)) return RANKS.weak;
  const isDerived = (word: string): boolean => DERIVED.has(word) || (field === 'length' && isOfAll(word));
  const isPart = (word: string): boolean => Boolean(parts?.has(word) || endings?.some((end) => word.endsWith(end)));
  if (words.some(isPart) && !words.some(isDerived)) return RANKS.part;
  return field === 'length' && header.unit !== undefined && unitNamed(plain) === header.unit ? RANKS.unit : undefined;
}

/** "Total length" is a length times a count. */
const isOfAll = (word: string): boolean =>
  LIKE_TOTAL.has(word) && word !== 'overall' ? true : /^(gesamt|total|totaal)/.test(word);
