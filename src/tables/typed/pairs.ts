import type { Pairing, Span } from './form.js';
import { choiceOf, type Remark } from './remarks.js';
import type { Tokens } from './tokens.js';

const side = () => ({ sum: 0, wholes: 0, withUnit: 0, largest: 0 });

/** The lines of two numbers, such as `2400, 3`. They may be a length and its count, and are all read one way. */
export class Pairs {
  lines = 0;
  first: { readonly line: number; readonly texts: readonly [string, string]; readonly hasLabel: boolean } | undefined;
  private readonly sides = [side(), side()];

  add(line: number, pair: Span, hasLabel: boolean, tokens: Tokens): void {
    this.first ??= { line, texts: [tokens.textOf(pair[0]), tokens.textOf(pair[1])], hasLabel };
    this.lines++;
    for (let at = 0; at < 2; at++) {
      const own = this.sides[at];
      const kind = tokens.kindOf(pair[at]);
      own.sum += tokens.sizes[pair[at]];
      own.largest = Math.max(own.largest, tokens.sizes[pair[at]]);
      if (kind === 'n' || kind === 'N') own.wholes++;
      else if (kind !== 'd') own.withUnit++;
    }
  }

  /** The first of the pairings that the options ask for and that suits every line, or else the likeliest. */
  pairing(asked: readonly Pairing[]): Pairing {
    const { sides } = this;
    if (asked.length > 0) return asked.find((pairing) => this.suits(pairing)) ?? 'lengths';
    // In a list of rows, a count after its length is so common that it need only be half as large.
    const isFarSmaller = (at: number): boolean =>
      sides[at].sum * (this.isTabular && at === 1 ? 2 : 10) <= sides[1 - at].sum;
    // A unit may be written once for two lengths, as in `800, 900 mm`, so even beside one a count is small.
    const areCounts = (at: number): boolean =>
      sides[at].wholes === this.lines && sides[at].largest < 100 && (this.haveUnits(1 - at) || isFarSmaller(at));
    return areCounts(1) ? 'count 2' : areCounts(0) ? 'count 1' : 'lengths';
  }

  /** The doubt about the likeliest pairing. `8ft, 3` and `8, 7` leave none. */
  remark(): Remark | undefined {
    const { first, lines } = this;
    const taken = this.pairing([]);
    const isDoubtful =
      taken === 'lengths'
        ? (this.isTabular && this.sides[1].wholes > 0) || this.haveUnits(0) !== this.haveUnits(1)
        : !this.haveUnits(0);
    if (first === undefined || !isDoubtful) return undefined;
    const roles =
      { 'count 1': 'a count and its length', 'count 2': 'a length and its count' }[taken as string] ?? 'two lengths';
    const likewise = lines > 1 ? ', and so on each line of two numbers' : '';
    const others: Pairing[] = [
      'count 2',
      'count 1',
      'lengths',
      ...(first.hasLabel ? (['name 1', 'name 2'] as const) : []),
    ];
    return {
      cause: `${first.texts.join(' and ')} were read as ${roles}${likewise}.`,
      choices: others
        .filter((each) => each !== taken && this.suits(each))
        .map((each) => choiceOf(each, ...first.texts)),
    };
  }

  private get isTabular(): boolean {
    return this.lines > 1 || this.first?.hasLabel === true;
  }

  private haveUnits(at: number): boolean {
    return this.sides[at].withUnit === this.lines;
  }

  private suits(pairing: Pairing): boolean {
    return !pairing.startsWith('count') || this.sides[pairing === 'count 1' ? 0 : 1].wholes === this.lines;
  }
}
