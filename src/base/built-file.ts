import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';

/** A file of the build, by its path in dist/. */
export const builtFile = (path: string): URL =>
  new URL(`dist/${path}`, pathToFileURL(createRequire(import.meta.url).resolve('stick-division/package.json')));
