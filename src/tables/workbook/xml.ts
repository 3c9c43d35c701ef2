import { StringDecoder } from 'node:string_decoder';
import { Parser } from 'saxen';
import { LIMITS } from '../../base/limits.js';
import { quote } from '../../base/text.js';
import { damaged, type Meter, mostInHeap, tooLarge } from './refusals.js';
import type { Zip } from './zip.js';

/** Attribute values with their entities still encoded. Pass free text, such as a name, through `decodeEntities`. */
export type Attributes = Readonly<Record<string, string | undefined>>;

/** Elements are named without their prefix. That also makes strict and transitional OOXML read alike. */
export interface Visitor {
  /** Returns true to be given the element's text when it closes. */
  open(...element: Opened): boolean;
  close?(name: string, text: string): void;
}

type Opened = [name: string, parent: string, attributes: () => Attributes];

/** Spreadsheets nest about ten deep, and the parser keeps every open element. */
const MOST_DEPTH = 1000;

const MOST_IN_ENTITY = '&#x0010FFFF;'.length;
const ENTITIES = new Map(Object.entries({ amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" }));

function characterNamed(name: string): string | undefined {
  if (name[0] !== '#') return ENTITIES.get(name);
  const code = Number(`0${name.slice(1)}`);
  return Number.isInteger(code) && code > 0 && code <= 0x10ffff ? String.fromCodePoint(code) : undefined;
}

/** saxen's own decoder garbles characters above U+FFFF, such as `&#x1F332;`. */
export function decodeEntities(raw: string): string {
  let text = '';
  let from = 0;
  // Decoding stops once the text is too long for any row, because it will be refused anyway.
  for (let at = raw.indexOf('&'); at >= 0 && text.length <= LIMITS.rowBytes; at = raw.indexOf('&', at + 1)) {
    const length = raw.slice(at, at + MOST_IN_ENTITY).indexOf(';');
    const character = length < 0 ? undefined : characterNamed(raw.slice(at + 1, at + length));
    if (character === undefined) continue;
    text += raw.slice(from, at) + character;
    from = at + length + 1;
  }
  return text + raw.slice(from);
}

/** Stands for any text that is too long for a row. It is refused only if a sheet that is read uses it. */
const TOO_LONG = '#'.repeat(LIMITS.rowBytes + 1);

export const extended = (text: string, more: string): string =>
  text.length + more.length > LIMITS.rowBytes ? TOO_LONG : text + more;

export const isTrue = (flag: string | undefined): boolean => flag === '1' || flag === 'true';

export const localName = (name: string): string => name.slice(name.indexOf(':') + 1);

/** The XML is UTF-8, or UTF-16, which shows in a byte-order mark or a zero byte in the first `<` (ECMA-376 part 2). */
function decoderFor([first, second]: Buffer): (chunk: Buffer) => string {
  const encoding = first === 0xff || second === 0 ? 'utf-16le' : first === 0xfe || first === 0 ? 'utf-16be' : 'utf-8';
  if (encoding === 'utf-8') {
    const decoder = new StringDecoder();
    return (chunk) => decoder.write(chunk);
  }
  const decoder = new TextDecoder(encoding);
  return (chunk) => decoder.decode(chunk, { stream: true });
}

/** saxen, made strict, and safe against XML that is deep or has one huge token. */
class XmlParser {
  private readonly parser = new Parser();
  private readonly path = [''];
  private readonly mostWaiting = mostInHeap();
  private text: string | undefined;
  private waiting = '';
  /** The characters that saxen was given since it last opened an element. */
  private stalled = 0;

  constructor(part: string, visitor: Visitor) {
    const { parser, path } = this;
    const refuse = (): never => {
      throw damaged(`its part ${quote(part)} is not valid XML`);
    };
    const collect = (raw: string, isLiteral: boolean): void => {
      if (this.text === undefined) return;
      const lines = raw.includes('\r') ? extended('', raw).replaceAll('\r\n', '\n') : raw;
      this.text = extended(this.text, isLiteral ? lines : decodeEntities(lines));
    };
    parser.on('openTag', (written, attributes) => {
      const name = localName(written);
      if (path.push(name) > MOST_DEPTH) refuse();
      this.stalled = 0;
      this.text = visitor.open(name, path[path.length - 2], attributes) ? '' : undefined;
    });
    parser.on('closeTag', () => {
      const name = path.pop() as string;
      visitor.close?.(name, this.text ?? '');
      this.text = undefined;
    });
    parser.on('text', (raw) => collect(raw, false));
    parser.on('cdata', (raw) => collect(raw, true));
    parser.on('error', refuse);
    // Inside an element, a warning means that saxen has dropped an attribute.
    parser.on('warn', () => path.length > 1 && refuse());
  }

  write(xml: string): void {
    // saxen ends a tag at a `>` in an attribute if the closing quote has not come yet, so it gets whole tags only.
    const cut = xml.lastIndexOf('<');
    // It also scans an unfinished token again on every write. Doubling the writes keeps that linear.
    if (cut < 0 || this.waiting.length + cut < this.stalled) this.waiting += xml;
    else {
      this.stalled += this.waiting.length + cut;
      this.parser.write(this.waiting + xml.slice(0, cut));
      this.waiting = xml.slice(cut);
    }
    const size = this.stalled + this.waiting.length;
    if (size > this.mostWaiting)
      throw tooLarge('The length of one XML element in the workbook', size, this.mostWaiting);
  }

  end(): void {
    this.parser.write(this.waiting).end();
  }
}

/** Parses one XML file of the zip for a visitor. It yields the size of each chunk, so the caller can stop early. */
export async function* visitInSteps(zip: Zip, part: string, meter: Meter, visitor: Visitor): AsyncGenerator<number> {
  const parser = new XmlParser(part, visitor);
  let decode: ReturnType<typeof decoderFor> | undefined;
  for await (const chunk of zip.unpack(part, meter)) {
    decode ??= decoderFor(chunk);
    parser.write(decode(chunk));
    yield chunk.length;
  }
  parser.end();
  yield 0;
}

/** Parses a whole XML file of the zip, for a caller that needs only attributes. */
export async function visit(zip: Zip, part: string, meter: Meter, see: (...element: Opened) => void): Promise<void> {
  const open: Visitor['open'] = (name, parent, attributes) => {
    see(name, parent, attributes);
    return false;
  };
  for await (const _ of visitInSteps(zip, part, meter, { open }));
}
