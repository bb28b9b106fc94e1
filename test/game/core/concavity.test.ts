import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { findConcavityWitness } from "../../../src/game/core/concavity.js";
import { allMemberLists, forAll, gameOf, player, situations } from "../../support/games.js";
import { badlyScaledGames } from "../helpers.js";

function isWitness(game, { player, smaller, larger }) {
  if (larger.includes(player) || !smaller.every((member) => larger.includes(member))) return false;
  const addedTo = (members) =>
    game
      .coalition([...members, player].sort((a, b) => a - b))
      .cost()
      .minus(game.coalition(members).cost());
  return addedTo(smaller).compare(addedTo(larger)) < 0;
}

function isConcave(game) {
  const lists = [[], ...allMemberLists(game.playerCount)];
  return !game.grandCoalition.members.some((player) =>
    lists.some((smaller) => lists.some((larger) => isWitness(game, { player, smaller, larger }))),
  );
}

describe("concavity", () => {
  it("has a true witness exactly when it fails", () =>
    forAll(fc.oneof(situations().map(gameOf), badlyScaledGames), (game) => {
      const witness = findConcavityWitness(game);
      expect(witness ? isWitness(game, witness) : isConcave(game)).toBe(true);
    }));

  it("sees a difference of one in costs beyond 2^53", () => {
    const huge = 999_999_999_999;
    const firm = (name, demand, firstCost) =>
      player(name, demand, { productionCost: [firstCost, huge], holdingCost: [huge] });
    const game = gameOf({
      players: [firm("Buyer", [1, huge], 1), firm("Maker", [0, 0], 0), firm("Rival", [0, 0], 0)],
    });
    expect(findConcavityWitness(game)).toEqual({ player: 1, smaller: [0], larger: [0, 2] });
  });
});
