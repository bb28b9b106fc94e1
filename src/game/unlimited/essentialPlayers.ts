import { lazy } from "../../helpers/lazy.js";
import type { Decimal } from "../../numbers/decimal.js";
import { dot } from "../../numbers/exactSums.js";
import { scaledRow } from "../../situation/situation.js";
import { Allocation } from "../allocation.js";
import type { EssentialPlayer } from "../essentialPlayer.js";
import { billOf, moneyOf } from "../money.js";
import { unitPrices } from "../unitPrices.js";
import type { CostSeries } from "./pooledCosts.js";
import type { UnlimitedCoalition } from "./unlimitedCoalition.js";

/** A player without whom, in some period, the others would pay more for what they need. */
export class UnlimitedEssentialPlayer implements EssentialPlayer {
  constructor(
    private readonly everyone: UnlimitedCoalition,
    readonly player: number,
    readonly periods: readonly number[],
    readonly priceRises: readonly number[],
  ) {}

  /** The others with demand in those periods. */
  beneficiaries(): number[] {
    const { situation, members } = this.everyone;
    const periodCount = situation.periods.length;
    return members.filter(
      (other) =>
        other !== this.player &&
        this.periods.some((t) => situation.demand[other * periodCount + t] > 0),
    );
  }

  readonly savingsForOthers: () => Decimal = lazy(() => {
    const { situation, pooledDemand } = this.everyone;
    const rises = this.risePerPeriod();
    return moneyOf(situation, dot(rises, pooledDemand())).minus(
      billOf(situation, this.player, rises),
    );
  });

  /** The core allocation in which the others pay what they would without this player. */
  bestAllocation(): Allocation {
    const { everyone, player } = this;
    return new Allocation(everyone, () => {
      const rises = this.risePerPeriod();
      return everyone
        .owenAmounts()
        .map((amount, other) =>
          other === player
            ? amount.minus(this.savingsForOthers())
            : amount.plus(billOf(everyone.situation, other, rises)),
        );
    });
  }

  private risePerPeriod(): Float64Array {
    const rises = new Float64Array(this.everyone.situation.periods.length);
    this.periods.forEach((t, index) => (rises[t] = this.priceRises[index]));
    return rises;
  }
}

/**
 * All essential players, in O(nT): taking one player away turns each cost that it provided into
 * the runner-up's, so the prices without it take O(T).
 */
export function findEssentialPlayers(everyone: UnlimitedCoalition): EssentialPlayer[] {
  const prices = everyone.routePrices();
  const pooledDemand = everyone.pooledDemand();
  const [production, holding, backlog, without] = Array.from(
    { length: 4 },
    () => new Float64Array(prices.length),
  );

  return providersOf(everyone).flatMap((player) => {
    unitPrices(
      costsWithout(player, everyone, "productionCost", production),
      costsWithout(player, everyone, "holdingCost", holding),
      costsWithout(player, everyone, "backlogCost", backlog),
      without,
    );
    const ownDemand = scaledRow(everyone.situation, "demand", player);
    const periods: number[] = [];
    for (let t = 0; t < prices.length; t++) {
      if (without[t] > prices[t] && pooledDemand[t] > ownDemand[t]) periods.push(t);
    }
    const rises = periods.map((t) => without[t] - prices[t]);
    return periods.length > 0
      ? [new UnlimitedEssentialPlayer(everyone, player, periods, rises)]
      : [];
  });
}

/** The members whose costs the unit prices are made of. Nobody else's leaving can raise a price. */
function providersOf(coalition: UnlimitedCoalition): number[] {
  const { productionCost, holdingCost, backlogCost } = coalition.providers();
  const providers = new Set<number>();
  coalition.sources().forEach((source, t) => {
    if (source === t) providers.add(productionCost.provider[t]);
    else if (source < t) providers.add(holdingCost.provider[t - 1]);
    else providers.add(backlogCost.provider[t]);
  });
  return [...providers].filter((player) => player >= 0).sort((a, b) => a - b);
}

function costsWithout(
  player: number,
  coalition: UnlimitedCoalition,
  series: CostSeries,
  into: Float64Array,
): Float64Array {
  const { provider, runnerUp } = coalition.providers()[series];
  into.set(coalition.pooledCosts()[series]);
  for (let t = provider.indexOf(player); t >= 0; t = provider.indexOf(player, t + 1)) {
    into[t] = runnerUp[t];
  }
  return into;
}
