import type { Arithmetic } from "../../numbers/arithmetic.js";
import type { Situation } from "../../situation/situation.js";
import { Branch, NOBODY } from "../core/search/branch.js";
import type { OnProgress } from "../progress.js";
import { CheapestRoute } from "./cheapestRoute.js";

const CELLS_PER_REPORT = 2 ** 16;

/**
 * The Shapley value's surcharges, without listing coalitions. For each period, it splits the
 * coalitions into cells that have one price.
 *
 * The game "1 for coalitions with these a players and none of those o" gives (a-1)! o! / (a+o)! to
 * each of the former, and takes a! (o-1)! / (a+o)! from each of the latter. A cell is a sum of such
 * games: one for the demand of those who are in, and one for each open player's. So a cell has
 * three results, for any player in, any out and any open, and these are summed up the tree.
 * See docs/algorithms.md#the-shapley-value.
 */
export class ShapleyCells<Value extends number | bigint> {
  /** Per player, in scaled money times `one`. */
  readonly surcharges: Record<number, Value>;
  /** Per player, the sizes of the terms in its surcharge added up. Rounding errors are a part of this. */
  readonly turnover: Record<number, Value>;
  /** The most decisions that any cell took. */
  maxDepth = 0;

  /** What rounding dropped from each surcharge, for Kahan's summation. */
  private readonly dropped: Record<number, Value>;
  // By the number of decisions made: the results of that branch's cells so far.
  private readonly paidIfIn: Record<number, Value>;
  private readonly receivedIfOut: Record<number, Value>;
  private readonly pricePaidIfOpen: Record<number, Value>;
  private readonly branch: Branch;
  private readonly demand: Record<number, Value>;
  private readonly route: CheapestRoute;
  private jointPrice = 0;
  private cellCount = 0;

  /** `one` is what a chance of 1 counts as: 1 in doubles, and a very large number in BigInts. */
  constructor(
    private readonly situation: Situation,
    private readonly math: Arithmetic<Value>,
    private readonly one: Value,
    private readonly onProgress?: OnProgress,
  ) {
    const zeros = (): Record<number, Value> => math.zeros(situation.players.length + 1);
    this.surcharges = zeros();
    this.turnover = zeros();
    this.dropped = zeros();
    this.paidIfIn = zeros();
    this.receivedIfOut = zeros();
    this.pricePaidIfOpen = zeros();
    this.demand = zeros();
    this.branch = new Branch(situation);
    this.route = new CheapestRoute(this.branch);
    situation.periods.forEach((_, t) => this.addPeriod(t));
  }

  private addPeriod(t: number): void {
    const { situation, math, demand, route, pricePaidIfOpen } = this;
    let totalDemand = math.of(0);
    situation.players.forEach((_, player) => {
      demand[player] = math.of(situation.demand[player * situation.periods.length + t]);
      totalDemand = math.add(totalDemand, demand[player]);
    });
    route.period = t;
    this.report();
    route.find();
    this.jointPrice = route.price;
    pricePaidIfOpen[0] = math.of(0);
    this.split(this.one, math.of(0), totalDemand);
    // Everyone is charged as open in every cell here. `reopen` has taken that back where it is wrong.
    situation.players.forEach((_, player) =>
      this.charge(player, math.multiply(demand[player], pricePaidIfOpen[0]), math.of(0)),
    );
  }

  /**
   * Splits the branch into cells. `chance` is a! o! / (a+o+1)!: that a random order has those who
   * are in before a given open player, and those who are out after it.
   *
   * It recurses to put a provider in, and loops to put one out. Each who is in settles one of the 3T
   * costs, so it goes at most min(n, 3T) deep: under 2,000 in the largest situation.
   */
  private split(chance: Value, inDemand: Value, openDemand: Value): void {
    const { branch, route, demand, math } = this;
    const depth = branch.decided.length;
    const inCount = depth - branch.outCount;
    // Coalitions without demand in the period pay nothing for it, whatever their price.
    while (inDemand > 0 || openDemand > 0) {
      const provider = route.openProvider();
      if (provider === NOBODY) {
        this.addCell(chance, inDemand, openDemand);
        break;
      }
      chance = math.divide(chance, math.of(branch.decided.length + 2));
      openDemand = math.subtract(openDemand, demand[provider]);
      branch.include(provider);
      this.split(
        math.multiply(chance, math.of(inCount + 1)),
        math.add(inDemand, demand[provider]),
        openDemand,
      );
      this.reopen();

      if (!branch.canExclude()) break;
      branch.exclude(provider);
      chance = math.multiply(chance, math.of(branch.outCount));
      route.find();
    }
    while (branch.decided.length > depth) this.reopen();
  }

  private addCell(chance: Value, inDemand: Value, openDemand: Value): void {
    const { branch, math, paidIfIn, receivedIfOut, pricePaidIfOpen } = this;
    const depth = branch.decided.length;
    const [a, o] = [depth - branch.outCount, branch.outCount];
    if (++this.cellCount % CELLS_PER_REPORT === 0) this.report();
    if (o === 0) return;
    if (depth > this.maxDepth) this.maxDepth = depth;

    const price = math.multiply(chance, math.of(this.route.price - this.jointPrice));
    const forThoseIn = math.multiply(price, math.multiply(inDemand, math.of(depth + 1)));
    const forThoseOpen = math.multiply(price, openDemand);
    const received = math.add(forThoseIn, math.multiply(forThoseOpen, math.of(a + 1)));
    paidIfIn[depth] = math.add(
      paidIfIn[depth],
      math.add(math.divide(forThoseIn, math.of(a)), forThoseOpen),
    );
    receivedIfOut[depth] = math.add(receivedIfOut[depth], math.divide(received, math.of(o)));
    pricePaidIfOpen[depth] = math.add(pricePaidIfOpen[depth], price);
  }

  /** Undoes the latest decision, settles with its player, and passes the branch's results up. */
  private reopen(): void {
    const { branch, math, paidIfIn, receivedIfOut, pricePaidIfOpen } = this;
    const depth = branch.decided.length;
    const player = branch.decided[depth - 1];
    const zero = math.of(0);
    const asOpen = math.multiply(this.demand[player], pricePaidIfOpen[depth]);
    if (branch.isIn[player]) this.charge(player, paidIfIn[depth], asOpen);
    else this.charge(player, zero, math.add(receivedIfOut[depth], asOpen));
    branch.reopen();

    paidIfIn[depth - 1] = math.add(paidIfIn[depth - 1], paidIfIn[depth]);
    receivedIfOut[depth - 1] = math.add(receivedIfOut[depth - 1], receivedIfOut[depth]);
    pricePaidIfOpen[depth - 1] = math.add(pricePaidIfOpen[depth - 1], pricePaidIfOpen[depth]);
    paidIfIn[depth] = receivedIfOut[depth] = pricePaidIfOpen[depth] = zero;
  }

  private charge(player: number, paid: Value, received: Value): void {
    const { math, surcharges, turnover, dropped } = this;
    const term = math.add(math.subtract(paid, received), dropped[player]);
    const sum = math.add(surcharges[player], term);
    dropped[player] = math.subtract(term, math.subtract(sum, surcharges[player]));
    surcharges[player] = sum;
    turnover[player] = math.add(turnover[player], math.add(paid, received));
  }

  private report(): void {
    this.onProgress?.(
      (this.route.period + this.branch.fractionWalked()) / this.situation.periods.length,
    );
  }
}
