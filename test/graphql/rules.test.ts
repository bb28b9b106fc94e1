import { describe, expect, it } from "vitest";
import { generateSituation } from "../../bench/situations.js";
import { onGame } from "../support/client.js";
import { cases } from "../support/games.js";
import { startTestServer } from "../support/server.js";

const { api, db } = await startTestServer();
const example44 = cases["paper-example-4-4"].situation;

const expectClose = (texts, expected) => {
  expect(texts).toHaveLength(expected.length);
  texts.forEach((text, index) => expect(Math.abs(text - expected[index])).toBeLessThan(1e-3));
};

describe("the rules", () => {
  it.each(Object.entries(cases).filter(([, { expected }]) => expected.shapley))(
    "give the answers of %s",
    async (_, { situation, expected }) => {
      const SPLIT = "{ shares { amount } stability { inCore overcharge } }";
      const game = await api.solve(
        situation,
        `royaltyAtHalf: allocation(rule: ROYALTY) ${SPLIT} shapley: allocation(rule: SHAPLEY) ${SPLIT}
       nucleolus: allocation(rule: NUCLEOLUS) ${SPLIT} core { ranges { min max } } players { marginalCost }`,
      );
      for (const rule of ["royaltyAtHalf", "shapley", "nucleolus"]) {
        expectClose(
          game[rule].shares.map((share) => share.amount),
          expected[rule],
        );
      }
      expect([game.royaltyAtHalf.stability.inCore, game.nucleolus.stability.inCore]).toEqual([
        true,
        true,
      ]);
      expectClose([game.shapley.stability.overcharge], [expected.shapleyOvercharge]);
      expectClose(
        game.core.ranges.map((range) => range.max),
        expected.coreMaxima,
      );
      expect(game.core.ranges.map((range) => range.min)).toEqual(
        game.players.map((player) => player.marginalCost),
      );
    },
  );

  it("estimate the Shapley value repeatably, with standard errors", async () => {
    const { situation, expected } = cases["seasonal-6x12"];
    const ESTIMATE = "shapleyEstimate(samples: 500, seed: 7) { shares { amount standardError } }";
    const { shapleyEstimate } = await api.solve(situation, ESTIMATE);
    shapleyEstimate.shares.forEach(({ amount, standardError }, player) => {
      expect(Math.abs(amount - expected.shapley[player])).toBeLessThan(5 * standardError);
    });
    expect(await api.solve(situation, ESTIMATE)).toEqual({ shapleyEstimate });
  });

  it("store a saved version's costly answer, and answer from there", async () => {
    const { id } = await api.create(example44);
    const amounts = async () =>
      (await api.read(id, "game { allocation(rule: NUCLEOLUS) { shares { amount } } }")).game
        .allocation.shares;
    expect(await amounts()).toEqual([{ amount: "7" }, { amount: "14" }, { amount: "8" }]);
    await db.storedResult.updateMany({ data: { value: { amounts: ["29", "0", "0"] } } });
    expect((await amounts())[0]).toEqual({ amount: "29" });
    await db.storedResult.updateMany({ data: { algorithmVersion: 0 } });
    expect((await amounts())[0]).toEqual({ amount: "7" });
  });
});

describe("stability", () => {
  const check = (amounts, more = "") => {
    const shares = Object.entries(amounts).map(
      ([player, amount]) => `{ player: "${player}", amount: "${amount}" }`,
    );
    return `core { check(shares: [${shares}] ${more}) { inCore budgetGap overcharge blockingCoalition { players { name } } } }`;
  };

  it.each([
    [
      { P3: 8, P2: 14, P1: 7 },
      "",
      { inCore: true, budgetGap: "0", overcharge: "0", blockingCoalition: null },
    ],
    [
      { P1: 6, P2: 14, P3: 8 },
      "",
      { inCore: false, budgetGap: "-1", overcharge: "0", blockingCoalition: null },
    ],
    [
      { P1: 7.01, P2: 13.99, P3: 8 },
      "tolerance: 0.01",
      { inCore: true, overcharge: "0.01", blockingCoalition: null },
    ],
    [
      { P1: 8, P2: 12, P3: 9 },
      "",
      {
        inCore: false,
        overcharge: "2",
        blockingCoalition: { players: [{ name: "P1" }, { name: "P3" }] },
      },
    ],
  ])("of the proposal %j %s", async (amounts, more, verdict) => {
    expect((await api.solve(example44, check(amounts, more))).core.check).toMatchObject(verdict);
  });

  it("needs a number for every player", async () => {
    const { problems } = await api.failure(
      onGame(check({ P1: "much", P9: 1, P2: 1 }, "tolerance: -1")),
      { situation: example44 },
    );
    expect(problems.map((problem) => problem.field.join("."))).toEqual([
      "shares.0.amount",
      "shares.1.player",
      "shares",
      "tolerance",
    ]);
  });

  it("is judged for each pmas entry in its own subgame, a whole page at once", async () => {
    const { pmas } = await api.solve(
      generateSituation("uniform", 8, 4),
      "pmas(first: 255) { nodes { stability { inCore } } }",
    );
    expect(pmas.nodes).toEqual(Array(255).fill({ stability: { inCore: true } }));
  });
});

describe("concavity", () => {
  it("fails with a witness that can be checked", async () => {
    const { concavity, coalitions } = await api.solve(
      example44,
      "concavity { player { name } smaller { cost players { name } } larger { cost players { name } } } coalitions { nodes { cost players { name } } }",
    );
    const keyOf = (players) =>
      players
        .map(({ name }) => name)
        .sort()
        .join();
    const added = ({ cost, players }) =>
      coalitions.nodes.find((one) => keyOf(one.players) === keyOf([...players, concavity.player]))
        .cost - cost;
    expect(added(concavity.smaller)).toBeLessThan(added(concavity.larger));
  });

  it("is refused past 20 players", async () => {
    const situation = generateSituation("ties", 21, 2);
    expect((await api.failure(onGame("concavity { holds }"), { situation })).code).toBe(
      "LIMIT_EXCEEDED",
    );
  });
});
