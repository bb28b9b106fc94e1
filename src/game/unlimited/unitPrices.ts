import type { Integers } from "../../numbers/exactSums.js";
import { floats } from "../../numbers/floats.js";

/**
 * Per period, the cheapest way to serve one unit: make it then, make it earlier and hold it, or
 * make it later and owe it. These prices are the largest optimal dual solution of the coalition's
 * linear program, so prices times demands is its cost.
 */
export function unitPrices(
  production: Float64Array,
  holding: Float64Array,
  backlog: Float64Array,
  prices: Float64Array = floats(production.length),
): Float64Array {
  prices[0] = production[0];
  for (let t = 1; t < prices.length; t++) {
    const held = prices[t - 1] + holding[t - 1];
    prices[t] = held < production[t] ? held : production[t];
  }
  // Holding a unit past t and owing it back never beats stopping at t, so one array serves both passes.
  for (let t = prices.length - 2; t >= 0; t--) {
    const owed = prices[t + 1] + backlog[t];
    if (owed < prices[t]) prices[t] = owed;
  }
  return prices;
}

/**
 * The lowest price of each period in any optimal dual solution. A period with demand keeps its
 * price; any other may fall as far as its neighbours allow. Null where nothing bounds it, which
 * happens only when there is no demand at all.
 */
export function priceFloors(
  prices: Float64Array,
  demand: Integers,
  holding: Float64Array,
  backlog: Float64Array,
): (bigint | null)[] {
  const floors = Array.from(prices, (price, t) => (demand[t] > 0 ? BigInt(price) : null));
  const raise = (t: number, neighbour: bigint | null, gap: number): void => {
    if (neighbour === null) return;
    const bound = neighbour - BigInt(gap);
    const floor = floors[t];
    if (floor === null || bound > floor) floors[t] = bound;
  };
  for (let t = 1; t < floors.length; t++) raise(t, floors[t - 1], backlog[t - 1]);
  for (let t = floors.length - 2; t >= 0; t--) raise(t, floors[t + 1], holding[t]);
  return floors;
}
