import { type Arithmetic, BIGINTS, DOUBLES } from "../../numbers/arithmetic.js";
import type { Situation } from "../../situation/situation.js";
import { finitePrices, type Margins, sourcePeriods, unitPrices } from "../unitPrices.js";
import { OfferList } from "./offerList.js";

/** A cheapest plan and its prices, in scaled whole numbers. Plain enough to cross to another thread. */
export interface Optimum {
  readonly cost: bigint;
  readonly supply: readonly bigint[];
  readonly prices: Float64Array;
  readonly margins: Margins;
  /** Per period, where one more unit would come from. */
  readonly nextSources: Int32Array;
}

/** The flow of some players, or of any group among them. It works in doubles if those are exact. */
export function flowOf(situation: Situation, players: readonly number[]): Flow<number | bigint> {
  const [supply, store, owe] = (["supply", "store", "owe"] as const).map(
    (job) => new OfferList(situation, players, job),
  );
  let totalDemand = 0;
  let highestPrice = Math.max(...situation.periods.map((_, t) => supply.dearest(t)), 1);
  situation.periods.forEach((_, t) => {
    for (const player of players) {
      totalDemand += situation.demand[player * situation.periods.length + t];
    }
    highestPrice += Math.max(store.dearest(t), owe.dearest(t));
  });
  const math: Arithmetic =
    4 * totalDemand * highestPrice < Number.MAX_SAFE_INTEGER ? DOUBLES : BIGINTS;
  return new Flow(situation, players, { supply, store, owe }, math);
}

/** A convex, piecewise linear function, from left to right. */
class Pieces<Value extends number | bigint> {
  slopes = new Float64Array(0);
  lengths: Record<number, Value> = [];
  count = 0;
  /** How many of them lie left of 0. */
  belowZero = 0;

  reset(room: number, math: Arithmetic<Value>): void {
    this.count = this.belowZero = 0;
    if (room <= this.slopes.length) return;
    this.slopes = new Float64Array(2 * room);
    this.lengths = math.zeros(2 * room);
  }

  push(slope: number, length: Value): void {
    this.slopes[this.count] = slope;
    this.lengths[this.count++] = length;
  }
}

/**
 * A minimum-cost flow on the line of periods. The least cost of ending a period with a given net
 * stock is a convex function of that stock, and each period turns the last one's into its own.
 * See docs/algorithms.md#the-flow.
 */
export class Flow<Value extends number | bigint> {
  private current = new Pieces<Value>();
  /** Where the next function is built. The two then change places. */
  private spare = new Pieces<Value>();
  /** The cost of storing or owing in one period, as a function of the net stock. */
  private readonly carrying = new Pieces<Value>();
  private readonly demand: Record<number, Value>;
  /** Per supply offer, the net stock above which the plan starts to use it. */
  private readonly usedFrom: Record<number, Value>;
  /** Per period, the first supply offer that no plan reaches. */
  private readonly unreached: Int32Array;
  private readonly zero: Value;
  private totalDemand: Value;
  // Where the current function starts, and its value there.
  private leastStock: Value;
  private leastCost: Value;

  constructor(
    private readonly situation: Situation,
    private readonly players: readonly number[],
    private readonly offers: Readonly<Record<"supply" | "store" | "owe", OfferList>>,
    private readonly math: Arithmetic<Value>,
  ) {
    this.demand = math.zeros(situation.periods.length);
    this.usedFrom = math.zeros(offers.supply.cost.length);
    this.unreached = new Int32Array(situation.periods.length);
    this.totalDemand = this.leastStock = this.leastCost = this.zero = math.of(0);
  }

