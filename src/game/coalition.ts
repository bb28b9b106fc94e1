import { lazy } from "../helpers/lazy.js";
import { Decimal } from "../numbers/decimal.js";
import { type Integers, sumRows } from "../numbers/exactSums.js";
import type { Situation } from "../situation/situation.js";
import { billOf, moneyOf } from "./money.js";
import type { Job, Offer } from "./offers.js";
import { describePlan, type PlanPeriod, type Schedule, scheduleOf } from "./plan.js";
import { type Margins, priceFloors } from "./unitPrices.js";

/**
 * Players who pool their demand and may use all that each of them has. Computes on demand, and
 * once. How the cheapest plan is found depends on the class of game.
 */
export abstract class Coalition {
  /**
   * `members` are players, by their positions in the situation: distinct and ascending. The
   * coalitions of one game share the `standaloneCosts` that are known so far.
   */
  constructor(
    readonly situation: Situation,
    readonly members: readonly number[],
    protected readonly standaloneCosts: Map<number, Decimal>,
  ) {}

  abstract readonly cost: () => Decimal;

  /** Unit prices on the situation's cost scale. The empty coalition has none. */
  abstract readonly scaledPrices: () => Float64Array;

  /** What a member's scarce capacity and its stock are worth at the unit prices. */
  abstract credit(player: number): Decimal;

  protected abstract costAlone(player: number): Decimal;
  protected abstract margins(): Margins;
  /** Per period, how much the plan makes, buys or receives. */
  protected abstract supply(): readonly bigint[];
  /** Per period, where most of its demand comes from. */
  protected abstract sources(): Int32Array;
  protected abstract offersFor(job: Job, t: number): readonly Offer[];

  readonly pooledDemand: () => Integers = lazy(() =>
    sumRows(this.situation.demand, this.situation.periods.length, this.members),
  );

  /** What the members would pay in all, each on their own. */
  readonly standaloneCost: () => Decimal = lazy(() =>
    Decimal.sum(this.members.map((player) => this.standaloneCostOf(player))),
  );

  /** The Owen point of this coalition's subgame: each member's demand at the unit prices, less its credit. */
  readonly owenAmounts: () => readonly Decimal[] = lazy(() =>
    this.members.map((player) =>
      billOf(this.situation, player, this.scaledPrices()).minus(this.credit(player)),
    ),
  );

  readonly plan: () => readonly PlanPeriod[] = lazy(() => {
    if (this.members.length === 0) return [];
    const parts = {
      steps: this.schedule().steps,
      demand: this.pooledDemand(),
      prices: this.scaledPrices(),
      floors: priceFloors(this.margins()),
      sources: this.sources(),
    };
    return describePlan(this.situation, parts, (job, t) => this.offersFor(job, t));
  });

  protected knownSchedule?: Schedule;

  protected schedule(): Schedule {
    const { situation, members } = this;
    return (this.knownSchedule ??= scheduleOf(
      situation,
      members,
      this.supply(),
      this.pooledDemand(),
      (job, t) => this.offersFor(job, t),
    ));
  }

  /** What each member spends in carrying out the plan. */
  outlays(): Decimal[] {
    return this.members.length === 0
      ? []
      : this.schedule().outlays.map((units) => moneyOf(this.situation, units));
  }

  standaloneCostOf(player: number): Decimal {
    const cost = this.standaloneCosts.get(player) ?? this.costAlone(player);
    this.standaloneCosts.set(player, cost);
    return cost;
  }

  savings(): Decimal {
    return this.standaloneCost().minus(this.cost());
  }

  unitPrices(): Decimal[] {
    const { costPlaces } = this.situation;
    return Array.from(this.scaledPrices(), (price) => new Decimal(BigInt(price), costPlaces));
  }
}
