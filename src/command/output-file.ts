import {
  accessSync,
  closeSync,
  constants,
  fchmodSync,
  fstatSync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname } from 'node:path';
import { invalid, type StickDivisionError } from '../base/errors.js';
import { quote } from '../base/text.js';
import type { Part } from '../output/output.js';
import { causeOf } from './input.js';

/**
 * A file of `-o` or `--lists`. The answer is written beside it under another name, and takes its place only when it is whole,
 * so a run that fails leaves an existing file as it was. A device or a named pipe is written to directly.
 */
export class OutputFile {
  private readonly existing: Stats | undefined;
  private readonly target: string;
  private readonly draft: string | undefined;
  private descriptor: number | undefined;

  /** Refuses at once a file that cannot be written, and not after long work. */
  constructor(
    private readonly name: string,
    input: string | undefined,
  ) {
    const existing = this.trying(() => statSync(name, { throwIfNoEntry: false }));
    this.existing = existing;
    // Renaming onto a symbolic link would replace the link, and not the file that it points to.
    this.target = existing?.isFile() ? realpathSync(name) : name;
    this.draft = existing === undefined || existing.isFile() ? `${this.target}.${process.pid}.part` : undefined;
    if (existing?.isDirectory()) throw this.failure('it is a folder');
    if (existing?.isFile() && input !== undefined && isSameFile(existing, input))
      throw this.failure('it is the input, which would be lost. Choose another name');
    this.trying(() => {
      if (existing !== undefined) accessSync(name, constants.W_OK);
      if (this.draft !== undefined) accessSync(dirname(this.draft), constants.W_OK);
    });
  }

  write(parts: Iterable<Part>): void {
    this.trying(() => {
      const descriptor = this.opened();
      for (const part of parts) writeFileSync(descriptor, part);
    });
  }

  /** Ends the writing. The file is not yet in its place. */
  close(): void {
    this.trying(() => {
      const descriptor = this.opened();
      if (this.existing?.isFile()) fchmodSync(descriptor, this.existing.mode);
      closeSync(descriptor);
    });
  }

  /** Puts a closed file in its place. */
  keep(): void {
    const { draft, target } = this;
    if (draft !== undefined) this.trying(() => renameSync(draft, target));
  }

  /** Removes what was written, unless it was kept. */
  discard(): void {
    if (this.draft !== undefined && this.descriptor !== undefined) rmSync(this.draft, { force: true });
  }

  private opened(): number {
    this.descriptor ??=
      this.draft === undefined ? openSync(this.target, 'w') : openSync(this.draft, 'wx', this.existing?.mode);
    return this.descriptor;
  }

  private trying<Result>(action: () => Result): Result {
    try {
      return action();
    } catch (error) {
      const failed = error as NodeJS.ErrnoException;
      throw this.failure(failed.code === 'ENOENT' ? 'its folder does not exist' : causeOf(failed));
    }
  }

  private failure(cause: string): StickDivisionError {
    return invalid(`Cannot write ${quote(this.name)}: ${cause}.`);
  }
}

function isSameFile({ dev, ino }: Stats, input: string): boolean {
  const other = input === '-' ? fstatSync(0) : statSync(input, { throwIfNoEntry: false });
  return other?.dev === dev && other.ino === ino;
}
