/** Steps of this share of a list spread evenly over it, and fall in with no period in the data. */
const GOLDEN_STEP = (Math.sqrt(5) - 1) / 2;

/** The index of a sample's i-th item in a list of this length. */
export const samplePlace = (i: number, length: number): number =>
  Math.floor((i * GOLDEN_STEP - Math.floor(i * GOLDEN_STEP)) * length);
