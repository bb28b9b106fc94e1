import { lazy } from "../../helpers/lazy.js";
import type { Decimal } from "../../numbers/decimal.js";
import type { Integers } from "../../numbers/exactSums.js";
import { Coalition } from "../coalition.js";
import { moneyOf } from "../money.js";
import { type Job, type Offer, offersFor } from "../offers.js";
import type { Schedule } from "../plan.js";
import type { Margins } from "../unitPrices.js";
import { creditOf } from "./credit.js";
import { flowOf, type Optimum } from "./flow.js";

/** All that is costly about a coalition, plain enough to come from another thread. */
export interface Solved {
  readonly optimum: Optimum;
  readonly schedule: Schedule;
  /** In member order, in scaled money. */
  readonly standaloneCosts: readonly bigint[];
}

/** A coalition of a game with scarcity: some capacity is limited, or some stock is already there. */
export class ScarceCoalition extends Coalition {
  private knownOptimum?: Optimum;

  readonly cost: () => Decimal = lazy(() => moneyOf(this.situation, this.optimum().cost));

  readonly scaledPrices = (): Float64Array =>
    this.members.length === 0 ? new Float64Array(0) : this.optimum().prices;

  get isSolved(): boolean {
    return this.knownSchedule !== undefined;
  }

  solved(): Solved {
    const standaloneCosts = this.members.map((player) => this.standaloneCostOf(player).units);
    return { optimum: this.optimum(), schedule: this.schedule(), standaloneCosts };
  }

  /** Takes over what another thread has worked out. */
  adopt({ optimum, schedule, standaloneCosts }: Solved): void {
    this.knownOptimum = optimum;
    this.knownSchedule = schedule;
    this.members.forEach((player, index) =>
      this.standaloneCosts.set(player, moneyOf(this.situation, standaloneCosts[index])),
    );
  }

  credit(player: number): Decimal {
    return moneyOf(this.situation, creditOf(this.situation, player, this.scaledPrices()));
  }

  protected costAlone(player: number): Decimal {
    return moneyOf(this.situation, flowOf(this.situation, [player]).cost(Uint8Array.of(1)));
  }

  protected margins(): Margins {
    return this.optimum().margins;
  }

  protected supply(): readonly bigint[] {
    return this.optimum().supply;
  }

  protected sources(): Int32Array {
    return largestSources(this.supply(), this.pooledDemand(), this.optimum().nextSources);
  }

  protected offersFor(job: Job, t: number): Offer[] {
    return offersFor(this.situation, this.members, job, t);
  }

  private optimum(): Optimum {
    const { situation, members } = this;
    return (this.knownOptimum ??= flowOf(situation, members).solve(
      new Uint8Array(members.length).fill(1),
    ));
  }
}

/** A period serves itself first, and surpluses meet the other demand in order of time. Periods without demand keep their `usual` source. */
function largestSources(
  supply: readonly bigint[],
  demand: Integers,
  usual: Int32Array,
): Int32Array {
  const surpluses = supply.map((supplied, t) => supplied - BigInt(demand[t]));
  let from = 0;
  return usual.map((source, t) => {
    if (!(demand[t] > 0)) return source;
    let [largest, mostFrom] = [supply[t], t];
    while (surpluses[t] < 0n) {
      while (surpluses[from] <= 0n) from++;
      const part = surpluses[from] < -surpluses[t] ? surpluses[from] : -surpluses[t];
      if (part > largest) [largest, mostFrom] = [part, from];
      surpluses[from] -= part;
      surpluses[t] += part;
    }
    return mostFrom;
  });
}
