/** The orders in which three firms can choose, such that neighbours give neighbouring corners. */
const ORDERS = [
  [0, 1, 2],
  [1, 0, 2],
  [1, 2, 0],
  [2, 1, 0],
  [2, 0, 1],
  [0, 2, 1],
];

/**
 * The corners of three firms' core, as each firm's fraction of the saving. With three firms, a pair's
 * limit is a limit on the third, so the core is all that lies within each firm's own range. At a corner,
 * one firm gets its most, and the next as much as the last one's least allows.
 */
export function coreCorners(least: readonly number[], most: readonly number[]): number[][] {
  return ORDERS.map(([first, second, last]) => {
    const corner = [0, 0, 0];
    corner[first] = most[first];
    corner[second] = Math.min(most[second], 1 - most[first] - least[last]);
    corner[last] = 1 - corner[first] - corner[second];
    return corner;
  });
}
