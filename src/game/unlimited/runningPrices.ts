import type { Situation } from "../../situation/situation.js";
import { unitPrices } from "../unitPrices.js";
import { withEffectiveCosts } from "./effectiveCosts.js";

/** The unit prices of a coalition that players join one at a time, each in O(T). */
export class RunningPrices {
  readonly prices: Float64Array;
  private readonly situation: Situation;
  private readonly production: Float64Array;
  private readonly holding: Float64Array;
  private readonly backlog: Float64Array;

  /** Starts from the empty coalition. */
  constructor(situation: Situation) {
    this.situation = withEffectiveCosts(situation);
    const unavailable = (): Float64Array =>
      new Float64Array(situation.periods.length).fill(Infinity);
    this.prices = unavailable();
    this.production = unavailable();
    this.holding = unavailable();
    this.backlog = unavailable();
  }

  /** Becomes the coalition of `others`, which may be this one, and `player`. */
  join(others: RunningPrices, player: number): void {
    const { situation, production, holding, backlog, prices } = this;
    const start = player * prices.length;
    for (let t = 0; t < prices.length; t++) {
      production[t] = Math.min(others.production[t], situation.productionCost[start + t]);
      holding[t] = Math.min(others.holding[t], situation.holdingCost[start + t]);
      backlog[t] = Math.min(others.backlog[t], situation.backlogCost[start + t]);
    }
    unitPrices(production, holding, backlog, prices);
  }
}
