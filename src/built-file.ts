/** A file of the build, by its path in dist/. This module is at the top there, bundled or not. */
export const builtFile = (path: string): URL => new URL(path, import.meta.url);
