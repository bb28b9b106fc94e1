import { describe, expect, it } from "vitest";
import { generateSituation } from "../../bench/situations.js";
import { onGame } from "../support/client.js";
import { cases, player } from "../support/games.js";
import { startTestServer } from "../support/server.js";

const { api } = await startTestServer();
const example42 = cases["paper-example-4-2"].situation;
const example44 = cases["paper-example-4-4"].situation;
const namesOf = ({ players }) => players.map(({ name }) => name);
const amountsOf = ({ shares }) => shares.map(({ amount }) => amount);

describe("a saved game", () => {
  it.each(Object.entries(cases))("gives the answers of %s", async (_, { situation, expected }) => {
    const { id } = await api.create(situation);
    const { game } = await api.read(
      id,
      `game {
        coalitions { nodes { players { name } cost unitPrices } }
        pmas { nodes { shares { amount } } }
        owenPoint { shares { amount } }
        essentialPlayers { player { name } periods { number } }
        core { isSingleton }
        concavity { holds }
      }`,
    );
    expect(
      game.coalitions.nodes.map((coalition, rank) => ({
        ...coalition,
        players: namesOf(coalition),
        pmasEntry: amountsOf(game.pmas.nodes[rank]),
      })),
    ).toEqual(expected.coalitions);
    expect(amountsOf(game.owenPoint)).toEqual(expected.owenPoint);
    expect(game.essentialPlayers).toEqual(
      expected.essentialPlayers.map(({ player, periods }) => ({
        player: { name: player },
        periods: periods.map((number) => ({ number })),
      })),
    );
    expect(game.core.isSingleton).toBe(expected.essentialPlayers.length === 0);
    expect(game.concavity.holds).toBe(expected.isConcave);
  });
});

describe("a game", () => {
  it("says who makes, keeps and owes what", async () => {
    const { grandCoalition } = await api.solve(
      example44,
      "grandCoalition { size savings plan { demand production inventory backlog unitPrice minUnitPrice sourcing producedIn { label } producer { name } } }",
    );
    const madeByP1 = { producedIn: { label: "2" }, producer: { name: "P1" }, backlog: "0" };
    expect(grandCoalition).toEqual({
      size: 3,
      savings: "14",
      plan: [
        {
          ...madeByP1,
          demand: "0",
          production: "0",
          inventory: "0",
          unitPrice: "2",
          minUnitPrice: "-1",
          sourcing: "BACKLOG",
        },
        {
          ...madeByP1,
          demand: "16",
          production: "29",
          inventory: "13",
          unitPrice: "1",
          minUnitPrice: "1",
          sourcing: "PRODUCE",
        },
        {
          ...madeByP1,
          demand: "13",
          production: "0",
          inventory: "0",
          unitPrice: "1",
          minUnitPrice: "1",
          sourcing: "STOCK",
        },
      ],
    });
  });

  it("says what an essential player is worth, and who pays whom", async () => {
    expect(
      await api.solve(
        example42,
        `player(name: "P2") { standaloneCost marginalCost isEssential } nobody: player(name: "P9") { name }
         owenPoint { shares { saving outlay transfer standardError } }
         essentialPlayers { beneficiaries { name } savingsForOthers bestAllocation { shares { amount } } }`,
      ),
    ).toEqual({
      player: { standaloneCost: "20", marginalCost: "0", isEssential: true },
      nobody: null,
      owenPoint: {
        shares: [
          { saving: "20", outlay: "0", transfer: "20", standardError: null },
          { saving: "0", outlay: "40", transfer: "-20", standardError: null },
        ],
      },
      essentialPlayers: [
        {
          beneficiaries: [{ name: "P1" }],
          savingsForOthers: "20",
          bestAllocation: { shares: [{ amount: "40" }, { amount: "0" }] },
        },
      ],
    });
  });

  it("rounds shares so that they add up", async () => {
    const thirds = { players: ["A", "B", "C"].map((name) => player(name, ["0.334"])) };
    const { owenPoint } = await api.solve(
      thirds,
      "owenPoint { total(decimals: 2) shares(decimals: 2) { amount } }",
    );
    expect([owenPoint.total, ...amountsOf(owenPoint)]).toEqual(["1", "0.34", "0.33", "0.33"]);
  });

  it("takes names in any order, and none", async () => {
    expect(
      await api.solve(
        example44,
        `some: coalition(players: ["P3", "P1", "P3"]) { cost players { name } }
         none: coalition(players: []) { cost plan { demand } pmasEntry { total shares { amount } stability { inCore } } }`,
      ),
    ).toEqual({
      some: { cost: "15", players: [{ name: "P1" }, { name: "P3" }] },
      none: {
        cost: "0",
        plan: [],
        pmasEntry: { total: "0", shares: [], stability: { inCore: true } },
      },
    });
  });

  it("reads literals exactly, and warns of rounding", async () => {
    const { game } = await api.query(`{ game(situation: { players: [
      { name: "A", demand: [0.1, 1e2, "7", 0.12345678], productionCost: 2, holdingCost: [1], backlogCost: [1] }
    ] }) { warnings players { demand productionCost } } }`);
    expect(game.players).toEqual([
      { demand: ["0.1", "100", "7", "0.123457"], productionCost: ["2", "2", "2", "2"] },
    ]);
    expect(game.warnings).toEqual([expect.stringContaining("Rounded 1 value")]);
  });

  it("previews edits, one upon another", async () => {
    const { whatIf } = await api.solve(
      example42,
      `whatIf(edits: { removePlayers: ["P2"] }) { owenPoint { total }
         whatIf(edits: { scale: [{ series: PRODUCTION_COST, factor: 1.5 }] }) { owenPoint { total } } }`,
    );
    expect(whatIf).toEqual({ owenPoint: { total: "40" }, whatIf: { owenPoint: { total: "60" } } });
  });
});

