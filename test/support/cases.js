import fc from 'fast-check';

export const RUNNING_EXAMPLE = { sticks: [8, 7, 6, ...Array(13).fill(1)], k: 9 };

export const PAPER_STRATEGIES = ['search', 'select'].flatMap((algorithm) =>
  ['naive', 'harmonic', 'sandwich'].map((bound) => `${algorithm}-${bound}`),
);
export const STRATEGIES = ['auto', ...PAPER_STRATEGIES];

export const between = (min, max) => fc.integer({ min, max });

/** Lengths that make ties, near ties and every kind of storage. */
export const LENGTHS = {
  'small integers': between(1, 12),
  tenths: between(1, 40).map((tenths) => tenths / 10),
  fractions: fc.tuple(between(1, 30), between(1, 12)).map(([n, d]) => `${n}/${d}`),
  'near ties': fc
    .tuple(between(1, 6), fc.constantFrom('0', '9'), fc.constantFrom(13, 15, 17, 28, 45), between(0, 9))
    .map(([whole, filler, places, last]) => `${whole}.${filler.repeat(places)}${last}`),
  'neighbouring doubles': fc.tuple(between(1, 6), between(-4, 4)).map(([x, ulps]) => x * (1 + ulps * 2 ** -52)),
  doubles: fc.double({ min: 1e-3, max: 1e3, noNaN: true }),
  'all magnitudes': fc.tuple(between(1, 9), between(-100, 99)).map(([digit, power]) => Number(`${digit}e${power}`)),
};
LENGTHS.mixed = fc.oneof(...Object.values(LENGTHS));

export const sticksOf = (length, count) =>
  fc
    .array(fc.oneof(length, fc.record({ length, count })), { minLength: 1, maxLength: 7 })
    .filter((sticks) => sticks.some((stick) => stick.count !== 0));

const lossOf = (most) =>
  fc.option(
    fc.oneof(
      between(0, most).map((n) => n / 10),
      between(1, 5).map((n) => `${n}/7`),
    ),
    { freq: 2 },
  );

/** Sticks, each with or without a kerf, a trim and a step. */
export const sawingRequests = (length, count) =>
  fc.record({
    sticks: sticksOf(length, count),
    kerf: lossOf(12),
    trim: lossOf(12),
    step: fc.option(fc.constantFrom(1, 2, 0.5, 0.1, '1/3', 0.007), { freq: 2 }),
  });

/** The error that a call throws. */
export function failureOf(call) {
  try {
    call();
  } catch (error) {
    return error;
  }
  throw new Error('The call did not throw');
}

/** A seeded stream of doubles from 0 to 1, for inputs too long for fast-check. */
export function randomFrom(seed) {
  let state = seed;
  return () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
}

/** Fractions 1/p, for odd primes and one power of two, whose common denominator has exactly this many digits. */
export function withDenominatorDigits(digits) {
  const primes = [];
  const least = 10n ** BigInt(digits - 1);
  let product = 1n;
  for (let odd = 3; product * BigInt(odd) < least; odd += 2) {
    if (primes.some((prime) => odd % prime === 0)) continue;
    primes.push(odd);
    product *= BigInt(odd);
  }
  let power = 1n;
  while (product * power < least) power *= 2n;
  return [...primes, power].map((denominator) => `1/${denominator}`);
}
