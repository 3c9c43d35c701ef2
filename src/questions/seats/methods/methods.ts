import { fold } from '../../../base/text.js';
import { whole } from '../../../numbers/ratio.js';
import { Signposts } from './signposts.js';

/** The quota of a method of largest remainders: V/S, or ⌊V/(S + 1)⌋ + 1. */
export type Quota = 'hare' | 'droop';

const shifted = (n: number, d = 1): Signposts => new Signposts('shifted', { n: BigInt(n), d: BigInt(d) });
const mean = (kind: 'geometric' | 'harmonic'): Signposts => new Signposts(kind, whole(0));

const RULES = {
  dhondt: shifted(1),
  jefferson: shifted(1),
  'hagenbach-bischoff': shifted(1),
  'sainte-lague': shifted(1, 2),
  webster: shifted(1, 2),
  'huntington-hill': mean('geometric'),
  adams: shifted(0),
  dean: mean('harmonic'),
  danish: shifted(1, 3),
  imperiali: shifted(2),
  hare: 'hare',
  hamilton: 'hare',
  'hare-niemeyer': 'hare',
  'largest-remainder': 'hare',
  droop: 'droop',
} satisfies Record<string, Signposts | Quota>;

export type Method = keyof typeof RULES;

export const METHODS = Object.keys(RULES) as Method[];

export const ruleOf = (method: Method): Signposts | Quota => RULES[method];

export const takesFirstDivisor = (method: Method): boolean => method === 'sainte-lague' || method === 'webster';

const lettersOf = (name: string): string => fold(name).replaceAll(' ', '');

const BY_LETTERS = new Map<string, Method>([
  ...METHODS.map((method) => [lettersOf(method), method] as const),
  ['saintelagueschepers', 'sainte-lague'],
  ['saintlague', 'sainte-lague'],
  ['equalproportions', 'huntington-hill'],
  ['largestremainders', 'largest-remainder'],
]);

/** Finds a method by its name, whatever the case, accents and punctuation, as in `D'Hondt`. */
export const methodNamed = (name: string): Method | undefined =>
  Object.hasOwn(RULES, name) ? (name as Method) : BY_LETTERS.get(lettersOf(name).replace(/method$/, ''));
