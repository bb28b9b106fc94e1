import type { Coalition } from "../../coalition.js";
import { unitPrices } from "../../unitPrices.js";
import { Offers } from "./offers.js";

export const NOBODY = -1;

/**
 * A set of coalitions: those with every member who is in, none who is out, and any of the rest, who
 * are open. Its offers are those of the members who are not out, so none of its coalitions has
 * lower prices. Members are given by their position in the whole coalition.
 */
export class Branch {
  readonly production: Offers;
  readonly holding: Offers;
  readonly backlog: Offers;
  readonly isIn: Uint8Array;
  readonly isOut: Uint8Array;
  /** The members who are in or out, in the order of deciding. */
  readonly decided: number[] = [];
  outCount = 0;

  constructor(coalition: Coalition) {
    const { situation } = coalition.game;
    this.production = new Offers(coalition, situation.productionCost);
    this.holding = new Offers(coalition, situation.holdingCost);
    this.backlog = new Offers(coalition, situation.backlogCost);
    this.isIn = new Uint8Array(coalition.members.length);
    this.isOut = new Uint8Array(coalition.members.length);
  }

  isOpen(member: number): boolean {
    return (this.isIn[member] | this.isOut[member]) === 0;
  }

  /** False when only one member is left, without whom there are no prices. */
  canExclude(): boolean {
    return this.outCount < this.isOut.length - 1;
  }

  /** The unit prices of all who are not out. */
  lowestPrices(into: Float64Array): Float64Array {
    return unitPrices(this.production.cost, this.holding.cost, this.backlog.cost, into);
  }

  include(member: number): void {
    this.decided.push(member);
    this.isIn[member] = 1;
  }

  exclude(member: number): void {
    this.decided.push(member);
    this.isOut[member] = 1;
    this.outCount++;
    this.production.withdraw(member, this.isOut);
    this.holding.withdraw(member, this.isOut);
    this.backlog.withdraw(member, this.isOut);
  }

  /** Undoes the latest decision, and returns whom it concerned. */
  reopen(): number {
    const member = this.decided.pop() as number;
    if (this.isOut[member]) {
      this.outCount--;
      this.production.restore(member);
      this.holding.restore(member);
      this.backlog.restore(member);
    }
    this.isIn[member] = this.isOut[member] = 0;
    return member;
  }

  /** Roughly how much lies behind this branch in a walk that tries in before out. Never falls. */
  fractionWalked(): number {
    let behind = 0;
    let ahead = 1;
    this.decided.forEach((member, depth) => {
      const withMember = ahead / (this.isIn.length - depth);
      if (this.isOut[member]) behind += withMember;
      ahead = this.isOut[member] ? ahead - withMember : withMember;
    });
    return behind;
  }
}
