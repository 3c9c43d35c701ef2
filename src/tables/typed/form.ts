// What the tokens of a line stand for. That depends only on their kinds, which tokens.ts lists, so a long list has few
// forms and each is worked out once. The rule: a number is a length or a count, and is part of a label only before a colon,
// by the user's word, or with a question.

/** The first and the last of some tokens. */
export type Span = readonly [first: number, last: number];

/** What two numbers are to each other. `count 1` says that the first is the count, and `name 2` that the second is in the label. */
export type Pairing = 'count 1' | 'count 2' | 'name 1' | 'name 2' | 'lengths';

/** Sticks of one length, or a party's votes. */
export interface Item {
  readonly length: Span;
  readonly count?: number;
  /** Set for `12 x 8`, where only the sizes of the numbers show which is the count. */
  readonly isProduct?: boolean;
}

type Topic = 'no unit' | 'inches' | 'name' | 'section';

/** Something that is asked about, and the tokens that it is about. */
export type Question =
  | { readonly topic: 'two numbers'; readonly at: Span; readonly taken: Pairing; readonly others: readonly Pairing[] }
  | { readonly topic: Topic; readonly at: Span };

/** Items with one label. `A:360 B:280` has two parts. */
export interface Part {
  readonly label: readonly Span[];
  readonly items: readonly Item[];
  readonly questions: readonly Question[];
  /** Two numbers that are all of a line's, with only a space or comma between them. Such pairs are all read one way. */
  readonly pair?: Span | undefined;
}

/** Why a line has no reading. */
export interface Flaw {
  readonly flaw: 'unreadable' | 'no number' | 'no length' | 'two labels' | 'remark' | 'two numbers';
  readonly at: Span;
}

export type Form = readonly Part[] | Flaw;

export interface Settings {
  readonly isVotes: boolean;
  /** What the options say of two numbers. The first that suits them holds. */
  readonly asked: readonly Pairing[];
  /** How pairs are read. Undefined on a line that has more numbers. */
  readonly pairs: Pairing | undefined;
  readonly dropsRemarks: boolean;
}

export const isFlaw = (form: object): form is Flaw => 'flaw' in form;

const indexesOf = (kinds: string, pattern: RegExp): number[] =>
  Array.from(kinds.matchAll(pattern), ({ index }) => index);
const numbersIn = (kinds: string): number[] => indexesOf(kinds, /[nNdLl]/g);
const isWhole = (kind: string): boolean => kind === 'n' || kind === 'N';
const asWords = (kinds: string): string => 'w'.repeat(kinds.length);

/** The kinds with each cross-section made words. `45x90mm` is one only beside a longer length. */
export const withoutSections = (kinds: string): string =>
  kinds.replace(kinds.includes('L') ? /[nN]S[nN]|[nNl]Sl/g : /[nN]S[nN]/g, asWords);

export function formOf(kinds: string, settings: Settings): Form {
  const parts: Part[] = [];
  let offset = 0;
  for (const own of partsOf(kinds, settings.isVotes)) {
    const part = (settings.isVotes ? votesIn : sticksIn)(own, settings, offset);
    if (isFlaw(part)) return part;
    parts.push(part);
    offset += own.length;
  }
  return parts;
}

/** `Oak: 2400, Old ash: 1800`, `A:360 B:280` and `Red 41%, Blue 38%` are several lines in one. */
function partsOf(kinds: string, isVotes: boolean): string[] {
  const cells = kinds.match(/[^,]+,*|,+/g) ?? [];
  const named = isVotes && !kinds.includes(':') ? /^[w-]+[nNdL],*$/ : /^[^:]+:[nNdLl][^:]*$/;
  if (cells.every((cell) => named.test(cell))) return cells;
  // So is `3 x 2400 oak, 2 x 1800 ash`.
  if (cells.every((cell) => /^(w+[nNdLl][xX][nNdLl]|[nNdLl][xX][nNdLl]w+),*$/.test(cell))) return cells;
  if (/^([wopnN]:[nNdLl]([XS@][nNdLl])?)+$/.test(kinds)) return kinds.match(/.:.([XS@].)?/g) as string[];
  return isVotes && /^(w+L)+$|^(w+[nNd]){3,}$/.test(kinds) ? (kinds.match(/w+./g) as string[]) : [kinds];
}

/** The runs of tokens that are still in `kinds`, without the signs at their edges. */
function labelIn(kinds: string, offset: number): Span[] {
  return Array.from(kinds.matchAll(/[^_]+/g)).flatMap(({ 0: run, index }): Span[] => {
    const words = indexesOf(run, /[^-,:()@]/g);
    if (words.length === 0) return [];
    const [first, last] = [words[0], words[words.length - 1]];
    const opens = run[first - 1] === '(' && run.includes(')', first);
    const closes = run[last + 1] === ')' && run.lastIndexOf('(', last) >= 0;
    return [[offset + index + first - Number(opens), offset + index + last + Number(closes)]];
  });
}

