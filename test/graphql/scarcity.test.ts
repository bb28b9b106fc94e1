import fs from "node:fs";
import { describe, expect, it } from "vitest";
import { generateSituation } from "../../bench/situations.js";
import { onGame } from "../support/client.js";
import { gameOf, texts } from "../support/games.js";
import { startTestServer } from "../support/server.js";

const { api, db } = await startTestServer();
const { situation: scarcePlant } = JSON.parse(
  fs.readFileSync(new URL("../game/capacityCases/scarce-plant.json", import.meta.url), "utf8"),
);

describe("a game with scarcity", () => {
  it("shows who does what, and what the scarce plant earns", async () => {
    expect(
      await api.solve(
        scarcePlant,
        `hasScarcity series unavailableRules { rule } core { isSingleton }
         players { capacityCredit isEssential marginalCost values(series: PURCHASE_COST) }
         grandCoalition { plan { production producer { name } activities { player { name } kind quantity unitCost capacity unitCredit } } }
         essentialPlayers { bestAllocation { shares { amount } } }`,
      ),
    ).toMatchObject({
      hasScarcity: true,
      series: [
        "DEMAND",
        "PRODUCTION_COST",
        "HOLDING_COST",
        "BACKLOG_COST",
        "PRODUCTION_CAPACITY",
        "PURCHASE_COST",
      ],
      unavailableRules: [{ rule: "ROYALTY" }],
      core: { isSingleton: false },
      players: [
        { capacityCredit: "12", isEssential: false, marginalCost: "-12", values: ["Infinity"] },
        { capacityCredit: "0", isEssential: true, marginalCost: "6", values: ["5"] },
        { capacityCredit: "0", isEssential: true, marginalCost: "6", values: ["5"] },
      ],
      grandCoalition: {
        plan: [
          {
            production: "4",
            producer: { name: "Plant" },
            activities: [
              {
                player: { name: "Plant" },
                kind: "PRODUCE",
                quantity: "3",
                unitCost: "1",
                capacity: "3",
                unitCredit: "4",
              },
              {
                player: { name: "East" },
                kind: "PURCHASE",
                quantity: "1",
                unitCost: "5",
                capacity: null,
                unitCredit: "0",
              },
            ],
          },
        ],
      },
      essentialPlayers: [1, 2].map((player) => ({
        bestAllocation: { shares: [{}, {}, {}].with(player, { amount: "6" }) },
      })),
    });
  });

  it.each([
    ["allocation(rule: ROYALTY) { total }", "INVALID_INPUT", /credits already pay/],
    [
      "allocation(rule: SHAPLEY) { total }",
      "LIMIT_EXCEEDED",
      /up to 20 players.* has 40.*shapleyEstimate/,
    ],
    ["allocation(rule: EQUAL_SAVING) { total }", "LIMIT_EXCEEDED", /has 40.*Owen point/],
    ["core { ranges { min } }", "LIMIT_EXCEEDED", /up to 20 players.*marginalCost/],
  ])("refuses %s for 40 players, and says what to ask for", async (selection, code, message) => {
    const situation = generateSituation("plants", 40, 4);
    expect(await api.failure(onGame(selection), { situation })).toMatchObject({
      code,
      message: expect.stringMatching(message),
    });
  });

  it("refuses an analysis that is out of reach before it is queued", async () => {
    const { versionId } = await api.create(generateSituation("plants", 21, 2));
    const { analysisStart } = await api.query(
      `mutation { analysisStart(versionId: "${versionId}", kind: SHAPLEY) { analysis { id } userErrors { code } } }`,
    );
    expect(analysisStart).toEqual({ analysis: null, userErrors: [{ code: "LIMIT_EXCEEDED" }] });
  });

  it("gives the same answers from threads when it is large, and stores the essential players", async () => {
    const situation = generateSituation("plants", 60, 200);
    const local = gameOf(situation);
    const { id } = await api.create(situation);
    const { game } = await api.read(
      id,
      `game { players { marginalCost capacityCredit } owenPoint { shares { amount saving transfer } }
        allocation(rule: PROPORTIONAL) { stability { inCore } } shapleyEstimate(samples: 2) { total } }`,
    );
    expect(game).toEqual({
      players: local.grandCoalition.members.map((player) => ({
        marginalCost: String(local.marginalCost(player)),
        capacityCredit: String(local.grandCoalition.credit(player)),
      })),
      owenPoint: {
        shares: local.owenPoint.shares().map((share) => {
          const [amount, saving, transfer] = texts([
            share.amount,
            share.saving(),
            share.transfer(),
          ]);
          return { amount, saving, transfer };
        }),
      },
      allocation: { stability: { inCore: false } },
      shapleyEstimate: { total: String(local.grandCoalition.cost()) },
    });
    expect(await db.storedResult.findMany({ select: { kind: true } })).toEqual([
      { kind: "ESSENTIAL_PLAYERS" },
    ]);
  });

  it("is charged for its flows", async () => {
    const situation = generateSituation("plants", 60, 200);
    const { code } = await api.failure(
      onGame("coalitions(size: 58, first: 1000) { nodes { cost } }"),
      { situation },
    );
    expect(code).toBe("LIMIT_EXCEEDED");
  });
});
