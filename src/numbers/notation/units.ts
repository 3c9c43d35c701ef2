import { type Ratio, times } from '../ratio.js';

const LENGTH_UNITS = ['mm', 'cm', 'm', 'in', 'ft', 'yd', 'km'] as const;
const BYTE_UNITS = ['B', 'kB', 'MB', 'GB', 'TB', 'PB', 'KiB', 'MiB', 'GiB', 'TiB', 'PiB'] as const;

export const UNITS = [...LENGTH_UNITS, ...BYTE_UNITS] as const;
export type Unit = (typeof UNITS)[number];

/** Each unit's size, in tenths of a millimetre or in bytes, and its other spellings in lower case. */
const DEFINITIONS: Record<Unit, [size: number, spellings: string]> = {
  mm: [10, 'millimeter millimeters millimetre millimetres millimètre millimètres milímetros millimetri мм'],
  cm: [
    100,
    'centimeter centimeters centimetre centimetres centimètre centimètres centímetros centimetri zentimeter см',
  ],
  m: [10_000, 'meter meters metre metres mètre mètres metro metros metri metr metry м метр метры метров'],
  in: [254, 'inch inches zoll pouce pouces pulgadas " ″ “ ”'],
  ft: [3048, "foot feet fuß pieds ' ′ ‘ ’"],
  yd: [9144, 'yds yard yards'],
  km: [10_000_000, 'kilometer kilometers kilometre kilometres kilomètres км'],
  B: [1, 'byte bytes octets'],
  kB: [1e3, 'kilobyte kilobytes'],
  MB: [1e6, 'megabyte megabytes'],
  GB: [1e9, 'gigabyte gigabytes'],
  TB: [1e12, 'terabyte terabytes'],
  PB: [1e15, 'petabyte petabytes'],
  KiB: [2 ** 10, 'kibibyte kibibytes'],
  MiB: [2 ** 20, 'mebibyte mebibytes'],
  GiB: [2 ** 30, 'gibibyte gibibytes'],
  TiB: [2 ** 40, 'tebibyte tebibytes'],
  PiB: [2 ** 50, 'pebibyte pebibytes'],
};

const BY_SPELLING = new Map(
  UNITS.flatMap((unit) => [unit.toLowerCase(), ...DEFINITIONS[unit][1].split(' ')].map((word) => [word, unit])),
);

/** The units that may follow another, as in `5 ft 3 in` and `1 m 20 cm`. */
const SMALLER: Partial<Record<Unit, Unit[]>> = { ft: ['in'], yd: ['ft', 'in'], km: ['m'], m: ['cm', 'mm'], cm: ['mm'] };

export function unitNamed(word: string): Unit | undefined {
  // With a small b, as in "Mb", these mean bits or a genome's bases, and not bytes.
  if (/^([KMGTP]i?)?b$/.test(word)) return undefined;
  return /^['′‘’]{2}$/.test(word) ? 'in' : BY_SPELLING.get(word.toLowerCase().replace(/\.$/, ''));
}

export const isBytes = (unit: Unit): boolean => unit.endsWith('B');

export const isImperial = (unit: Unit): boolean => unit === 'in' || unit === 'ft' || unit === 'yd';

export const mayFollow = (larger: Unit, smaller: Unit): boolean => SMALLER[larger]?.includes(smaller) ?? false;

export const sizeOf = (unit: Unit): number => DEFINITIONS[unit][0];

/** Between two lengths, or two sizes in bytes. */
export function convert(amount: Ratio, from: Unit, to: Unit): Ratio {
  return from === to ? amount : times(amount, { n: BigInt(sizeOf(from)), d: BigInt(sizeOf(to)) });
}

/** A unit in one byte, for a column of them. 0 is none. */
export const codeOfUnit = (unit: Unit | undefined): number => (unit === undefined ? 0 : UNITS.indexOf(unit) + 1);

export const unitOfCode = (code: number): Unit | undefined => (code === 0 ? undefined : UNITS[code - 1]);