describe("pages of coalitions", () => {
  const PAGE =
    "totalCount edges { cursor node { players { name } } } pageInfo { hasNextPage hasPreviousPage endCursor }";

  it("follow each other to the end", async () => {
    const pages = [];
    for (
      let after = "";
      pages.at(-1)?.pageInfo.hasNextPage !== false;
      after = `after: "${pages.at(-1).pageInfo.endCursor}"`
    ) {
      pages.push(
        (
          await api.solve(
            example44,
            `coalitions(first: 3, containing: ["P2"] ${after}) { ${PAGE} }`,
          )
        ).coalitions,
      );
    }
    expect(pages.map((page) => page.edges.map(({ node }) => namesOf(node).join("")))).toEqual([
      ["P2", "P1P2", "P2P3"],
      ["P1P2P3"],
    ]);
    expect(pages.map((page) => [page.totalCount, page.pageInfo.hasPreviousPage])).toEqual([
      ["4", false],
      ["4", true],
    ]);
  });

  it("are counted, not listed, at 1,000 players", async () => {
    const { all, middle } = await api.solve(
      generateSituation("ties", 1000, 2),
      "all: pmas(first: 0) { totalCount } middle: coalitions(size: 500, first: 2) { nodes { size } }",
    );
    expect(all.totalCount).toBe(String(2n ** 1000n - 1n));
    expect(middle.nodes).toEqual([{ size: 500 }, { size: 500 }]);
  });
});

describe("a bad argument", () => {
  it.each([
    [
      'coalition(players: ["P1", "p2"]) { cost }',
      "INVALID_INPUT",
      'Did you mean "P2"?',
      ["players", "1"],
    ],
    [
      'pmas(containing: ["\\u0000"]) { totalCount }',
      "INVALID_INPUT",
      'no player "\\u0000"',
      ["containing", "0"],
    ],
    ['coalitions(after: "nonsense") { totalCount }', "INVALID_INPUT", "not a cursor", ["after"]],
    ["coalitions(first: -1) { totalCount }", "INVALID_INPUT", "Give 0 to 1000", ["first"]],
    ["coalitions(first: 1001) { totalCount }", "LIMIT_EXCEEDED", "Give 0 to 1000", ["first"]],
    ["coalitions(size: -1) { totalCount }", "INVALID_INPUT", "size is -1", ["size"]],
    [
      "owenPoint { shares(decimals: 13) { amount } }",
      "INVALID_INPUT",
      "Give 0 to 12",
      ["decimals"],
    ],
    [
      "allocation(rule: ROYALTY, royaltyRate: 1.5) { total }",
      "INVALID_INPUT",
      "from 0 to 1",
      ["royaltyRate"],
    ],
    ["shapleyEstimate(samples: 1) { total }", "INVALID_INPUT", "samples is 1", ["samples"]],
    [
      'whatIf(edits: { removePlayers: ["Z"] }) { warnings }',
      "INVALID_INPUT",
      'no player "Z"',
      ["edits", "removePlayers", "0"],
    ],
  ])("in %s fails that field alone", async (selection, code, text, field) => {
    const { data, errors } = await api.send(onGame(`grandCoalition { cost } ${selection}`), {
      situation: example44,
    });
    expect(data.game.grandCoalition.cost).toBe("29");
    expect(errors.map((error) => error.extensions)).toEqual([
      { code, problems: [{ code, field, message: expect.stringContaining(text) }] },
    ]);
  });

  it("is refused where a situation is missing", async () => {
    expect((await api.failure("{ game { warnings } }")).message).toBe(
      "Give exactly one of situation, file; none was given.",
    );
  });
});
