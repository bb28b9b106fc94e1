import { describe, expect, it } from "vitest";
import { proportionalAllocation } from "../../../src/game/rules/proportional.js";
import { forAll, gameOf, player, texts } from "../../support/games.js";
import { badlyScaledGames, expectAddsUp, expectClose } from "../helpers.js";

const amountsOf = (...players) => texts(proportionalAllocation(gameOf({ players })).amounts());

describe("the proportional rule", () => {
  it("splits the cost as the standalone costs stand to each other", () =>
    forAll(badlyScaledGames, (game) => {
      const { members, cost, standaloneCost } = game.grandCoalition;
      const ratio = cost().toNumber() / standaloneCost().toNumber() || 0;
      const allocation = proportionalAllocation(game);
      const expected = members.map((member) => ratio * game.standaloneCost(member).toNumber());
      expectClose(game, allocation.amounts(), expected);
      expectAddsUp(allocation);
    }));

  it("charges nothing where nothing is needed", () => {
    expect(amountsOf(player("A", [0]), player("B", [0]))).toEqual(["0", "0"]);
  });

  it("rounds to six places, and breaks ties in player order", () => {
    const dear = (name) => player(name, [1], { productionCost: [2] });
    expect(amountsOf(dear("A"), dear("B"), player("C", [2]))).toEqual([
      "1.333334",
      "1.333333",
      "1.333333",
    ]);
  });

  it("keeps the places of a total that has more", () => {
    const costing = (name, cost) => player(name, ["0.001"], { productionCost: [cost] });
    expect(amountsOf(costing("A", "0.00001"), costing("B", "0.00001"))).toEqual([
      "0.00000001",
      "0.00000001",
    ]);
  });
});
