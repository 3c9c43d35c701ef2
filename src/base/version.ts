import { createRequire } from 'node:module';

// The package refers to itself by its name, which works from any folder, bundled or not.
const require = createRequire(import.meta.url);

export const VERSION: string = require('stick-division/package.json').version;
