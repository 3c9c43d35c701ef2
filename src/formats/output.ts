import { figure, overLimit } from '../errors.js';
import { LIMITS } from '../limits.js';

/** A piece of an answer. Bytes have a buffer of their own, so that they can move to another thread. */
export type Part = string | Uint8Array;

/** Text is moved out of the heap once there is this much of it. */
const MOST_TEXT = 2 ** 16;

export function checkAnswerSize(bytes: number): void {
  if (bytes <= LIMITS.answerBytes) return;
  const remedy = 'Ask for fewer plans at a time, or for shorter ones.';
  throw overLimit('The size of the answer in bytes', `at least ${figure(bytes)}`, LIMITS.answerBytes, remedy);
}

/** Into a buffer of its own, as `Buffer.from` would not for short text. */
export function encode(text: string): Uint8Array {
  const bytes = Buffer.allocUnsafeSlow(Buffer.byteLength(text));
  bytes.write(text);
  return bytes;
}

/** An answer as it is written. It is refused as soon as it passes the limit, and never stands in the heap whole. */
export class Output {
  private readonly parts: Part[] = [];
  private text = '';
  private bytes = 0;

  write(text: string): void {
    this.text += text;
    if (this.text.length >= MOST_TEXT) this.flush();
  }

  writeBytes(bytes: Uint8Array): void {
    this.flush();
    this.keep(bytes);
  }

  prepend(text: string): void {
    this.parts.unshift(text);
  }

  finish(): Part[] {
    return this.text === '' ? this.parts : [...this.parts, this.text];
  }

  private flush(): void {
    if (this.text !== '') this.keep(encode(this.text));
    this.text = '';
  }

  private keep(bytes: Uint8Array): void {
    this.bytes += bytes.length;
    checkAnswerSize(this.bytes);
    this.parts.push(bytes);
  }
}
