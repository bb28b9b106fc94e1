import { Decimal } from "../numbers/decimal.js";
import type { Integers } from "../numbers/exactSums.js";
import type { Situation } from "../situation/situation.js";
import type { PooledCosts } from "./unlimited/pooledCosts.js";
import type { Providers } from "./unlimited/providers.js";
import { priceFloors } from "./unlimited/unitPrices.js";

export type Sourcing = "PRODUCE" | "STOCK" | "BACKLOG";

/** One period of an optimal plan. Periods and players are given by position. */
export interface PlanPeriod {
  readonly period: number;
  readonly demand: Decimal;
  readonly productionCost: Decimal;
  readonly holdingCost: Decimal;
  readonly backlogCost: Decimal;
  readonly production: Decimal;
  readonly inventory: Decimal;
  readonly backlog: Decimal;
  readonly unitPrice: Decimal;
  readonly minUnitPrice: Decimal | null;
  readonly sourcing: Sourcing;
  readonly producedIn: number;
  readonly producer: number;
  readonly holder: number;
  readonly backlogger: number;
}

/**
 * The period in which each period's demand is made. On a tie, making it on time beats stock,
 * stock beats backlog, and a nearer period beats a farther one.
 */
export function sourcePeriods(costs: PooledCosts, prices: Float64Array): Int32Array {
  const production = costs.productionCost;
  const sources = new Int32Array(prices.length).fill(-1);
  let earlyPrice = Infinity;
  let earlySource = 0;
  for (let t = 0; t < prices.length; t++) {
    if (production[t] <= earlyPrice) {
      earlyPrice = production[t];
      earlySource = t;
    }
    if (earlyPrice === prices[t]) sources[t] = earlySource;
    earlyPrice += costs.holdingCost[t];
  }
  for (let t = prices.length - 2; t >= 0; t--) if (sources[t] < 0) sources[t] = sources[t + 1];
  return sources;
}

/** Makes each period's demand in its source period; stock and backlog follow. */
export function buildPlan(
  { costPlaces, demandPlaces }: Situation,
  costs: PooledCosts,
  providers: Providers,
  demand: Integers,
  prices: Float64Array,
): PlanPeriod[] {
  const money = (units: number | bigint): Decimal => new Decimal(BigInt(units), costPlaces);
  const goods = (units: number | bigint): Decimal => new Decimal(BigInt(units), demandPlaces);

  const { productionCost, holdingCost, backlogCost } = costs;
  const floors = priceFloors(prices, demand, holdingCost, backlogCost);
  const sources = sourcePeriods(costs, prices);
  const production = Array.from(sources, () => 0n);
  sources.forEach((source, t) => (production[source] += BigInt(demand[t])));

  let surplus = 0n;
  return Array.from(sources, (source, t) => {
    surplus += production[t] - BigInt(demand[t]);
    const floor = floors[t];
    return {
      period: t,
      demand: goods(demand[t]),
      productionCost: money(productionCost[t]),
      holdingCost: money(holdingCost[t]),
      backlogCost: money(backlogCost[t]),
      production: goods(production[t]),
      inventory: goods(surplus > 0n ? surplus : 0n),
      backlog: goods(surplus < 0n ? -surplus : 0n),
      unitPrice: money(prices[t]),
      minUnitPrice: floor === null ? null : money(floor),
      sourcing: source === t ? "PRODUCE" : source < t ? "STOCK" : "BACKLOG",
      producedIn: source,
      producer: providers.productionCost.provider[t],
      holder: providers.holdingCost.provider[t],
      backlogger: providers.backlogCost.provider[t],
    };
  });
}

/** What each member spends in carrying out the plan. These add up to the coalition's cost. */
export function planOutlays(plan: readonly PlanPeriod[], members: readonly number[]): Decimal[] {
  const outlays = new Map<number, Decimal>();
  const spend = (player: number, quantity: Decimal, unitCost: Decimal): void => {
    outlays.set(player, quantity.times(unitCost).plus(outlays.get(player) ?? Decimal.ZERO));
  };
  for (const period of plan) {
    spend(period.producer, period.production, period.productionCost);
    spend(period.holder, period.inventory, period.holdingCost);
    spend(period.backlogger, period.backlog, period.backlogCost);
  }
  return members.map((player) => outlays.get(player) ?? Decimal.ZERO);
}
