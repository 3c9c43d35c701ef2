import { type ErrorCode, type Fault, faultsOf, StickDivisionError, withFaults } from '../base/errors.js';
import { MOST_FAULTS } from './shape.js';
import { forEachItem, type List } from './values.js';

/** The faults of an error, with a pointer put in front of theirs: `/sticks/3` and `/count` make `/sticks/3/count`. */
const faultsBelow = (pointer: string, { errors, message }: StickDivisionError): Fault[] =>
  faultsOf({ errors, detail: message }).map((fault) => ({ ...fault, pointer: pointer + fault.pointer }));

/** Puts `pointer` in front of an error's pointers. An error that is not ours stays as it is. */
export function locate(pointer: string, error: unknown): unknown {
  return error instanceof StickDivisionError ? withFaults(error.code, faultsBelow(pointer, error)) : error;
}

/** Calls `read`. If that throws, the error gets `pointer`, so that it names the field at fault. */
export function at<Value, Read>(pointer: string, read: (value: Value) => Read, value: Value): Read {
  try {
    return read(value);
  } catch (error) {
    throw locate(pointer, error);
  }
}

/** As `at`, for a field that may be left out or null. */
export function optionalAt<Value, Read>(
  pointer: string,
  read: (value: Value) => Read,
  value: Value | null | undefined,
): Read | undefined {
  return value === undefined || value === null ? undefined : at(pointer, read, value);
}

/** Gathers the first few faults of a request, so that one answer can name them all. */
export class Faults {
  private code: ErrorCode | undefined;
  private readonly found: Fault[] = [];

  /** Calls `read` on an optional field. Returns undefined if it is absent, or if it is wrong, which adds a fault. */
  read<Value, Read>(pointer: string, read: (value: Value) => Read, value: Value | null | undefined): Read | undefined {
    if (value === undefined || value === null) return undefined;
    try {
      return read(value);
    } catch (error) {
      this.add(pointer, error);
      return undefined;
    }
  }

  readEach(pointer: string, list: List, read: (item: unknown, index: number) => void): void {
    forEachItem(list, (item, index) => {
      try {
        read(item, index);
      } catch (error) {
        if (this.add(`${pointer}/${index}`, error)) this.throwIfAny();
      }
    });
  }

  get isFull(): boolean {
    return this.found.length >= MOST_FAULTS;
  }

  /** Adds an error's faults. Returns true once enough are gathered, so that the caller can stop reading. */
  add(pointer: string, error: unknown): boolean {
    if (!(error instanceof StickDivisionError)) throw error;
    this.code ??= error.code;
    this.found.push(...faultsBelow(pointer, error));
    return this.isFull;
  }

  /** Takes over the faults of a part of the request. */
  adopt(pointer: string, { code, found }: Faults): void {
    if (code !== undefined) this.add(pointer, withFaults(code, found));
  }

  /** `relocate` may change the pointer of each fault. */
  throwIfAny(relocate = (pointer: string): string => pointer): void {
    if (this.code === undefined) return;
    const faults = this.found.slice(0, MOST_FAULTS).map((fault) => ({ ...fault, pointer: relocate(fault.pointer) }));
    throw withFaults(this.code, faults);
  }
}
