/**
 * The one error bound behind every shortcut in doubles.
 *
 * Let u = 2^-53, the most that one rounding changes a value, relatively. No result that decides anything is near
 * overflow or underflow: lengths lie within 1e±116 after a change of unit, and rates within 1e±132. Trimming may
 * leave less of a stick, and is refused where all that it leaves is below that range.
 *
 *  - The double of a number is off by at most 4u as it is stored (see ExactList), and by 6u in another unit.
 *  - Trimming at most halves a length, which doubles that error and adds two roundings: 14u. Where it would take
 *    more, the double is rounded from the exact difference (see `lowered`). A kerf adds one rounding: 15u.
 *  - A quotient L/j adds one rounding, and at most 3u for a divisor that is not whole: 19u.
 *  - A product L·r adds one rounding, and one more where the rate r is itself rounded from 1/l: 17u.
 *
 * Apportionment has other ranges. Votes lie within 1e±100, signposts are 0 or lie from 5e-101 to 1e15, and rates from
 * 1e-207 to 1e116. So claims lie from 1e-115 to 1e201, and quotients from 2e-307 to 1e216: all are normal doubles.
 *
 *  - A claim v/s is a quotient as above, and v·r a product, of votes that have only their 4u.
 *  - `seatsFor` compares v·r with signposts. It subtracts a constant that is off by u at most and rounds once more, or
 *    compares with a mean that is off by 3u. Either way it counts exactly the signposts up to some number within 9u of
 *    the true v·r, and never fewer for a larger product.
 *  - A remainder v·r − ⌊v·r⌋ is subtracted exactly, so it errs as the product does: by 7u of v·r, and not of itself.
 *    Two are told apart only if they differ by more than the margin of both products.
 *
 * So, with room for second-order terms, every quotient or product is within 20u of its true value. Comparing two of
 * them, with one more rounding to apply the margin, can err by 41u at most. MARGIN is 64u: what differs by more is
 * decided, and anything closer goes to exact arithmetic. The margin never declares two things equal.
 */
export const MARGIN = 2 ** -47;

/** A double that is below the true value of any quotient or product that was computed as `value`. */
export const justBelow = (value: number): number => value * (1 - MARGIN);

/** A double that is above the true value of any quotient or product that was computed as `value`. */
export const justAbove = (value: number): number => value * (1 + MARGIN);
