import { type Branch, NOBODY } from "../core/search/branch.js";
import type { Game } from "../game.js";
import { CheapestRoute } from "./cheapestRoute.js";

const CELLS_PER_REPORT = 2 ** 16;

// How far a term may exceed the sum of the standalone costs before cancelling it loses accuracy.
const MAX_CANCELLATION = 1000;

/**
 * One period's part of the Shapley value. Splits the coalitions into cells, each with one price.
 *
 * The game "1 for coalitions with these a players and none of those o" gives (a-1)! o! / (a+o)! to
 * each of the former, and takes a! (o-1)! / (a+o)! from each of the latter. A cell is a sum of such
 * games: one for the demand of those who are in, and one for each open player's. So a cell has
 * three results, for any player in, any out and any open, and these are summed up the tree.
 * See docs/algorithms.md#the-shapley-value.
 */
export class PeriodShapley {
  // The sums of the cells in the branch that was split last. `perOpenUnit` is per unit of demand.
  private perIn = 0;
  private perOut = 0;
  private perOpenUnit = 0;
  private cellCount = 0;

  private readonly demand: Float64Array;
  private readonly totalDemand: number;
  private readonly grandPrice: number;
  private readonly steepRise: number;
  private readonly route: CheapestRoute;

  constructor(
    game: Game,
    period: number,
    private readonly branch: Branch,
    private readonly surcharges: Float64Array,
    private readonly report: () => void,
  ) {
    const { grandCoalition, situation, periodCount } = game;
    this.demand = surcharges.map((_, player) => situation.demand[player * periodCount + period]);
    this.totalDemand = Number(grandCoalition.pooledDemand()[period]);
    this.grandPrice = grandCoalition.scaledPrices()[period];
    this.steepRise =
      (MAX_CANCELLATION * Number(grandCoalition.standaloneCost().units)) / this.totalDemand;
    this.route = new CheapestRoute(branch, period);
  }

  addSurcharges(): void {
    if (this.totalDemand === 0) return;
    this.route.find();
    this.split(1, 0, this.totalDemand);
    this.demand.forEach((units, player) => (this.surcharges[player] += units * this.perOpenUnit));
  }

  /**
   * Splits the branch into cells. `weight` is a! o! / (a+o+1)!, the chance that a random order has
   * those who are in before a given open player, and those who are out after it.
   *
   * It recurses to put a provider in, and loops to put one out. Each who is in settles one of the 3T
   * costs, so it goes at most min(n, 3T) deep: under 2,000 in the largest situation.
   */
  private split(weight: number, inDemand: number, openDemand: number): void {
    const { branch, route, demand, surcharges } = this;
    const depth = branch.decided.length;
    const inCount = depth - branch.outCount;
    let perIn = 0;
    let perOut = 0;
    let perOpenUnit = 0;

    for (;;) {
      const provider = route.openProvider();
      if (provider === NOBODY) {
        this.valueCell(weight, inDemand, openDemand);
      } else {
        weight /= branch.decided.length + 2;
        openDemand -= demand[provider];
        branch.include(provider);
        this.split(weight * (inCount + 1), inDemand + demand[provider], openDemand);
        branch.reopen();
        // The root credits everyone as open in every cell; a decided player gives that back.
        surcharges[provider] += this.perIn - demand[provider] * this.perOpenUnit;
      }
      perIn += this.perIn;
      perOut += this.perOut;
      perOpenUnit += this.perOpenUnit;
      if (provider === NOBODY || !branch.canExclude()) break;

      // The provider is out of the cells still to come: the final sums, less those so far.
      surcharges[provider] -= perOut - demand[provider] * perOpenUnit;
      branch.exclude(provider);
      weight *= branch.outCount;
      route.find();
    }

    while (branch.decided.length > depth) {
      const player = branch.reopen();
      surcharges[player] += perOut - demand[player] * perOpenUnit;
    }
    this.perIn = perIn;
    this.perOut = perOut;
    this.perOpenUnit = perOpenUnit;
  }

  private valueCell(weight: number, inDemand: number, openDemand: number): void {
    const o = this.branch.outCount;
    const a = this.branch.decided.length - o;
    const rise = this.route.price - this.grandPrice;
    const perUnit = weight * rise;
    const isSteep = rise > this.steepRise;
    if (isSteep) openDemand = this.creditOpenPlayers(perUnit);

    this.perOpenUnit = isSteep ? 0 : perUnit;
    this.perIn = perUnit * ((inDemand * (a + o + 1)) / a + openDemand);
    this.perOut = o === 0 ? 0 : (-perUnit * (inDemand * (a + o + 1) + openDemand * (a + 1))) / o;
    if (++this.cellCount % CELLS_PER_REPORT === 0) this.report();
  }

  /**
   * For a price so steep that crediting a large player who is out, and taking that back, would
   * drown its value in rounding. Returns the open players' demand.
   */
  private creditOpenPlayers(perUnit: number): number {
    let openDemand = 0;
    this.demand.forEach((units, player) => {
      if (!this.branch.isOpen(player)) return;
      this.surcharges[player] += units * perUnit;
      openDemand += units;
    });
    return openDemand;
  }
}