  /** The least cost of a group. `isMember` has a flag for each of the flow's players, in their order. */
  cost(isMember: Uint8Array): bigint {
    const { math, demand, zero } = this;
    const periodCount = this.unreached.length;
    this.poolDemand(isMember);
    this.current.reset(0, math);
    this.leastStock = this.leastCost = zero;
    for (let t = 0, toCome = this.totalDemand; t < periodCount; t++) {
      toCome = math.subtract(toCome, demand[t]);
      const unmet = math.subtract(demand[t], this.leastStock);
      const owed = this.listCarrying(t, isMember, t < periodCount - 1 ? unmet : zero, toCome);
      this.addPeriod(t, isMember, math.subtract(zero, unmet), owed);
    }
    return BigInt(this.leastCost);
  }

  /** Like `cost`, and then walks back from the last period, which ends with no stock, to find the plan. */
  solve(isMember: Uint8Array): Optimum {
    const cost = this.cost(isMember);
    const { math, offers, zero } = this;
    const { length } = this.unreached;
    const supply = Array<bigint>(length);
    const [nextSupply, dearestSupply, forward, backward] = [0, 0, 0, 0].map(
      () => new Float64Array(length),
    );
    for (let t = length - 1, stock = zero; t >= 0; t--) {
      const supplied = this.suppliedFor(t, isMember, stock);
      supply[t] = BigInt(supplied);
      [dearestSupply[t], nextSupply[t]] = offers.supply.marginalCosts(t, isMember, supplied, math);
      const [dearestStored, nextStored] = offers.store.marginalCosts(t, isMember, stock, math);
      const [dearestOwed, nextOwed] = offers.owe.marginalCosts(
        t,
        isMember,
        math.subtract(zero, stock),
        math,
      );
      // A unit moves against a flow by taking back that flow's dearest unit.
      forward[t] = stock < 0 ? -dearestOwed : nextStored;
      backward[t] = stock > 0 ? -dearestStored : nextOwed;
      stock = math.subtract(math.add(stock, this.demand[t]), supplied);
    }
    const margins = { dearestSupply, forward, backward };
    const prices = unitPrices(nextSupply, forward, backward, new Float64Array(length));
    const nextSources = sourcePeriods(nextSupply, forward, prices);
    return { cost, supply, margins, nextSources, prices: finitePrices(prices, () => margins) };
  }

  private poolDemand(isMember: Uint8Array): void {
    const { math, demand, players, situation } = this;
    const periodCount = this.unreached.length;
    this.totalDemand = this.zero;
    for (let t = 0; t < periodCount; t++) demand[t] = this.zero;
    for (let index = 0; index < players.length; index++) {
      if (!isMember[index]) continue;
      for (let t = 0, cell = players[index] * periodCount; t < periodCount; t++, cell++) {
        demand[t] = math.add(demand[t], math.of(situation.demand[cell]));
      }
    }
    for (let t = 0; t < periodCount; t++) this.totalDemand = math.add(this.totalDemand, demand[t]);
  }

  /** Lists the pieces of `carrying`, from owing up to `mostOwed` to storing up to `mostStored`. Returns what can be owed. */
  private listCarrying(t: number, isMember: Uint8Array, mostOwed: Value, mostStored: Value): Value {
    const { math, carrying, offers } = this;
    carrying.reset(offers.owe.countIn(t) + offers.store.countIn(t), math);
    const owed = this.takeOffers(offers.owe, t, isMember, mostOwed);
    // Owing starts at 0 with the cheapest offer and goes left, so its pieces run the other way and slope down.
    const { slopes, lengths, count } = carrying;
    for (let piece = 0; piece < count; piece++) {
      this.leastCost = math.add(
        this.leastCost,
        math.multiply(math.of(slopes[piece]), lengths[piece]),
      );
      slopes[piece] = -slopes[piece];
    }
    for (let left = 0, right = count - 1; left < right; left++, right--) {
      const slope = slopes[left];
      const length = lengths[left];
      slopes[left] = slopes[right];
      lengths[left] = lengths[right];
      slopes[right] = slope;
      lengths[right] = length;
    }
    carrying.belowZero = count;
    this.takeOffers(offers.store, t, isMember, mostStored);
    return owed;
  }

