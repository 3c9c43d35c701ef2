import { fold } from '../../base/text.js';
import { type Unit, unitNamed } from '../../numbers/notation/units.js';
import type { Role } from '../text/roles.js';
import {
  DERIVED,
  HEADERS,
  hasWord,
  LIKE_TOTAL,
  NO_UNIT,
  PER,
  SHARE,
  SIZE_WORDS,
  SOMETHING_ELSE,
} from '../text/words.js';

/** A header such as `Length (mm)`, `length_mm` or `StockQty.`, taken apart. */
export interface Header {
  /** Without its unit: in lower case as it is written, and folded. */
  readonly plain: string;
  readonly name: string;
  readonly words: readonly string[];
  readonly unit: Unit | undefined;
  /** What stands in brackets, if that could be a unit and is none that we convert. */
  readonly note: string | undefined;
  readonly isShare: boolean;
}

/**
 * What a column's role rests on, from the surest down: an option; a header that is taken whatever its cells hold
 * (`Length`); one that is known (`Länge`); a word in it (`Board length`); one that often means something else
 * (`Size`); a share or a unit alone (`%`, `Feet`); and the cells alone.
 */
export const RANKS = { option: -1, sure: 0, known: 1, part: 2, weak: 3, measure: 4, cells: 5 } as const;

/** Text as options are compared with it: case and spaces do not matter. */
export const tidy = (text: string): string => text.normalize('NFC').trim().toLowerCase().replace(/\s+/g, ' ');

const splitHumps = (text: string): string => text.replaceAll('UoM', 'UOM').replace(/([a-z])([A-Z])/g, '$1 $2');

export function readHeader(cell: string): Header {
  const text = cell
    .slice(0, 200)
    .normalize('NFC')
    .replace(/[！-～]/g, (wide) => wide.normalize('NFKC'))
    .replace(/^# ?|[.:*?]$/g, '')
    .replace(/^[Øø⌀∅φΦ](?![a-z])/, 'diameter');
  const [before, ...notes] = text
    .split(/[()[\]]/)
    .map((part) => part.trim())
    .filter(Boolean);
  const [title, lastWord] = withoutUnit(before ?? '') ?? withoutUnit(splitHumps(before ?? '')) ?? [before ?? '', ''];
  const name = fold(splitHumps(title));
  const words = name.split(' ');
  // "M" or "Yard" alone may head anything.
  const alone = title.length > 1 && name !== 'yard' ? [title] : [];
  const unit = [...notes.map((note) => note.replace(/^(in|en) /i, '')), lastWord, ...alone]
    .map(unitNamed)
    .find(Boolean);
  const note = unit === undefined ? notes.find((each) => !NO_UNIT.has(fold(each))) : undefined;
  const isShare = text.includes('%') || hasWord({ words: [...words, ...notes.map(fold)] }, SHARE);
  return { plain: tidy(title), name, words, unit, note, isShare };
}

function withoutUnit(text: string): [title: string, unit: string] | undefined {
  const words = text.split(/[\s_,/-]+/).filter(Boolean);
  const last = words.pop() ?? '';
  if (words.length === 0 || unitNamed(last) === undefined) return undefined;
  // "Length B" is a second length, and not one in bytes.
  if (last === 'B' && !SIZE_WORDS.has(fold(words.join(' ')))) return undefined;
  return [words.join(' ').replace(/ (in|en)$/i, ''), last];
}

/** How well a header names a role: one of `RANKS`, or undefined if it does not. */
export function rankOf({ field, holds }: Role, header: Header): number | undefined {
  const { plain, name, words } = header;
  const { sure, known, parts, endings, weak } = HEADERS[field];
  if (header.isShare) return field === 'votes' && !hasWord(header, DERIVED) ? RANKS.measure : undefined;
  // Among names, the first of the sure headers wins: `Party` before `Candidate`.
  if (sure.includes(plain)) return holds === 'text' ? sure.indexOf(plain) / sure.length : RANKS.sure;
  if (known.has(name)) return RANKS.known;
  if (weak?.has(name)) return RANKS.weak;
  const isPart = (word: string): boolean => Boolean(parts?.has(word) || endings?.some((end) => word.endsWith(end)));
  if (words.some(isPart)) return words.some((word) => rulesOut(word, field)) ? undefined : RANKS.part;
  return field === 'length' && unitNamed(plain) !== undefined && header.unit ? RANKS.measure : undefined;
}

/** `Total length` is a length times a count, and `Width unit` is not the unit of the length. */
function rulesOut(word: string, field: Role['field']): boolean {
  if (field === 'unit') return SOMETHING_ELSE.has(word);
  if (field !== 'length') return DERIVED.has(word) || PER.has(word);
  return DERIVED.has(word) || (LIKE_TOTAL.has(word) && word !== 'overall') || /^(gesamt|total|totaal)/.test(word);
}
