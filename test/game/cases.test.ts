import { describe, expect, it } from "vitest";
import { owenPoint } from "../../src/game/allocation.js";
import { CoalitionOrder } from "../../src/game/coalitionOrder.js";
import { cases, gameOf, texts } from "../support/games.js";

describe.each(Object.entries(cases))("%s", (_, { situation, expected }) => {
  const game = gameOf(situation);
  const names = game.situation.players;

  it("has the expected coalitions, in order", () => {
    const coalitions = [...new CoalitionOrder(game.playerCount).from(0n)].map((members) => {
      const coalition = game.coalition(members);
      return {
        players: members.map((member) => names[member]),
        cost: coalition.cost().toString(),
        unitPrices: texts(coalition.unitPrices()),
        pmasEntry: texts(owenPoint(coalition).amounts()),
      };
    });
    expect(coalitions).toEqual(expected.coalitions);
  });

  it("has the expected Owen point", () => {
    expect(texts(game.owenPoint.amounts())).toEqual(expected.owenPoint);
  });

  it("has the expected essential players", () => {
    const found = [...game.essentialPlayers().values()].map(({ player, periods }) => ({
      player: names[player],
      periods: periods.map((t) => t + 1),
    }));
    expect(found).toEqual(expected.essentialPlayers);
  });

  if (!expected.minUnitPrices) return;
  it("has the expected price floors", () => {
    const floors = game.grandCoalition.plan().map((period) => period.minUnitPrice);
    expect(texts(floors)).toEqual(expected.minUnitPrices);
  });
});
