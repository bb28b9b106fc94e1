import { describe, expect, it } from "vitest";
import { owenPoint } from "../../src/game/allocation.js";
import { Game } from "../../src/game/game.js";
import { cases, gameOf, player, problemsOf, texts } from "../support/games.js";

/** A game that records which matrices it reads. */
function watchedGame() {
  const reads = [];
  const situation = new Proxy(gameOf(cases["seasonal-6x12"].situation).situation, {
    get(target, key) {
      if (target[key] instanceof Float64Array) reads.push(key);
      return target[key];
    },
  });
  return { game: new Game(situation), reads };
}

describe("Game", () => {
  it("reads only what a result needs, and only once", () => {
    const { game, reads } = watchedGame();
    expect(reads).toEqual([]);
    game.grandCoalition.unitPrices();
    expect(reads).toEqual(["productionCost", "holdingCost", "backlogCost"]);
    game.grandCoalition.cost();
    game.grandCoalition.unitPrices();
    game.coalition([0, 1, 2, 3, 4, 5]).cost();
    expect(reads).toEqual(["productionCost", "holdingCost", "backlogCost", "demand"]);
  });

  it("gives the empty coalition no cost and no plan", () => {
    const nobody = watchedGame().game.coalition([]);
    expect([nobody.cost().toString(), nobody.plan(), owenPoint(nobody).shares(2)]).toEqual([
      "0",
      [],
      [],
    ]);
  });

  it.each([0, 31, 32, 69])("finds the cheapest of 70 players at position %i", (cheapest) => {
    const costs = (index) =>
      index === cheapest ? {} : { productionCost: [2], holdingCost: [2], backlogCost: [2] };
    const players = Array.from({ length: 70 }, (_, index) =>
      player(`P${index}`, [1], costs(index)),
    );
    const [period] = gameOf({ players }).grandCoalition.plan();
    expect(texts([period.productionCost, period.holdingCost, period.backlogCost])).toEqual([
      "1",
      "1",
      "1",
    ]);
    expect([period.producer, period.holder, period.backlogger]).toEqual([
      cheapest,
      cheapest,
      cheapest,
    ]);
  });

  it("pools demands that pass 2^53 exactly", () => {
    const players = Array.from({ length: 11 }, (_, index) =>
      player(`P${index}`, ["999999999999.999"], { productionCost: [index === 0 ? 3 : 4] }),
    );
    const game = gameOf({ players });
    expect(game.grandCoalition.plan()[0].demand.toString()).toBe("10999999999999.989");
    expect(game.grandCoalition.cost().toString()).toBe("32999999999999.967");
    expect(game.essentialPlayers().get(0).savingsForOthers().toString()).toBe("9999999999999.99");
  });

  it("finds players by name, and suggests the one that was meant", () => {
    const index = gameOf({ players: [player("Müller", [1]), player("Acme", [1])] }).playerIndex();
    expect(index.selectOrRefuse(["Acme", " Mu\u0308ller", "Acme"], [])).toEqual([0, 1]);
    expect(problemsOf(() => index.selectOrRefuse(["acme", "Zed"], ["players"]))).toEqual([
      {
        code: "INVALID_INPUT",
        field: ["players", 0],
        message: 'There is no player "acme". Did you mean "Acme"?',
      },
      {
        code: "INVALID_INPUT",
        field: ["players", 1],
        message: 'There is no player "Zed". Choose from "Müller", "Acme".',
      },
    ]);
  });
});