  /** Appends the members' offers to `carrying`, until they hold `wanted`. Returns what they hold. */
  private takeOffers(
    { starts, owner, cost, capacity }: OfferList,
    t: number,
    isMember: Uint8Array,
    wanted: Value,
  ): Value {
    const { math, carrying } = this;
    let left = wanted;
    for (let offer = starts[t]; offer < starts[t + 1] && left > 0; offer++) {
      if (!isMember[owner[offer]]) continue;
      const length = capacity[offer] < left ? math.of(capacity[offer]) : left;
      carrying.push(cost[offer], length);
      left = math.subtract(left, length);
    }
    return math.subtract(wanted, left);
  }

  /**
   * Merges the period's supplies into the function by slope, starting at the net stock `from`. What
   * cannot be owed must be bought whatever comes later; the rest gets the carrying costs.
   */
  private addPeriod(t: number, isMember: Uint8Array, from: Value, mostOwed: Value): void {
    const { math, carrying, totalDemand, usedFrom, spare: next, current: old } = this;
    const lowest = math.subtract(this.zero, mostOwed);
    const { starts, owner, cost, capacity } = this.offers.supply;
    next.reset(old.count + carrying.count + starts[t + 1] - starts[t], math);

    let offer = starts[t];
    let piece = 0;
    let carried = 0;
    let stock = from;
    let leastCost = this.leastCost;
    let carryingLeft = carrying.count > 0 ? carrying.lengths[0] : this.zero;
    while (stock < lowest || carried < carrying.count) {
      while (offer < starts[t + 1] && !isMember[owner[offer]]) offer++;
      const offered = offer < starts[t + 1] ? cost[offer] : Infinity;
      const kept = piece < old.count ? old.slopes[piece] : Infinity;
      const slope = offered < kept ? offered : kept;
      if (slope === Infinity) break;

      // On a tie, owing less comes before a new supply, and a new supply before keeping more stock.
      let length: Value;
      if (kept < offered || (kept === offered && piece < old.belowZero)) {
        length = old.lengths[piece++];
      } else {
        length = capacity[offer] < totalDemand ? math.of(capacity[offer]) : totalDemand;
        usedFrom[offer++] = stock;
      }

      const end = math.add(stock, length);
      if (stock < lowest) {
        const forced = end < lowest ? length : math.subtract(lowest, stock);
        leastCost = math.add(leastCost, math.multiply(math.of(slope), forced));
        length = math.subtract(length, forced);
      }
      stock = end;

      while (length > 0 && carried < carrying.count) {
        const part = length < carryingLeft ? length : carryingLeft;
        const sum = slope + carrying.slopes[carried];
        const isOwed = carried < carrying.belowZero;
        const last = next.count - 1;
        // Joining equal slopes keeps the pieces few, but 0 stays a boundary, for the ties.
        if (last >= 0 && next.slopes[last] === sum && (isOwed || last >= next.belowZero)) {
          next.lengths[last] = math.add(next.lengths[last], part);
        } else next.push(sum, part);
        if (isOwed) next.belowZero = next.count;
        length = math.subtract(length, part);
        carryingLeft = math.subtract(carryingLeft, part);
        if (!(carryingLeft > 0) && ++carried < carrying.count) {
          carryingLeft = carrying.lengths[carried];
        }
      }
    }
    this.unreached[t] = offer;
    this.leastStock = lowest;
    this.leastCost = leastCost;
    this.current = next;
    this.spare = old;
  }

  /** How much period `t` supplies, in the cheapest plan that ends it with this net stock. */
  private suppliedFor(t: number, isMember: Uint8Array, stock: Value): Value {
    const { math, usedFrom } = this;
    const { starts, owner, capacity } = this.offers.supply;
    let supplied = this.zero;
    for (let offer = starts[t]; offer < this.unreached[t]; offer++) {
      if (!isMember[owner[offer]]) continue;
      if (usedFrom[offer] >= stock) break;
      const wanted = math.subtract(stock, usedFrom[offer]);
      supplied = math.add(supplied, capacity[offer] < wanted ? math.of(capacity[offer]) : wanted);
    }
    return supplied;
  }
}
