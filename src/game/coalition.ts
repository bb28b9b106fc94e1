import { Allocation } from "./allocation.js";
import type { Game } from "./game.js";
import { lazy } from "./lazy.js";
import { Decimal } from "./numbers/decimal.js";
import { dot, type Integers, sumRows } from "./numbers/exactSums.js";
import { buildPlan, planOutlays, type PlanPeriod } from "./plan.js";
import { poolCosts, type PooledCosts } from "./pooledCosts.js";
import { findProviders, type Providers } from "./providers.js";
import { unitPrices } from "./unitPrices.js";

/** Players who pool their demand and share their cheapest costs. Computes on demand, and once. */
export class Coalition {
  /** `members` are distinct player positions, ascending. */
  constructor(
    readonly game: Game,
    readonly members: readonly number[],
  ) {}

  readonly pooledCosts: () => PooledCosts = lazy(() =>
    poolCosts(this.game.situation, this.members),
  );

  readonly providers: () => Providers = lazy(() =>
    findProviders(this.game.situation, this.members, this.pooledCosts()),
  );

  readonly pooledDemand: () => Integers = lazy(() =>
    sumRows(this.game.situation.demand, this.game.periodCount, this.members),
  );

  /** Unit prices on the situation's cost scale. The empty coalition has none. */
  readonly scaledPrices: () => Float64Array = lazy(() => {
    if (this.members.length === 0) return new Float64Array(0);
    const { productionCost, holdingCost, backlogCost } = this.pooledCosts();
    return unitPrices(productionCost, holdingCost, backlogCost);
  });

  readonly cost: () => Decimal = lazy(() =>
    this.game.money(dot(this.scaledPrices(), this.pooledDemand())),
  );

  /** What the members would pay in all, each on their own. */
  readonly standaloneCost: () => Decimal = lazy(() =>
    Decimal.sum(this.members.map((member) => this.game.standaloneCost(member))),
  );

  readonly plan: () => readonly PlanPeriod[] = lazy(() => buildPlan(this));

  readonly outlays: () => readonly Decimal[] = lazy(() => planOutlays(this.plan(), this.members));

  /** The Owen point of this coalition's subgame: each member pays for its demand at the unit prices. */
  readonly pmasEntry: Allocation = new Allocation(this, () =>
    this.members.map((member) => this.game.bill(member, this.scaledPrices())),
  );

  savings(): Decimal {
    return this.standaloneCost().minus(this.cost());
  }

  unitPrices(): Decimal[] {
    const { costPlaces } = this.game.situation;
    return Array.from(this.scaledPrices(), (price) => new Decimal(BigInt(price), costPlaces));
  }
}
