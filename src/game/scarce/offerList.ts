import type { Arithmetic } from "../../numbers/arithmetic.js";
import type { Situation } from "../../situation/situation.js";
import { type Job, offersFor } from "../offers.js";

/** Some players' offers for one job: period after period, and in each the cheapest first. */
export class OfferList {
  /** Where each period's offers start, and lastly where they end. */
  readonly starts: Int32Array;
  /** Whose offer it is, as an index into the players that were given. */
  readonly owner: number[] = [];
  readonly cost: number[] = [];
  readonly capacity: number[] = [];

  constructor(situation: Situation, players: readonly number[], job: Job) {
    const indexOf: number[] = [];
    players.forEach((player, index) => (indexOf[player] = index));
    this.starts = new Int32Array(situation.periods.length + 1);
    for (let t = 0; t < situation.periods.length; t++) {
      for (const { player, cost, capacity } of offersFor(situation, players, job, t)) {
        this.owner.push(indexOf[player]);
        this.cost.push(cost);
        this.capacity.push(capacity);
      }
      this.starts[t + 1] = this.cost.length;
    }
  }

  countIn(t: number): number {
    return this.starts[t + 1] - this.starts[t];
  }

  dearest(t: number): number {
    return this.countIn(t) > 0 ? this.cost[this.starts[t + 1] - 1] : 0;
  }

  /** What the last unit costs when the members do `quantity` of the job, and what one more would. Either can be infinite. */
  marginalCosts<Value extends number | bigint>(
    t: number,
    isMember: Uint8Array,
    quantity: Value,
    math: Arithmetic<Value>,
  ): [last: number, next: number] {
    const { starts, owner, cost, capacity } = this;
    let last = -Infinity;
    for (let offer = starts[t], left = quantity; offer < starts[t + 1]; offer++) {
      if (!isMember[owner[offer]]) continue;
      if (left > 0) last = cost[offer];
      if (left < capacity[offer]) return [last, cost[offer]];
      left = math.subtract(left, math.of(capacity[offer]));
    }
    return [last, Infinity];
  }
}
