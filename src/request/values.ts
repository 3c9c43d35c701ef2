/** A JSON number whose digits a double might not keep. */
export class WrittenNumber {
  constructor(readonly text: string) {}
}

/** A string or number that is far past every limit. It is measured, and never decoded. */
export class Oversized {
  constructor(
    readonly type: 'string' | 'number',
    readonly characters: number,
    readonly opening: string,
  ) {}
}

/** Stands for the value of a field that a body gives twice. That is refused, since either value could be meant. */
export const REPEATED = Symbol('repeated');

/** A list that is no array: its items are held elsewhere, such as in columns or in the body's bytes. */
export class HeldList {
  constructor(public length = 0) {}
}

/** A list whose items are made one at a time, so that they never stand in memory together. */
export abstract class LazyList extends HeldList {
  abstract forEach(visit: (item: unknown, index: number) => void): void;
}

export type List = readonly unknown[] | Float64Array | LazyList;

/** Unlike an array's own `forEach`, this visits holes, which are faults. */
export function forEachItem(list: List, visit: (item: unknown, index: number) => void): void {
  if (list instanceof LazyList) list.forEach(visit);
  else for (let index = 0; index < list.length; index++) visit(list[index], index);
}

/** Goes by the fields, because the caller's fraction.js may be another copy than ours. */
export function isFraction(value: object): value is { s: bigint; n: bigint; d: bigint } {
  const { s, n, d } = value as Record<string, unknown>;
  return typeof n === 'bigint' && typeof d === 'bigint' && typeof s === 'bigint';
}

/** The JSON Schema type of a value from a body or from a caller of the library. */
export function typeOf(value: unknown): string {
  if (typeof value !== 'object') return typeof value === 'bigint' ? 'number' : typeof value;
  if (value === null) return 'null';
  if (Array.isArray(value) || value instanceof HeldList || value instanceof Float64Array) return 'array';
  if (value instanceof Oversized) return value.type;
  return value instanceof WrittenNumber || isFraction(value) ? 'number' : 'object';
}
