import { createRequire } from 'node:module';
import { builtFile } from '../built-file.js';
import type { run } from './run.js';

// An import of node:fs would also load all that it can offer.
const require = createRequire(import.meta.url);
const { existsSync, readFileSync }: typeof import('node:fs') = require('node:fs');
const { Script }: typeof import('node:vm') = require('node:vm');

export const BYTECODE = builtFile('command.bytecode');

/**
 * The subcommands, from their bundle. To compile it is most of a small run, so the build keeps the bytecode. Another
 * version of V8 rejects that, and compiles as usual.
 */
export function loadCommand(): { run: typeof run; bytecode(): Buffer } {
  const source = `(require, module) => {${readFileSync(builtFile('command.cjs'), 'utf8')}\n}`;
  const script = new Script(source, { cachedData: existsSync(BYTECODE) ? readFileSync(BYTECODE) : undefined });
  const module = { exports: {} as { run: typeof run } };
  script.runInThisContext()(require, module);
  return { run: module.exports.run, bytecode: () => script.createCachedData() };
}
