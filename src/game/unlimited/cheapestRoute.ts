import { type Branch, NOBODY } from "../core/search/branch.js";

/** The cheapest way to get a unit to one period, at a branch's offers. */
export class CheapestRoute {
  period = 0;
  price = 0;
  private source = 0;

  constructor(private readonly branch: Branch) {}

  /** Looks outward from the period, until carrying a unit costs more than the best route so far. */
  find(): void {
    const { branch, period } = this;
    const production = branch.production.cost;
    const holding = branch.holding.cost;
    const backlog = branch.backlog.cost;
    let price = production[period];
    let source = period;
    for (let t = period - 1, carrying = 0; t >= 0 && carrying < price; t--) {
      carrying += holding[t];
      if (carrying + production[t] < price) price = carrying + production[(source = t)];
    }
    for (let t = period + 1, carrying = 0; t < production.length && carrying < price; t++) {
      carrying += backlog[t - 1];
      if (carrying + production[t] < price) price = carrying + production[(source = t)];
    }
    this.price = price;
    this.source = source;
  }

  /**
   * An open player whose cost the route needs; if nobody, the price holds throughout the branch.
   * Asking for the producer first, and then outward from the period, makes for the fewest branches.
   */
  openProvider(): number {
    const { period, source } = this;
    const { production, holding, backlog, isIn } = this.branch;
    if (!production.isMatched(source, isIn)) return production.provider[source];
    for (let t = period - 1; t >= source; t--) {
      if (!holding.isMatched(t, isIn)) return holding.provider[t];
    }
    for (let t = period; t < source; t++) {
      if (!backlog.isMatched(t, isIn)) return backlog.provider[t];
    }
    return NOBODY;
  }
}
