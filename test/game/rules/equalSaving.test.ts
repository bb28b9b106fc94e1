import { describe, expect, it } from "vitest";
import { generateSituation } from "../../../bench/situations.js";
import { equalSaving } from "../../../src/game/rules/equalSaving.js";
import { proportionalAllocation } from "../../../src/game/rules/proportional.js";
import { gameOf, player, texts } from "../../support/games.js";
import { expectProgress, stabilityOf } from "../helpers.js";

describe("equal saving", () => {
  it("is the proportional split where that is stable", async () => {
    const game = gameOf({
      players: [player("A", [10]), player("B", [20], { productionCost: [3] })],
    });
    expect(texts((await equalSaving(game)).amounts())).toEqual(
      texts(proportionalAllocation(game).amounts()),
    );
  });

  it.each(["seasonal", "sparse", "suppliers"])(
    "is stable for 30 %s players, in either order",
    async (family) => {
      const { players } = generateSituation(family, 30, 12);
      const [forward, backward] = await Promise.all(
        [players, players.toReversed()].map((order) => equalSaving(gameOf({ players: order }))),
      );
      expect((await stabilityOf(forward)).inCore).toBe(true);
      backward
        .amounts()
        .toReversed()
        .forEach((amount, index) => {
          expect(amount.minus(forward.amounts()[index]).abs().toNumber()).toBeLessThanOrEqual(1e-6);
        });
    },
  );

  it("reports progress", () => {
    const game = gameOf(generateSituation("seasonal", 15, 12));
    return expectProgress((onProgress) => equalSaving(game, onProgress), 5);
  });
});
