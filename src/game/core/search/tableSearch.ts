import { coalitionCosts } from "../../coalitionCosts.js";
import type { Game } from "../../game.js";
import type { Search } from "./shortlist.js";
import { Span } from "./span.js";

/** Searches a list of every coalition's cost. It is made once, and a search is then one quick pass. */
export function tableSearch(game: Game): Search {
  const { members } = game.grandCoalition;
  const lowCount = members.length >> 1;
  /** Sums by coalition of the low players, and of the high ones. A coalition's sum is one of each. */
  const halves = <Value>(
    values: readonly Value[],
    zero: Value,
    add: (a: Value, b: Value) => Value,
  ): Value[][] =>
    [values.slice(0, lowCount), values.slice(lowCount)].map((half) =>
      half.reduce((sums, value) => [...sums, ...sums.map((sum) => add(sum, value))], [zero]),
    );
  const exactHalves = (values: readonly bigint[]): bigint[][] =>
    halves(values, 0n, (a, b) => a + b);
  const roughHalves = (values: Float64Array): number[][] => halves([...values], 0, (a, b) => a + b);

  // What each coalition's cost is above its members' Owen amounts.
  const [lowOwen, highOwen] = exactHalves(game.owenPoint.amounts().map(({ units }) => units));
  const limits = Array.from(
    coalitionCosts(game),
    (cost, mask) => cost - lowOwen[mask % lowOwen.length] - highOwen[mask >> lowCount],
  );
  const roughLimits = Float64Array.from(limits, Number);

  return (shortlist) => {
    const { surcharges, roughSurcharges, span } = shortlist;
    const [lowPaid, highPaid] = exactHalves(surcharges.numerators);
    const [roughLow, roughHigh] = roughHalves(roughSurcharges);
    const [lowWeight, highWeight] = span ? roughHalves(span.weights) : [];
    const size = roughSurcharges.reduce(
      (sum, part) => sum + Math.abs(part),
      Math.abs(shortlist.roughCutoff),
    );
    const maxError = 4 * Number.EPSILON * (members.length + 4) * size;

    for (let high = 0, mask = 0; high < roughHigh.length; high++) {
      for (let low = 0; low < roughLow.length; low++, mask++) {
        if (
          roughLimits[mask] - roughLow[low] - roughHigh[high] >
          shortlist.roughCutoff + maxError
        ) {
          continue;
        }
        if (span && Span.cancelsOut(lowWeight[low] + highWeight[high])) continue;
        const slack = limits[mask] * surcharges.denominator - lowPaid[low] - highPaid[high];
        if (slack < shortlist.cutoff) {
          shortlist.offer(
            Uint8Array.from(members, (player) => (mask >> player) & 1),
            slack,
          );
        }
      }
    }
  };
}
