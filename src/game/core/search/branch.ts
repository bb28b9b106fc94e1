import type { Situation } from "../../../situation/situation.js";
import { unitPrices } from "../../unitPrices.js";
import { withEffectiveCosts } from "../../unlimited/effectiveCosts.js";
import { RankedCosts } from "./rankedCosts.js";

export const NOBODY = -1;

/**
 * A set of coalitions: those with every player who is in, none who is out, and any of the rest, who
 * are open. Its offers are those of the players who are not out, so none of its coalitions has
 * lower prices.
 */
export class Branch {
  readonly production: RankedCosts;
  readonly holding: RankedCosts;
  readonly backlog: RankedCosts;
  readonly isIn: Uint8Array;
  readonly isOut: Uint8Array;
  /** The players who are in or out, in the order of deciding. */
  readonly decided: number[] = [];
  outCount = 0;

  constructor(given: Situation) {
    const situation = withEffectiveCosts(given);
    this.production = new RankedCosts(situation, situation.productionCost);
    this.holding = new RankedCosts(situation, situation.holdingCost);
    this.backlog = new RankedCosts(situation, situation.backlogCost);
    this.isIn = new Uint8Array(situation.players.length);
    this.isOut = new Uint8Array(situation.players.length);
  }

  isOpen(player: number): boolean {
    return (this.isIn[player] | this.isOut[player]) === 0;
  }

  /** False when only one player is left, without whom there are no prices. */
  canExclude(): boolean {
    return this.outCount < this.isOut.length - 1;
  }

  /** The unit prices of all who are not out. */
  lowestPrices(into: Float64Array): Float64Array {
    return unitPrices(this.production.cost, this.holding.cost, this.backlog.cost, into);
  }

  include(player: number): void {
    this.decided.push(player);
    this.isIn[player] = 1;
  }

  exclude(player: number): void {
    this.decided.push(player);
    this.isOut[player] = 1;
    this.outCount++;
    this.production.withdraw(player, this.isOut);
    this.holding.withdraw(player, this.isOut);
    this.backlog.withdraw(player, this.isOut);
  }

  /** Undoes the latest decision, and returns whom it concerned. */
  reopen(): number {
    const player = this.decided.pop() as number;
    if (this.isOut[player]) {
      this.outCount--;
      this.production.restore(player);
      this.holding.restore(player);
      this.backlog.restore(player);
    }
    this.isIn[player] = this.isOut[player] = 0;
    return player;
  }

  /** Roughly how much lies behind this branch in a walk that tries in before out. Never falls. */
  fractionWalked(): number {
    let behind = 0;
    let ahead = 1;
    this.decided.forEach((player, depth) => {
      const withMember = ahead / (this.isIn.length - depth);
      if (this.isOut[player]) behind += withMember;
      ahead = this.isOut[player] ? ahead - withMember : withMember;
    });
    return behind;
  }
}
