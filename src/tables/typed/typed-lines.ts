import { ByteStringCache } from '../../base/byte-string-cache.js';
import { quote } from '../../base/text.js';
import { asBuffer } from '../../request/encoding.js';
import type { Options } from '../layout/options.js';
import { isComment, mayBeTwoNumbers } from '../text/cells.js';
import { type Form, formOf, type Item, isFlaw, type Pairing, type Part, type Settings } from './form.js';
import { Pairs } from './pairs.js';
import { choiceOf, DROP_REMARKS, type Remark, remarkOn, remarkOnFlaw, remarkOnParted, wordsFor } from './remarks.js';
import { RowText } from './row-text.js';
import { Tokens } from './tokens.js';

/** Of the lines that raise one doubt, so many are listed. The rest are counted. */
const MOST_LINES = 1000;

/** A doubt in the words for its first line, and all the lines that raise it. */
interface Doubted extends Remark {
  readonly lines: number[];
  count: number;
  last: number;
}

/** Sticks or votes as people type them: on the page, as arguments or into a pipe. */
export class TypedLines {
  readonly rows: RowText;
  readonly doubts = new Map<string, Doubted>();
  /** Reading ends after `MOST_LINES` of them. */
  readonly faults: (Remark & { readonly line: number })[] = [];
  /** The lengths such as `2400,3`, which may be two numbers. */
  readonly withComma: { line: number; text: string }[] = [];
  entries = 0;
  private hasUncounted = false;
  private line = 0;
  private readonly pairs = new Pairs();
  private readonly tokens: Tokens;
  private settings: Settings;
  private forms: ByteStringCache<Form>;

  private constructor(
    text: string,
    isVotes: boolean,
    private readonly options: Options,
    private readonly pairing?: Pairing,
  ) {
    const [name, count] = [options.get('nameColumn'), options.get('countColumn')];
    const asked = [`name ${name}`, count === 'none' ? 'lengths' : `count ${count}`].filter((each) =>
      /[12s]$/.test(each),
    ) as Pairing[];
    this.settings = { isVotes, asked, pairs: pairing ?? 'lengths', dropsRemarks: options.has('remarks') };
    this.tokens = new Tokens(text, { isVotes, decimal: options.decimal });
    this.rows = new RowText(this.tokens);
    this.forms = formsUnder(this.settings);
  }

  /** Reads `normalised` text. Pairs are read as the first one suggests, and again if all together suggest otherwise. */
  static read(text: string, isVotes: boolean, options: Options, hasComments: boolean): TypedLines {
    const first = new TypedLines(text, isVotes, options).readAll(hasComments);
    const pairing = first.pairs.pairing(first.settings.asked);
    const isRight = first.pairs.lines === 0 || pairing === first.settings.pairs;
    return isRight ? first : new TypedLines(text, isVotes, options, pairing).readAll(hasComments);
  }

  private readAll(hasComments: boolean): this {
    const { tokens, options, pairs, doubts } = this;
    const { text } = tokens;
    for (let from = 0; from < text.length && this.faults.length < MOST_LINES; ) {
      const end = tokens.scan(from);
      this.line++;
      const mayBeComment = hasComments && (text[from] === '#' || text[from] === '/');
      if (tokens.length > 0) {
        if (options.skipped.has(this.line) || (mayBeComment && isNote(text.slice(from, end))))
          this.rows.addComment(this.line);
        else this.readLine();
      }
      from = end + 1;
    }
    // Where other lengths go without a count, nobody writes a count of 1, so `8 7 6 13x1` ends in thirteen of the length 1.
    doubts.delete(this.hasUncounted ? 'product' : 'product without 1');
    const remark = this.settings.asked.length === 0 ? pairs.remark() : undefined;
    if (remark && pairs.first && !options.keeps(pairs.first.line, 'typed'))
      doubts.set('pairs', { ...remark, lines: [pairs.first.line], count: 1, last: 0 });
    return this;
  }

  private readLine(): void {
    const { tokens } = this;
    const form = this.forms.meaningOf(tokens.kinds, 0, tokens.length);
    if (tokens.parted !== undefined && !this.acceptsParted(form)) return;
    if (isFlaw(form) && this.options.skipsAll('unreadable')) this.rows.addComment(this.line);
    else if (isFlaw(form)) {
      const { cause, choices } = remarkOnFlaw(form, tokens, this.settings.isVotes);
      const readsWithout = !isFlaw(formOf(tokens.pattern, { ...this.settings, dropsRemarks: true }));
      this.faults.push({ line: this.line, cause, choices: readsWithout ? [...choices, DROP_REMARKS] : choices });
    } else if (this.pairing === undefined && this.pairs.lines === 0 && this.startsPairs(form)) this.readLine();
    else for (const part of form) this.readPart(part);
  }

  /** At the first pair, changes the settings to what it suggests. Returns whether they changed. */
  private startsPairs(form: readonly Part[]): boolean {
    const pair = form[0].pair;
    if (pair === undefined) return false;
    const alone = new Pairs();
    alone.add(this.line, pair, true, this.tokens);
    const pairs = alone.pairing(this.settings.asked);
    if (pairs === this.settings.pairs) return false;
    this.settings = { ...this.settings, pairs };
    this.forms = formsUnder(this.settings);
    return true;
  }

