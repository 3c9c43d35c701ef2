import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';

// The package refers to itself by its name, which works from any folder, bundled or not.
const require = createRequire(import.meta.url);
const manifest = require.resolve('stick-division/package.json');

export const VERSION: string = require(manifest).version;

/** A file of the build, by its path in dist/. */
export const builtFile = (path: string): URL => new URL(`dist/${path}`, pathToFileURL(manifest));
