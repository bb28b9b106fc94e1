import { describe, expect, it } from "vitest";
import { coreMaximaByEnumeration, listCosts } from "../../../bench/enumeration.js";
import { generateSituation } from "../../../bench/situations.js";
import { coreRanges } from "../../../src/game/core/coreRanges.js";
import { forAll, gameOf, player, texts } from "../../support/games.js";
import { coreMaximaByFullLp } from "../fullLp.js";
import {
  badlyScaledGames,
  expectClose,
  expectProgress,
  midSizeGames,
  smallGames,
} from "../helpers.js";

const byEnumeration = (game) => coreMaximaByEnumeration(listCosts(game.situation));

describe("core ranges", () => {
  it.each([
    ["a full LP on small games", smallGames, coreMaximaByFullLp],
    ["enumeration on mid-size games", midSizeGames, byEnumeration],
    ["enumeration on badly scaled games", badlyScaledGames, byEnumeration],
  ])("agree with %s", (_, games, oracle) =>
    forAll(
      games,
      async (game) => {
        const ranges = await coreRanges(game);
        const { members, cost } = game.grandCoalition;
        const marginalCosts = members.map((member) =>
          cost().minus(game.coalition(members.toSpliced(member, 1)).cost()),
        );
        expect(texts(ranges.map(({ min }) => min))).toEqual(texts(marginalCosts));
        expectClose(
          game,
          ranges.map(({ max }) => max),
          oracle(game),
        );
      },
      40,
    ),
  );

  it("contain the Owen point, however few places the total has", async () => {
    const game = gameOf({
      players: [
        player("Cheap", ["0.4"], { productionCost: ["0.000001"] }),
        player("Dear", ["0.6"], { productionCost: ["0.000002"] }),
      ],
    });
    const [{ min, max }] = await coreRanges(game);
    expect(texts([min, max])).toEqual(["-0.0000002", "0.0000004"]);
  });

  it("report progress", () => {
    const game = gameOf(generateSituation("seasonal", 8, 12));
    return expectProgress((onProgress) => coreRanges(game, onProgress), 8);
  });
});
