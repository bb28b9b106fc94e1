import { gcd, sumOf } from "../../numbers/fractions.js";
import type { Allocation } from "../allocation.js";
import type { Row } from "../core/lp/coreLp.js";
import { CoreOptimiser } from "../core/lp/coreOptimiser.js";
import type { Game } from "../game.js";
import type { OnProgress } from "../progress.js";
import { roundedAllocation, withSurcharges } from "../roundedAllocation.js";

/**
 * The stable split in which the least saving, as a fraction of the player's standalone cost, is as
 * large as it can be; then the next least, and so on. Players whose standalone cost is 0 come last,
 * by the amount saved. See docs/algorithms.md#equal-saving.
 */
export async function equalSaving(game: Game, onProgress?: OnProgress): Promise<Allocation> {
  // Without essential players, the Owen point is the only stable split.
  if (game.essentialPlayers().size === 0) return game.owenPoint;

  return CoreOptimiser.use(game, "zero", (core) => {
    const { members } = game.grandCoalition;
    const alone = members.map((player) => game.standaloneCost(player).units);
    onProgress?.(0);
    raiseSavings(game, core, alone, onProgress);
    raiseSavings(
      game,
      core,
      alone.map((cost) => BigInt(cost === 0n)),
      onProgress,
    );
    return roundedAllocation(game, withSurcharges(game, core.lp.surcharges));
  });
}

/** A player whose amount is not fixed yet. Money is scaled. */
interface Saver {
  /** Says that the player saves at least its weight times the rate, and the level on top. */
  readonly row: Row;
  readonly weight: bigint;
  /** What it saves at the Owen point. */
  readonly owenSaving: bigint;
  /** What it saves when it pays its marginal cost. No stable split gives it more. */
  readonly cap: bigint;
}

/** Fixes the amount of each player with a weight, those whose saving per weight is least first. */
function raiseSavings(
  game: Game,
  core: CoreOptimiser,
  weights: readonly bigint[],
  onProgress?: OnProgress,
): void {
  const { lp, span } = core;
  let savers = game.grandCoalition.members
    .filter((player) => weights[player] > 0n && !span.contains([player]))
    .map((player): Saver => ({
      row: lp.add({ players: [player], sign: 1, hasLevel: true, isEquation: false, slack: 0n }),
      weight: weights[player],
      owenSaving: game.standaloneCost(player).minus(game.owenPoint.amounts()[player]).units,
      cap: game.standaloneCost(player).minus(game.marginalCost(player)).units,
    }))
    .sort((a, b) => Number(a.cap * b.weight - b.cap * a.weight));
  while (savers.length > 0) {
    core.fix(findHighestRate(core, savers));
    core.dropLooseRows();
    savers = savers.filter(({ row }) => !span.contains(row.players));
    onProgress?.(span.fractionFixed());
  }
}

/**
 * Moves to a stable split in which every saver gets its weight times the highest rate possible, and
 * returns the rows that are tight in all such splits. It first asks for the rate at which the first
 * saver reaches its cap. Each failure comes with a proof, which gives the next rate to ask for.
 */
function findHighestRate(core: CoreOptimiser, savers: readonly Saver[]): Row[] {
  const { lp } = core;
  const start = lp.surcharges;
  const rows = savers.map(({ row }) => row);
  // The rate is `saving` per `weight`.
  let { cap: saving, weight } = savers[0];
  let limiting = savers
    .filter((saver) => saver.cap * weight === saver.weight * saving)
    .map(({ row }) => row);
  for (;;) {
    const numerators = savers.map((saver) => saver.owenSaving * weight - saver.weight * saving);
    lp.setLimits(rows, { numerators, denominator: weight });
    const proof = core.reachZero(start);
    if (!proof) return limiting;

    // A step of Newton's method: the savers in the proof give up the shortfall, by their weights.
    limiting = [...proof.keys()];
    const duals = rows.map((row) => proof.get(row) ?? 0n);
    const shortfall = -lp.level * sumOf(duals);
    const sharedBy =
      lp.surcharges.denominator * sumOf(savers.map((saver, index) => duals[index] * saver.weight));
    [saving, weight] = [saving * sharedBy - shortfall * weight, weight * sharedBy];
    const divisor = gcd([saving, weight]);
    [saving, weight] = [saving / divisor, weight / divisor];
  }
}
