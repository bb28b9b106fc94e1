import { floats } from "../numbers/floats.js";

/**
 * Per period, the cheapest way to serve one unit: make it then, make it earlier and hold it, or
 * make it later and owe it. These prices are the largest optimal dual solution of the coalition's
 * linear program, so prices times demands is its cost. A period that no unit can reach gets infinity.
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

/** Per period, what bounds the prices from below at an optimal plan. All are on the situation's cost scale. */
export interface Margins {
  /** The cost of the dearest supply in use; minus infinity if there is none. */
  readonly dearestSupply: Float64Array;
  /** The cost of moving one more unit to the next period, and of moving one back from it. May be infinite. */
  readonly forward: Float64Array;
  readonly backward: Float64Array;
}

/** The lowest price of each period in any optimal dual solution. Null where nothing bounds it. */
export function priceFloors({ dearestSupply, forward, backward }: Margins): (bigint | null)[] {
  const floors = Array.from(dearestSupply, (cost) => (cost > -Infinity ? BigInt(cost) : null));
  const raise = (t: number, neighbour: bigint | null, gap: number): void => {
    if (neighbour === null || gap === Infinity) return;
    const bound = neighbour - BigInt(gap);
    const floor = floors[t];
    if (floor === null || bound > floor) floors[t] = bound;
  };
  for (let t = 1; t < floors.length; t++) raise(t, floors[t - 1], backward[t - 1]);
  for (let t = floors.length - 2; t >= 0; t--) raise(t, floors[t + 1], forward[t]);
  return floors;
}

/** Gives each period that no further unit can reach the least price, not below 0, that keeps the dual optimal. */
export function finitePrices(prices: Float64Array, margins: () => Margins): Float64Array {
  if (!prices.includes(Infinity)) return prices;
  const { dearestSupply, ...moves } = margins();
  const least = prices.map((price, t) =>
    price < Infinity ? price : Math.max(0, dearestSupply[t]),
  );
  return Float64Array.from(priceFloors({ ...moves, dearestSupply: least }), Number);
}

/**
 * The period in which one more unit for each period would be made. On a tie, making it on time beats
 * stock, stock beats backlog, and a nearer period beats a farther one. A period that none can reach is its own.
 */
export function sourcePeriods(
  production: Float64Array,
  holding: Float64Array,
  prices: Float64Array,
): Int32Array {
  const sources = new Int32Array(prices.length).fill(-1);
  let earlyPrice = Infinity;
  let earlySource = 0;
  for (let t = 0; t < prices.length; t++) {
    if (production[t] <= earlyPrice) {
      earlyPrice = production[t];
      earlySource = t;
    }
    if (earlyPrice === prices[t]) sources[t] = earlySource;
    earlyPrice += holding[t];
  }
  for (let t = prices.length - 2; t >= 0; t--) if (sources[t] < 0) sources[t] = sources[t + 1];
  return sources;
}
