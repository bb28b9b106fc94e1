import { describe, expect, it } from "vitest";
import { findConcavityWitness } from "../../../src/game/core/concavity.js";
import { coreRanges } from "../../../src/game/core/coreRanges.js";
import { allocate } from "../../../src/game/rules/rules.js";
import { cases, gameOf } from "../../support/games.js";
import { expectClose, stabilityOf } from "../helpers.js";

describe.each(Object.entries(cases))("%s", (_, { situation, expected }) => {
  const game = gameOf(situation);
  const amountsBy = async (rule) => (await allocate(game, rule)).amounts();

  it("is concave or not, as expected", () => {
    expect(findConcavityWitness(game) === null).toBe(expected.isConcave);
  });

  const results = {
    royaltyAtHalf: () => amountsBy("ROYALTY"),
    shapley: () => amountsBy("SHAPLEY"),
    shapleyOvercharge: async () => [
      (await stabilityOf(await allocate(game, "SHAPLEY"))).overcharge,
    ],
    nucleolus: () => amountsBy("NUCLEOLUS"),
    coreMaxima: async () => (await coreRanges(game)).map(({ max }) => max),
  };
  it.each(Object.keys(results).filter((field) => field in expected))(
    "has the expected %s",
    async (field) => expectClose(game, await results[field](), [expected[field]].flat()),
  );
});