  /** `96 120 144` is likely three lengths, but nothing shows what `2 400` is, and its line is refused. */
  private acceptsParted(form: Form): boolean {
    const { tokens, settings } = this;
    const { text, token } = tokens.parted as NonNullable<Tokens['parted']>;
    const isSpaced = text.includes(' ');
    if (token < tokens.pattern.lastIndexOf(':') || (isSpaced && settings.asked.length > 0)) return true;
    const numbers = text.split(' ');
    const isList = numbers.length > 2 && !/ 0|[.,]/.test(text) && tokens.kindOf(token + numbers.length - 1) === 'N';
    if (!isSpaced || (isList && !isFlaw(form))) {
      this.doubt(`parted ${/^\d+,\d+$/.test(text)}`, () => remarkOnParted(text));
      return true;
    }
    const whole = tokens.textOf(token, token + numbers.length - 1);
    const remedy = settings.isVotes ? 'end the name with a colon' : 'put a comma and a space there';
    const cause = `${quote(whole)} could be one number or several. Leave out the space, or ${remedy}.`;
    const pairings: Pairing[] = settings.isVotes ? ['name 1'] : ['lengths', 'count 1'];
    const others =
      isFlaw(form) && !settings.isVotes ? [] : pairings.map((each) => choiceOf(each, numbers[0], numbers[1]));
    this.faults.push({ line: this.line, cause, choices: [...remarkOnParted(text).choices, ...others] });
    return false;
  }

  private readPart({ label, items, questions, pair }: Part): void {
    const { tokens, line } = this;
    for (const question of questions) {
      // `2400 in stock` may be no inches, but `6 ft 6 in oak` is.
      if (question.topic === 'inches' && !/^[^a-z']+ in$/.test(tokens.textOf(question.at[0]))) continue;
      this.doubt(question.topic, () => remarkOn(question, tokens));
    }
    if (pair !== undefined) this.pairs.add(line, pair, label.length > 0, tokens);
    for (const item of items) {
      const isSwapped = item.isProduct === true && this.hasCountLast(item);
      const length = isSwapped ? (item.count as number) : item.length[0];
      this.rows.add(line, label, length, isSwapped ? length : item.length[1], isSwapped ? item.length[0] : item.count);
      this.entries++;
      this.hasUncounted ||= item.count === undefined;
      if (tokens.hasComma) this.lookAtComma(length);
    }
  }

  /** Among votes a comma is part of the number, unless one also stands before it, as in `Red,5000,6`. */
  private lookAtComma(token: number): void {
    const { tokens } = this;
    if (this.settings.isVotes && tokens.text[tokens.starts[token] - 1] !== ',') return;
    const text = tokens.textOf(token);
    if (text.includes(',') && mayBeTwoNumbers(text)) this.withComma.push({ line: this.line, text });
  }

  /** In `12 x 8`, either number may be the count. It comes first, unless that number is much the larger. */
  private hasCountLast(item: Item): boolean {
    const { tokens } = this;
    const first = item.count as number;
    const second = item.length[0];
    const a = tokens.sizes[first];
    const b = tokens.sizes[second];
    // The sign is often written right beside the count: `12x 8` is 12 pieces, and `12 x8` is 8.
    const clings =
      Number(tokens.ends[second - 1] === tokens.starts[second]) -
      Number(tokens.ends[first] === tokens.starts[first + 1]);
    if (clings !== 0 && a < 300 && b < 300) return clings > 0;
    const isLast = a >= 24 && a >= 4 * b;
    if (a === b || b >= 4 * a || (a >= 300 && a >= 10 * b)) return isLast;
    const asked = this.settings.asked.find((pairing) => pairing.startsWith('count'));
    if (asked !== undefined) return asked === 'count 2';
    const remark = (): Remark => {
      const texts = [tokens.textOf(first), tokens.textOf(second)] as const;
      const cause = `${quote(tokens.textOf(first, second))} was read as ${wordsFor(isLast ? 'count 2' : 'count 1', ...texts)}.`;
      return { cause, choices: [choiceOf('count 1', ...texts), choiceOf('count 2', ...texts)] };
    };
    this.doubt('product', remark);
    if (isLast || b !== 1) this.doubt('product without 1', remark);
    return isLast;
  }

  private doubt(topic: string, remark: () => Remark): void {
    const { line, doubts } = this;
    if (this.options.keeps(line, 'typed')) return;
    const own = doubts.get(topic);
    if (own === undefined) doubts.set(topic, { ...remark(), lines: [line], count: 1, last: line });
    else if (own.last !== line) {
      own.last = line;
      if (own.count++ < MOST_LINES) own.lines.push(line);
    }
  }
}

const formsUnder = (settings: Settings): ByteStringCache<Form> =>
  new ByteStringCache(
    (bytes, start, end) => asBuffer(bytes).toString('latin1', start, end),
    (kinds) => formOf(kinds, settings),
  );

/** `#a: 2400` is no comment. */
const isNote = (line: string): boolean => isComment(line) && !/: ?\d/.test(line);
