import type { Situation } from "../../../situation/situation.js";

/**
 * One kind of cost, while players leave and come back, the last to leave first.
 * Each period's offers are sorted once, so a departure costs only the periods that it provided.
 */
export class RankedCosts {
  /** Per period, the cheapest cost among those who remain. */
  readonly cost: Float64Array;
  /** Per period, whose cost that is. */
  readonly provider: Int32Array;

  // Period after period, the offers from cheapest to dearest; and where each period's best stands.
  private readonly rankedPlayers: Int32Array;
  private readonly rankedValues: Float64Array;
  private readonly best: Int32Array;
  private readonly periodsProvidedBy: number[][];

  constructor({ players, periods }: Situation, matrix: Float64Array) {
    const periodCount = periods.length;
    this.cost = new Float64Array(periodCount);
    this.provider = new Int32Array(periodCount);
    this.rankedPlayers = new Int32Array(periodCount * players.length);
    this.rankedValues = new Float64Array(periodCount * players.length);
    this.best = new Int32Array(periodCount);
    this.periodsProvidedBy = players.map(() => []);

    for (let t = 0; t < periodCount; t++) {
      const costs = players.map((_, player) => matrix[player * periodCount + t]);
      const ranking = [...players.keys()].sort((a, b) => costs[a] - costs[b]);
      const start = t * players.length;
      this.rankedPlayers.set(ranking, start);
      ranking.forEach((player, rank) => (this.rankedValues[start + rank] = costs[player]));
      this.take(t, start);
      this.periodsProvidedBy[ranking[0]].push(t);
    }
  }

  /** Passes the player's periods on to the next cheapest who is not out. Somebody must remain. */
  withdraw(player: number, isOut: Uint8Array): void {
    const periods = this.periodsProvidedBy[player];
    for (let index = 0; index < periods.length; index++) {
      const t = periods[index];
      let position = this.best[t] + 1;
      while (isOut[this.rankedPlayers[position]]) position++;
      this.take(t, position);
      this.periodsProvidedBy[this.provider[t]].push(t);
    }
  }

  /** Undoes the latest withdrawal, which was this player's. */
  restore(player: number): void {
    const periods = this.periodsProvidedBy[player];
    for (let index = 0; index < periods.length; index++) {
      const t = periods[index];
      this.periodsProvidedBy[this.provider[t]].pop();
      let position = this.best[t] - 1;
      while (this.rankedPlayers[position] !== player) position--;
      this.take(t, position);
    }
  }

  /** Whether a marked player offers the period's cheapest cost, if only on a tie. */
  isMatched(t: number, isMarked: Uint8Array): boolean {
    const end = (t + 1) * isMarked.length;
    for (let position = this.best[t]; position < end; position++) {
      if (this.rankedValues[position] > this.cost[t]) break;
      if (isMarked[this.rankedPlayers[position]]) return true;
    }
    return false;
  }

  private take(t: number, position: number): void {
    this.best[t] = position;
    this.cost[t] = this.rankedValues[position];
    this.provider[t] = this.rankedPlayers[position];
  }
}