/** The kinds with these tokens taken out. */
function without(kinds: string, used: Iterable<number>): string {
  const left = [...kinds];
  for (const at of used) left[at] = '_';
  return left.join('');
}

/** The label before a colon is taken as it stands, but one with another colon and a number may hide an entry. */
function headOf(kinds: string, colon: number, offset: number): Pick<Part, 'label' | 'questions'> {
  const at: Span = [offset, offset + colon - 1];
  return {
    label: colon > 0 ? [at] : [],
    questions: /:[nNdLl]/.test(kinds.slice(0, Math.max(colon, 0))) ? [{ topic: 'name', at }] : [],
  };
}

function votesIn(all: string, { asked, dropsRemarks }: Settings, offset: number): Part | Flaw {
  const kinds = all.replace(/,$/, '');
  // The `=` of `5% (=)` ends no name.
  const colon = kinds.replace('(:)', '(-)').lastIndexOf(':');
  const span = (first: number, last = first): Span => [offset + first, offset + last];
  const end = kinds.length - 1;
  if (colon >= 0 || end === 0) {
    const head = headOf(kinds, colon, offset);
    const hasRemark = /^[nNdLl][^nNd]/.test(kinds.slice(colon + 1));
    if (hasRemark && !dropsRemarks) return { flaw: 'remark', at: span(colon + 1, end) };
    return { ...head, items: [{ length: span(colon + 1, hasRemark ? colon + 1 : end) }] };
  }
  const numbers = numbersIn(kinds);
  const [first, last] =
    numbers.length > 0
      ? [numbers[0], numbers[numbers.length - 1]]
      : indexesOf(kinds, /[?c]/g).flatMap((at) => [at, at]);
  if (first === undefined) return { flaw: 'unreadable', at: span(0, end) };
  const given = asked.find((pairing) => pairing.startsWith('name'));
  const isNamed = /^#?w/.test(kinds);
  const votes = given === 'name 2' || (given === undefined && dropsRemarks && isNamed) ? first : last;
  const hasRemark = isNamed && votes < end && given === undefined && !/^[^(]*\(.\)$/.test(kinds);
  const isUnclear = first < last && given === undefined && !(hasRemark && dropsRemarks);
  // In `List 2 360`, the votes may be 2, 360 or 2360.
  if (isUnclear && !/^w.*w-?.$/.test(kinds)) return { flaw: 'two numbers', at: span(first, last) };
  if ((hasRemark && !dropsRemarks) || (!hasRemark && without(kinds, [votes]).includes('?')))
    return { flaw: 'remark', at: span(votes, end) };
  return {
    label: labelIn(without(hasRemark ? kinds.slice(0, votes) : kinds, [votes]), offset),
    items: [{ length: span(votes) }],
    questions: isUnclear ? [{ topic: 'two numbers', at: span(first, last), taken: 'name 1', others: ['name 2'] }] : [],
  };
}

/** Whether a colon may stand between a count and its length, as in `3 x Oak: 2400` and `8': 3`. */
function mayHideCount(head: string, body: string): boolean {
  if (numbersIn(head).length !== 1 || !/^[nNdLl]$/.test(body)) return false;
  return /^[nN][xp]|^[#-]?\(n\)|\(n\)$|q[nN]|wxn$/.test(head) || (body === 'n' && /^N|L/.test(head));
}

/** `2x4` is a label, but two of the length 4 within a list of bare numbers, or where there is no other number. */
function withSections(body: string, hasColon: boolean): string {
  const named = withoutSections(body);
  const isList = /^[nNdSX,]+$/.test(body) && !named.includes('wX') && (hasColon || !/^www,?[nNd]/.test(named));
  return isList || (hasColon && body.includes(',')) || !/[nNdLl]/.test(named) ? body : named;
}

function sticksIn(all: string, settings: Settings, offset: number): Part | Flaw {
  const lastColon = all.lastIndexOf(':');
  const isTied = lastColon > 0 && mayHideCount(withoutSections(all.slice(0, lastColon)), all.slice(lastColon + 1));
  const colon = isTied ? -1 : lastColon;
  const head = headOf(all, colon, offset);
  const body = withSections(all.slice(colon + 1), colon >= 0);
  const kinds = '_'.repeat(colon + 1) + body;
  const numbers = numbersIn(kinds);
  const flawed = (flaw: Flaw['flaw'], first = colon + 1, last = all.length - 1): Flaw => ({
    flaw,
    at: [offset + first, offset + last],
  });
  if (/^,*$/.test(body)) return colon > 0 ? flawed('no length', 0, colon - 1) : { ...head, items: [] };
  if (numbers.length === 0) return flawed(body.length === 1 ? 'no number' : 'unreadable');

  // Two numbers belong together even across a comma, as in `2400, qty 3`.
  const cells: Cell[] = [];
  for (const { 0: own, index } of kinds.matchAll(numbers.length > 2 ? /[^,]+/g : /.+/g)) {
    const cell = readCell(
      own,
      offset + index,
      numbers.length === 2 ? settings : { ...settings, pairs: undefined },
      isTied,
    );
    if (cell === undefined) return flawed('unreadable', Math.max(index, colon + 1), index + own.length - 1);
    cells.push(cell);
  }
  const items = cells.flatMap((cell) => cell.items);
  const used = [
    ...items.flatMap(({ length: [at], count = at }) => [at, count]),
    ...cells.flatMap(({ signs }) => signs),
  ];
  const unused = without(
    kinds,
    used.map((at) => at - offset),
  );
  const last = numbers[numbers.length - 1];
  const left = settings.dropsRemarks ? unused.slice(0, last + 1) : unused;

  // A sign beside a number that has no part in it shows that something is missing, as in `Oak x 3`. `- 5` may be negative.
  if (/\?|[xXS]_|_[xXS]/.test(left) || /^-[nNdLl]$/.test(body)) return flawed('unreadable');
  const worded = unused
    .split(',')
    .filter((cell) => /[wc]/.test(cell) && (!settings.dropsRemarks || cell.includes('_')));
  const isOneItem = isTied || (numbers.length === 2 && items.length === 1);
  if (!isOneItem && worded.length + Number(colon > 0 && left.includes(',')) > 1) return flawed('two labels', 0);
  const questions = [
    ...head.questions,
    ...cells.flatMap(({ question }) => question ?? []),
    ...doubtsOfLabel(all, kinds, left, offset),
  ];
  return { label: [...head.label, ...labelIn(left, offset)], items, questions, pair: cells[0].pair };
}

/** `all` are a line's kinds, `kinds` those after its colon, and `left` those that become the label. */
function doubtsOfLabel(all: string, kinds: string, left: string, offset: number): Question[] {
  const questions: Question[] = [];
  const ask = (topic: Topic, first: number, last = first) =>
    questions.push({ topic, at: [offset + first, offset + last] });
  if (left.includes('c')) ask('name', left.indexOf('c'));
  // `3x2x2400` may be three times two.
  const section = all.search(/S.[xX]/);
  if (kinds[section] === 'w') ask('section', section - 1, section + 1);
  const last = numbersIn(kinds).at(-1) as number;
  const hasWordAfter = left[last + 1] === 'w' && all[last + 2] !== 'S';
  if (hasWordAfter && /[Ll]/.test(kinds[last])) ask('inches', last);
  // The word after a bare number may be its unit: misspelt, if it is the only word or the line has another label.
  if (/[Ll]/.test(kinds)) return questions;
  if (hasWordAfter && (/^[nNd]w$/.test(kinds) || all.slice(0, last).includes('w'))) ask('no unit', last + 1);
  if (left.startsWith('(u', last + 1)) ask('no unit', last + 2);
  return questions;
}

interface Cell {
  readonly items: readonly Item[];
  /** The tokens that show a count, and are no part of the label. */
  readonly signs: readonly number[];
  readonly question?: Question;
  readonly pair?: Span;
}

/** The numbers of a line, or of its part between two commas, which starts at the token `offset`. Undefined if they have no reading. */
function readCell(kinds: string, offset: number, { asked, pairs }: Settings, isTied: boolean): Cell | undefined {
  const numbers = numbersIn(kinds);
  const [a, b] = numbers;
  const signsAt = (pattern: RegExp, ...places: number[]): number[] =>
    places.filter((at) => pattern.test(kinds[at] ?? '')).map((at) => offset + at);
  if (numbers.length !== 2) {
    // `3 pcs oak` has no length. `2x4x8` has one, after its cross-section.
    const items = (numbers.length > 1 ? /[nN]p/ : /np/).test(kinds) ? undefined : listIn(kinds, numbers, offset);
    const signs = numbers.flatMap((at) => (at > a || /www[xX]/.test(kinds) ? signsAt(/[xXS@]/, at - 1) : []));
    return items && { items, signs };
  }
  const read = (pairing: Pairing): Cell => {
    const count = pairing === 'count 1' ? a : pairing === 'count 2' ? b : Number.NaN;
    return {
      items: paired(pairing, offset + a, offset + b),
      signs: [...signsAt(/[qx]/, count - 1), ...signsAt(/[px]/, count + 1)],
    };
  };
  const between = kinds.slice(a + 1, b);
  const times = [...signsAt(/[xXS@]/, a + 1), ...signsAt(/[xX@o]/, b - 1)];
  const isMarked = (at: number): boolean => isWhole(kinds[at]) && (kinds[at + 1] === 'p' || kinds[at - 1] === 'q');
  if (!isTied) {
    // In `2400 off cut 3`, the word is no sign of a count.
    if (isMarked(a) && !/^Np.*wn/.test(kinds.slice(a)))
      return { ...read('count 1'), signs: [...read('count 1').signs, ...times] };
    if (/^[xXS@]|[xX@]$/.test(between) || /^[_#-]*[nN][wp]*o$/.test(kinds.slice(0, b))) {
      const item = productOf(kinds, a, b, offset);
      return item && { items: [item], signs: [...times, ...(kinds[b + 2] === 'w' ? [] : signsAt(/p/, b + 1))] };
    }
    if (isMarked(b) || (isWhole(kinds[b]) && kinds[b + 1] === 'x')) return read('count 2');
    if ((between === '' && kinds[a - 1] !== 'x') || between.includes(','))
      return pairs === undefined
        ? read('lengths')
        : { ...read(suits(pairs, kinds[a], kinds[b]) ? pairs : 'lengths'), pair: [offset + a, offset + b] };
  }
  // Nothing shows what the numbers are, as in `3 - 2400`, `8' (3)` or `18mm ply 2400`.
  const possible = PAIRINGS.filter((pairing) => suits(pairing, kinds[a], kinds[b]));
  const given = asked.find((pairing) => possible.includes(pairing));
  if (given !== undefined) return read(given);
  const taken = isTied && /^N[^xp]/.test(kinds) ? 'name 1' : likelyPairing(kinds, a, b);
  const others = possible.filter((pairing) => pairing !== taken);
  return { ...read(taken), question: { topic: 'two numbers', at: [offset + a, offset + b], taken, others } };
}

const PAIRINGS: readonly Pairing[] = ['count 1', 'count 2', 'name 1', 'name 2', 'lengths'];

const suits = (pairing: Pairing, first: string, second: string): boolean =>
  !pairing.startsWith('count') || isWhole(pairing === 'count 1' ? first : second);

function paired(pairing: Pairing, a: number, b: number): Item[] {
  if (pairing === 'lengths') return [{ length: [a, a] }, { length: [b, b] }];
  const [count, at] = pairing.endsWith('1') ? [a, b] : [b, a];
  return [pairing.startsWith('count') ? { length: [at, at], count } : { length: [at, at] }];
}

/** A small whole number is likely a count, and a very short length before a word a thickness. */
function likelyPairing(kinds: string, a: number, b: number): Pairing {
  if (kinds.startsWith('lw', a) && kinds[b] !== 'l') return 'name 1';
  if (kinds[b] === 'n' && (kinds[a] !== 'n' || kinds[b - 1] === '(')) return 'count 2';
  return kinds[a] === 'n' || (kinds[a] === 'N' && kinds[b] === 'L' && kinds[b - 1] !== '(') ? 'count 1' : 'name 2';
}

/** Two numbers with a times sign, of which a whole one is the count. Before `@` it is the first. */
function productOf(kinds: string, a: number, b: number, offset: number): Item | undefined {
  if (!isWhole(kinds[a]) && !isWhole(kinds[b])) return undefined;
  const [item] = paired(isWhole(kinds[a]) ? 'count 1' : 'count 2', offset + a, offset + b);
  return { ...item, isProduct: isWhole(kinds[a]) && isWhole(kinds[b]) && kinds[a + 1] !== '@' };
}

/** Items with only spaces between them, as in `8 7 6 13x1`. */
function listIn(kinds: string, numbers: readonly number[], offset: number): Item[] | undefined {
  const items: Item[] = [];
  for (let at = numbers[0]; at <= numbers[numbers.length - 1]; at++) {
    const isProduct = /^.[XS@][nNdLl]/.test(kinds.slice(at, at + 3));
    const item: Item | undefined = isProduct
      ? productOf(kinds, at, at + 2, offset)
      : { length: [offset + at, offset + at] };
    if (item === undefined || !/[nNdLl]/.test(kinds[at])) return undefined;
    items.push(item);
    if (isProduct) at += 2;
  }
  return items;
}
