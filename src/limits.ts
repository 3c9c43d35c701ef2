/** The most that one request may ask for. docs/api.md lists these for users. */
export const LIMITS = {
  nesting: 16,
  entries: 10_000_000,
  entriesWithPlan: 100_000,
  entriesInDrawing: 500,
  /** For `k`, `seats` and all counts added up. Twice this is still a whole number in a double. */
  wholeNumber: 1e15,
  countInAnswer: Number.MAX_SAFE_INTEGER,
  numberCharacters: 1000,
  smallestNumber: 1e-100,
  largestNumber: 1e100,
  denominatorDigits: 10_000,
  candidates: 30_000_000,
  instances: 100_000,
  parties: 1_000_000,
  agents: 10,
  stretches: 1000,
  textCharacters: 200,
  columns: 16_384,
  answerBytes: 256 * 2 ** 20,
} as const;
