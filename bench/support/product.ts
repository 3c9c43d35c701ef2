import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { getEnvironmentData, isMainThread, setEnvironmentData } from 'node:worker_threads';
import type * as Library from 'stick-division';
import { COMMON_FLAGS, refuse } from './arguments.js';

/** The sections import the product before a program reads its arguments, so `--build` is read here. */
function chosenBuild(): string {
  const { build } = parseArgs({ options: { build: COMMON_FLAGS.build }, strict: false }).values;
  const folder = resolve(typeof build === 'string' ? build : '.');
  if (!existsSync(resolve(folder, 'dist/index.js'))) refuse(`${folder} has no dist/index.js. Build it first.`);
  setEnvironmentData('build', folder);
  return folder;
}

export const BUILD = isMainThread ? chosenBuild() : String(getEnvironmentData('build'));

/** The command and the service. */
export const MAIN = resolve(BUILD, 'dist/main.js');

export const { apportion, apportionDistricts, curve, divideCake, evaluate, solve, split }: typeof Library =
  await import(pathToFileURL(resolve(BUILD, 'dist/index.js')).href);
