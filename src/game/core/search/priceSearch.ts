import { createHash } from "node:crypto";
import type { Highs } from "highs";
import { sumOf } from "../../../numbers/fractions.js";
import { seriesIn } from "../../../situation/series.js";
import { scaledRow } from "../../../situation/situation.js";
import type { Game } from "../../game.js";
import { amountAt } from "../../scarce/credit.js";
import { flowOf } from "../../scarce/flow.js";
import { PriceBounds, type Relaxed } from "./priceBounds.js";
import type { Search, Shortlist } from "./shortlist.js";
import { Span } from "./span.js";

/** How often a branch is bounded again with the prices that it has just found, before it is split. */
const MAX_ROUNDS = 3;

/**
 * Branch and bound for games with scarcity that are too large to list. At any prices, no coalition
 * costs less than its members' demand less their credits, so each coalition that is tried bounds
 * all the others. A linear program mixes those bounds, and every decision is then made exactly.
 * See docs/algorithms.md#the-search-with-scarcity.
 */
export function priceSearch(game: Game, highs: Highs): Search {
  const { situation, grandCoalition } = game;
  const flow = flowOf(situation, grandCoalition.members);
  const owenAmounts = game.owenPoint.amounts().map(({ units }) => units);
  const totalDemand = sumOf(Array.from(grandCoalition.pooledDemand(), BigInt));
  const fingerprints = grandCoalition.members.map((player) => {
    const hash = createHash("sha256");
    for (const series of seriesIn(situation)) hash.update(scaledRow(situation, series, player));
    return hash.digest("hex");
  });

  return (shortlist) => {
    const { numerators, denominator } = shortlist.surcharges;
    const bounds = new PriceBounds(highs, shortlist.roughSurcharges);
    const tried = new Set<string>();
    const tryCoalition = (isMember: Uint8Array): boolean => {
      if (tried.has(isMember.join(""))) return false;
      tried.add(isMember.join(""));
      const { prices } = flow.solve(isMember);
      const bound = owenAmounts.map(
        (owen, player) => amountAt(situation, player, prices, totalDemand) - owen,
      );
      bounds.add(bound);
      if (isSpanned(shortlist, isMember)) return true;
      // At its own prices, a coalition's bound is its cost.
      shortlist.offer(
        isMember,
        sumOf(
          bound.map((rise, player) =>
            isMember[player] ? rise * denominator - numerators[player] : 0n,
          ),
        ),
      );
      return true;
    };

    // Of two players with the same data, the one who pays more is the better member. A span can tell them apart.
    const twinsOf = (player: number): number[] =>
      grandCoalition.members
        .filter(
          (other) =>
            other === player || (!shortlist.span && fingerprints[other] === fingerprints[player]),
        )
        .sort((a, b) => Number(numerators[b] - numerators[a]));

    const nobody = new Uint8Array(game.playerCount);
    const untried: Decided[] = [{ isIn: nobody, isOut: nobody.slice() }];
    try {
      for (let branch = untried.pop(); branch && !shortlist.hasEnough; branch = untried.pop()) {
        for (let round = 1; ; round++) {
          const relaxed = bounds.solve(branch.isIn, branch.isOut);
          const slacks = narrow(branch, relaxed, shortlist);
          if (!slacks) break;
          const { isIn, isOut } = branch;
          const isNew = tryCoalition(
            isIn.map((flag, player) =>
              Number(flag || (!isOut[player] && relaxed.shares[player] > 0.5)),
            ),
          );
          if (isNew && round < MAX_ROUNDS) continue;
          untried.push(...split(branch, relaxed, slacks, twinsOf));
          break;
        }
      }
    } finally {
      bounds.dispose();
    }
  };
}

/** A branch, by the players who are in and those who are out. The rest are open. */
interface Decided {
  readonly isIn: Uint8Array;
  readonly isOut: Uint8Array;
}

const isOpen = ({ isIn, isOut }: Decided, player: number): boolean =>
  !isIn[player] && !isOut[player];
const size = (slack: bigint): bigint => (slack < 0n ? -slack : slack);

function isSpanned({ span }: Shortlist, isMember: Uint8Array): boolean {
  return (
    span !== undefined &&
    Span.cancelsOut(
      span.weights.reduce((sum, weight, player) => sum + weight * isMember[player], 0),
    )
  );
}

/**
 * Decides the players who could only be on one side, and returns the slack that each player brings
 * under the mix of bounds, up to a common factor. Null if the branch has nothing for the shortlist.
 */
function narrow(branch: Decided, { mix }: Relaxed, shortlist: Shortlist): bigint[] | null {
  const { numerators, denominator } = shortlist.surcharges;
  const totalWeight = sumOf(mix.map(({ weight }) => weight));
  const slacks = numerators.map(
    (paid, player) =>
      sumOf(mix.map(({ bound, weight }) => weight * bound[player])) * denominator -
      paid * totalWeight,
  );
  const candidate = branch.isIn.map((isIn, player) =>
    Number(isIn || (isOpen(branch, player) && slacks[player] < 0n)),
  );
  const room =
    shortlist.cutoff * totalWeight - sumOf(slacks.filter((_, player) => candidate[player]));
  if (room <= 0n) return null;

  slacks.forEach((slack, player) => {
    if (isOpen(branch, player) && size(slack) >= room) {
      (candidate[player] ? branch.isIn : branch.isOut)[player] = 1;
    }
  });
  const canLeaveSpan = shortlist.span?.weights.some(
    (weight, player) => weight !== 0 && isOpen(branch, player),
  );
  return canLeaveSpan || !isSpanned(shortlist, candidate) ? slacks : null;
}

/** Splits on the player whom the relaxation leaves most in doubt. The side that it leans to comes last, to be tried first. */
function split(
  branch: Decided,
  { shares }: Relaxed,
  slacks: readonly bigint[],
  twinsOf: (player: number) => number[],
): Decided[] {
  const doubt = (player: number): number => Math.min(shares[player], 1 - shares[player]);
  const [player] = [...shares.keys()]
    .filter((one) => isOpen(branch, one))
    .sort((a, b) => doubt(b) - doubt(a) || Number(size(slacks[a]) - size(slacks[b])));
  if (player === undefined) return [];
  const twins = twinsOf(player).filter((twin) => isOpen(branch, twin));
  const rank = twins.indexOf(player);
  const marking = (flags: Uint8Array, players: number[]): Uint8Array =>
    flags.map((flag, one) => (players.includes(one) ? 1 : flag));
  const sides = [
    { isIn: branch.isIn.slice(), isOut: marking(branch.isOut, twins.slice(rank)) },
    { isIn: marking(branch.isIn, twins.slice(0, rank + 1)), isOut: branch.isOut.slice() },
  ];
  return shares[player] > 0.5 ? sides : sides.reverse();
}
