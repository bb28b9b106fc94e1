import type { Coalition } from "../../coalition.js";

/**
 * One kind of cost, while members of a coalition leave and come back, the last to leave first.
 * Each period's offers are sorted once, so a departure costs only the periods that it provided.
 * Members are given by their position in the coalition.
 */
export class Offers {
  /** Per period, the cheapest cost among those who remain. */
  readonly cost: Float64Array;
  /** Per period, whose cost that is. */
  readonly provider: Int32Array;

  // Period after period, the offers from cheapest to dearest; and where each period's best stands.
  private readonly rankedMembers: Int32Array;
  private readonly rankedCosts: Float64Array;
  private readonly best: Int32Array;
  private readonly periodsProvidedBy: number[][];

  constructor({ members, game: { periodCount } }: Coalition, matrix: Float64Array) {
    this.cost = new Float64Array(periodCount);
    this.provider = new Int32Array(periodCount);
    this.rankedMembers = new Int32Array(periodCount * members.length);
    this.rankedCosts = new Float64Array(periodCount * members.length);
    this.best = new Int32Array(periodCount);
    this.periodsProvidedBy = members.map(() => []);

    for (let t = 0; t < periodCount; t++) {
      const costs = members.map((player) => matrix[player * periodCount + t]);
      const ranking = [...members.keys()].sort((a, b) => costs[a] - costs[b]);
      const start = t * members.length;
      this.rankedMembers.set(ranking, start);
      ranking.forEach((member, rank) => (this.rankedCosts[start + rank] = costs[member]));
      this.take(t, start);
      this.periodsProvidedBy[ranking[0]].push(t);
    }
  }

  /** Passes the member's periods on to the next cheapest who is not out. Somebody must remain. */
  withdraw(member: number, isOut: Uint8Array): void {
    const periods = this.periodsProvidedBy[member];
    for (let index = 0; index < periods.length; index++) {
      const t = periods[index];
      let position = this.best[t] + 1;
      while (isOut[this.rankedMembers[position]]) position++;
      this.take(t, position);
      this.periodsProvidedBy[this.provider[t]].push(t);
    }
  }

  /** Undoes the latest withdrawal, which was this member's. */
  restore(member: number): void {
    const periods = this.periodsProvidedBy[member];
    for (let index = 0; index < periods.length; index++) {
      const t = periods[index];
      this.periodsProvidedBy[this.provider[t]].pop();
      let position = this.best[t] - 1;
      while (this.rankedMembers[position] !== member) position--;
      this.take(t, position);
    }
  }

  /** Whether a marked member offers the period's cheapest cost, if only on a tie. */
  isMatched(t: number, isMarked: Uint8Array): boolean {
    const end = (t + 1) * isMarked.length;
    for (let position = this.best[t]; position < end; position++) {
      if (this.rankedCosts[position] > this.cost[t]) break;
      if (isMarked[this.rankedMembers[position]]) return true;
    }
    return false;
  }

  private take(t: number, position: number): void {
    this.best[t] = position;
    this.cost[t] = this.rankedCosts[position];
    this.provider[t] = this.rankedMembers[position];
  }
}
