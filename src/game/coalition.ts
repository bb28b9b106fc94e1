import { lazy } from "../helpers/lazy.js";
import { Decimal } from "../numbers/decimal.js";
import { dot, type Integers, sumRows } from "../numbers/exactSums.js";
import type { Situation } from "../situation/situation.js";
import { billOf, moneyOf } from "./money.js";
import { buildPlan, planOutlays, type PlanPeriod } from "./plan.js";
import { poolCosts, type PooledCosts } from "./unlimited/pooledCosts.js";
import { findProviders, type Providers } from "./unlimited/providers.js";
import { unitPrices } from "./unlimited/unitPrices.js";

/** Players who pool their demand and share their cheapest costs. Computes on demand, and once. */
export class Coalition {
  /** `members` are players, by their positions in the situation: distinct and ascending. */
  constructor(
    readonly situation: Situation,
    readonly members: readonly number[],
    readonly standaloneCostOf: (player: number) => Decimal,
  ) {}

  readonly pooledCosts: () => PooledCosts = lazy(() => poolCosts(this.situation, this.members));

  readonly providers: () => Providers = lazy(() =>
    findProviders(this.situation, this.members, this.pooledCosts()),
  );

  readonly pooledDemand: () => Integers = lazy(() =>
    sumRows(this.situation.demand, this.situation.periods.length, this.members),
  );

  /** Unit prices on the situation's cost scale. The empty coalition has none. */
  readonly scaledPrices: () => Float64Array = lazy(() => {
    if (this.members.length === 0) return new Float64Array(0);
    const { productionCost, holdingCost, backlogCost } = this.pooledCosts();
    return unitPrices(productionCost, holdingCost, backlogCost);
  });

  readonly cost: () => Decimal = lazy(() =>
    moneyOf(this.situation, dot(this.scaledPrices(), this.pooledDemand())),
  );

  /** What the members would pay in all, each on their own. */
  readonly standaloneCost: () => Decimal = lazy(() =>
    Decimal.sum(this.members.map(this.standaloneCostOf)),
  );

  readonly plan: () => readonly PlanPeriod[] = lazy(() =>
    buildPlan(
      this.situation,
      this.pooledCosts(),
      this.providers(),
      this.pooledDemand(),
      this.scaledPrices(),
    ),
  );

  readonly outlays: () => readonly Decimal[] = lazy(() => planOutlays(this.plan(), this.members));

  /** The Owen point of this coalition's subgame: each member pays for its demand at the unit prices. */
  readonly owenAmounts: () => readonly Decimal[] = lazy(() =>
    this.members.map((player) => billOf(this.situation, player, this.scaledPrices())),
  );

  savings(): Decimal {
    return this.standaloneCost().minus(this.cost());
  }

  unitPrices(): Decimal[] {
    const { costPlaces } = this.situation;
    return Array.from(this.scaledPrices(), (price) => new Decimal(BigInt(price), costPlaces));
  }
}
