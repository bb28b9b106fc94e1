import { lazy } from "../../helpers/lazy.js";
import { Decimal } from "../../numbers/decimal.js";
import { dot } from "../../numbers/exactSums.js";
import { scaledRow } from "../../situation/situation.js";
import { Coalition } from "../coalition.js";
import { billOf, moneyOf } from "../money.js";
import { type Job, type Offer, offersFor } from "../offers.js";
import { finitePrices, type Margins, sourcePeriods, unitPrices } from "../unitPrices.js";
import { withEffectiveCosts } from "./effectiveCosts.js";
import { poolCosts, type PooledCosts } from "./pooledCosts.js";
import { findProviders, type Providers } from "./providers.js";

const COST_OF = { supply: "productionCost", store: "holdingCost", owe: "backlogCost" } as const;

/** A coalition of a game without scarcity, where each capacity is 0 or unlimited: whatever a member can do at all, it can do for everyone. */
export class UnlimitedCoalition extends Coalition {
  readonly pooledCosts: () => PooledCosts = lazy(() =>
    poolCosts(withEffectiveCosts(this.situation), this.members),
  );

  readonly providers: () => Providers = lazy(() =>
    findProviders(withEffectiveCosts(this.situation), this.members, this.pooledCosts()),
  );

  /** Like `scaledPrices`, but infinite in the periods that no unit can reach. */
  readonly routePrices: () => Float64Array = lazy(() => {
    if (this.members.length === 0) return new Float64Array(0);
    const { productionCost, holdingCost, backlogCost } = this.pooledCosts();
    return unitPrices(productionCost, holdingCost, backlogCost);
  });

  readonly scaledPrices: () => Float64Array = lazy(() =>
    finitePrices(this.routePrices(), () => this.margins()),
  );

  readonly cost: () => Decimal = lazy(() =>
    moneyOf(this.situation, dot(this.routePrices(), this.pooledDemand())),
  );

  credit(): Decimal {
    return moneyOf(this.situation, 0n);
  }

  sources(): Int32Array {
    const { productionCost, holdingCost } = this.pooledCosts();
    return sourcePeriods(productionCost, holdingCost, this.routePrices());
  }

  protected costAlone(player: number): Decimal {
    const situation = withEffectiveCosts(this.situation);
    const prices = unitPrices(
      scaledRow(situation, "productionCost", player),
      scaledRow(situation, "holdingCost", player),
      scaledRow(situation, "backlogCost", player),
    );
    return billOf(situation, player, prices);
  }

  protected margins(): Margins {
    const { holdingCost: forward, backlogCost: backward } = this.pooledCosts();
    // A period with demand is served by its cheapest route, so its price cannot fall.
    const dearestSupply = this.routePrices().map((price, t) =>
      this.pooledDemand()[t] > 0 ? price : -Infinity,
    );
    return { dearestSupply, forward, backward };
  }

  protected supply(): bigint[] {
    const sources = this.sources();
    const supply = Array.from(sources, () => 0n);
    sources.forEach((source, t) => (supply[source] += BigInt(this.pooledDemand()[t])));
    return supply;
  }

  protected offersFor(job: Job, t: number): Offer[] {
    const provider = this.providers()[COST_OF[job]].provider[t];
    return provider < 0 ? [] : offersFor(this.situation, [provider], job, t);
  }
}
