import { describe, expect, it } from "vitest";
import { listCosts, nucleolusByEnumeration } from "../../../bench/enumeration.js";
import { generateSituation } from "../../../bench/situations.js";
import { nucleolus } from "../../../src/game/rules/nucleolus.js";
import { forAll, gameOf, situations } from "../../support/games.js";
import { nucleolusByFullLp } from "../fullLp.js";
import {
  badlyScaledGames,
  expectAddsUp,
  expectClose,
  expectProgress,
  midSizeGames,
  stabilityOf,
} from "../helpers.js";

const byEnumeration = (game) => nucleolusByEnumeration(listCosts(game.situation));

describe("the nucleolus", () => {
  it.each([
    ["a full LP on small games", situations().map(gameOf), nucleolusByFullLp],
    ["enumeration on mid-size games", midSizeGames, byEnumeration],
    ["enumeration on badly scaled games", badlyScaledGames, byEnumeration],
  ])("agrees with %s", (_, games, oracle) =>
    forAll(
      games,
      async (game) => {
        const allocation = await nucleolus(game);
        expectClose(game, allocation.amounts(), oracle(game));
        expectAddsUp(allocation);
        expect((await stabilityOf(allocation)).inCore).toBe(true);
      },
      40,
    ),
  );

  it("does not depend on the order of 60 players", async () => {
    const { players } = generateSituation("seasonal", 60, 12);
    const game = gameOf({ players });
    const reversed = await nucleolus(gameOf({ players: players.toReversed() }));
    expectClose(game, (await nucleolus(game)).amounts(), reversed.amounts().toReversed());
  });

  it("reports progress", () => {
    const game = gameOf(generateSituation("seasonal", 15, 12));
    return expectProgress((onProgress) => nucleolus(game, onProgress), 5);
  });
});
