import type { Game } from "../game.js";
import { type Flow, flowOf } from "./flow.js";

/** What each player adds to the cost of those before it, in one order of joining after another. */
export class MarginalFlows {
  /** Per player, the exact sum over all the orders so far, in scaled money. */
  readonly totals: bigint[];
  private readonly flow: Flow<number | bigint>;

  constructor({ situation, grandCoalition }: Game) {
    this.flow = flowOf(situation, grandCoalition.members);
    this.totals = grandCoalition.members.map(() => 0n);
  }

  marginalCosts(order: readonly number[]): Float64Array {
    const isMember = new Uint8Array(order.length);
    const added = new Float64Array(order.length);
    let before = 0n;
    for (const player of order) {
      isMember[player] = 1;
      const after = this.flow.cost(isMember);
      this.totals[player] += after - before;
      added[player] = Number(after - before);
      before = after;
    }
    return added;
  }
}
