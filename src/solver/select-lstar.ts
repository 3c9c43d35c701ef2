import type { Algorithm } from './paper.js';

/** Steps 5 and 6 of Algorithm 3, SelectLstar: l* is the k′-th largest candidate (Corollary 4.5). */
export const selectLstar: Algorithm = ({ candidates, k, leftOut }) =>
  candidates.exact(candidates.kthLargest(k - leftOut).item);
