import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { generateSituation } from "../../bench/situations.js";
import { playerValues } from "../../src/situation/parseSituation.js";
import { forAll } from "../support/games.js";
import {
  demands,
  HEADER,
  lines,
  mapping,
  messages,
  read,
  refused,
  sample,
  withDemand,
} from "./support.js";

const valuesIn = async (file, options?) =>
  playerValues((await read(file, options)).situation).map((player) =>
    Object.fromEntries(
      Object.entries(player)
        .filter(([key]) => key !== "name")
        .map(([key, values]) => [key, [...values]]),
    ),
  );
const said = async (file, options?) => (await read(file, options)).warnings.join(" ");

describe("headings", () => {
  it.each([
    "Backlog Cost,PLAYER, holding-cost ,Period,ProductionCost,demand",
    "Shortage cost (€/t),Firm,Inventory cost [EUR],Month,Unit production costs,Demand (units)",
    "backorder_cost,Company name,storage_cost,Week no.,production cost per unit,demand_qty",
    'Backlogging cost,Plant,"Holding cost\n(EUR, net)",Date,Cost of production,Demands',
    "Backlog EUR/t,Site ID,Holding (€),Fiscal year/period,Production in EUR per tonne,Demand..t.",
    "Coût de rupture,Usine,Mittelwert von Lagerkosten,Période,avg(unit_cost),Summe von Bedarf",
  ])("are understood in %s", async (header) => {
    const file = lines(header, "4,A,3,May,2,1");
    expect(await valuesIn(file)).toEqual([
      { demand: [1], productionCost: [2], holdingCost: [3], backlogCost: [4] },
    ]);
    expect(await said(file)).toBe("");
  });

  it("may be spread over two rows", async () => {
    const file = lines(
      ",,,Cost,,,Capacity,",
      "player,period,demand,Production,Storage,Backlog,Production,Storage",
      "A,1,1,2,3,4,5,6",
    );
    expect(await valuesIn(file)).toMatchObject([
      { holdingCost: [3], productionCapacity: [5], storageCapacity: [6] },
    ]);
  });

  it("of other columns get a warning, weaker synonyms among them", async () => {
    const file = lines(`,company,production,series,${HEADER}`, "0,X,9,Z,A,1,5,2,1,1");
    expect(await valuesIn(file)).toMatchObject([{ demand: [5], productionCost: [2] }]);
    expect((await read(file)).warnings).toEqual([
      'Ignored columns: column A; column B ("company"); column D ("series").',
      'Ignored a heading in favour of a clearer one: "production" for "production_cost".',
    ]);
  });

  it("get a warning also where their series starts late", async () => {
    const rows = ["A,1,demand,1", "A,2,demand,1", "A,,unit cost,1", "A,2,capacity (hours),9"];
    expect(await said(lines("player,period,series,value", ...rows))).toContain(
      '"capacity (hours)"',
    );
  });

  it("that mean the same are not chosen between", async () => {
    expect(await messages(lines(`${HEADER},storage cost`, "A,1,1,1,1,1,2"))).toEqual([
      expect.stringMatching(
        /^Row 1, column G: "storage cost" and "holding_cost" both name the holding_cost column/,
      ),
    ]);
  });

  it("are quoted if they are not understood, and can be mapped", async () => {
    const file = lines("Kiwanda;Kipindi;Mahitaji;Gharama;Ghala", "A;1;5;2;1", "A;2;6;3;1");
    expect(await refused(file)).toMatchObject([
      {
        field: ["columns"],
        message: expect.stringMatching(
          /"Kiwanda", "Kipindi", "Mahitaji", "Gharama", "Ghala".*--column/,
        ),
      },
    ]);
    const options = mapping({
      kiwanda: "player",
      Kipindi: "period",
      Mahitaji: "demand",
      "column D": "production_cost",
      Ghala: "storage cost",
    });
    expect(await valuesIn(file, options)).toMatchObject([
      { demand: [5, 6], productionCost: [2, 3], holdingCost: [1, 1] },
    ]);
  });

  it("of series in rows can be mapped too", async () => {
    const file = lines("Kiwanda,Kipimo,Jan,Feb", "A,Mahitaji,5,6", "A,Gharama,2,3");
    const options = mapping({
      Kiwanda: "player",
      Kipimo: "series",
      Mahitaji: "demand",
      Gharama: "production_cost",
    });
    expect(await valuesIn(file, options)).toMatchObject([
      { demand: [5, 6], productionCost: [2, 3] },
    ]);
  });

  it.each([
    [{ demnad: "ignore" }, "heading"],
    [{ demand: "wish" }, "meaning"],
  ])("are not mapped by the misspelt %j", async (meanings, field) => {
    expect(await refused(sample("clean.csv"), mapping(meanings))).toMatchObject([
      { field: ["columns", 0, field] },
    ]);
  });

  it.each([
    [`${HEADER}\n,,t,EUR/kg,EUR/t,EUR/t`, /units differ between "t", "EUR\/kg"/],
    [
      HEADER.replace("production_cost", "production_cost_usd").replace(
        "holding_cost",
        "holding cost €",
      ),
      /units differ/,
    ],
    [HEADER.replace("production_cost", "unit cost (EUR/100 kg)"), /without applying the unit/],
    [HEADER.replace("demand", "demand (EUR)"), /may mean something else/],
  ])("get a warning in %s", async (header, warning) => {
    expect(await said(lines(header, "A,2025-01,1,1,1,1", "A,2025-02,1,1,1,1"))).toMatch(warning);
  });
});

describe("rows", () => {
  it("have all their problems reported at once, the validator's too", async () => {
    expect(
      await messages(
        lines(HEADER, "A,1,1,1,1,1", "", "A,2,x,1,1,1", "A,2,1,1,1,1", "B\u0007,1,1,-2,1,1"),
      ),
    ).toEqual([
      'Row 5, column B: "A" already has its demand for period "2" in row 4. Keep one of the two.',
      'Row 4, column C: The demand of "A" in period "2" is "x", which is not a number. Give only a number.',
      'Row 6, column A: The name of player 2, "B\\u0007", has a control character. Remove it.',
      'Row 6, column D: The production cost of "B\\u0007" in period "1" is "-2". It cannot be negative: check its sign.',
      expect.stringMatching(
        /^Row 6, column A: The production cost of "B\\u0007" in period "2" is missing.*add its row/,
      ),
    ]);
  });

  it("of one player under two spellings are told of both", async () => {
    expect((await messages(lines(HEADER, "Alder,1,1,1,1,1", "ALDER,2,1,1,1,1")))[0]).toContain(
      'spell "Alder" and "ALDER" alike',
    );
  });

  it("stop at 50 problems", async () => {
    expect(await refused(withDemand(1, ...Array(80).fill("x")))).toHaveLength(50);
  });

  it("of a player without numbers are no footnote", async () => {
    expect(await messages(lines(HEADER, "A,1,1,1,1,1", "B,1,,,,"))).toEqual([
      expect.stringContaining('production cost of "B"'),
    ]);
  });

  it("need a player, and columns a label of their own", async () => {
    expect(await messages(lines(HEADER, ",1,2,1,1,1", "A,1,1,1,1,1"))).toEqual([
      expect.stringMatching(/^Row 2, column A: The name of player 1 is empty/),
    ]);
    expect(await messages(withDemand(1, 2).replace("1;2", "1;1"))).toEqual([
      expect.stringContaining('period "1" is repeated'),
    ]);
    expect((await messages(withDemand(1, 2, 4).replace("1;2", "1;")))[0]).toContain(
      "The period is empty",
    );
  });

  it("are read under a second header in another order, and refused under one that is not understood", async () => {
    const under = (second) => lines(HEADER, "A,1,1,2,1,1", second, "B,1,2,3,1,1");
    expect(
      demands(await read(under("player,period,production_cost,demand,holding_cost,backlog_cost"))),
    ).toEqual({ A: [1], B: [3] });
    expect(await messages(under("player,period,a,b,c,d"))).toEqual([
      expect.stringMatching(/^Row 3, column A: This header differs/),
    ]);
  });

  it("of one product are picked with only", async () => {
    const only = (heading, value) => ({ only: [{ heading, value }] });
    const file = sample("two-products.csv");
    expect(await read(file, only("Product", "cheese"))).toEqual(await read(sample("clean.csv")));
    expect(await refused(file, only("item", "Cheese"))).toMatchObject([
      { field: ["only", 0, "heading"] },
    ]);
    expect(await messages(file, only("product", "Milk"))).toEqual([
      'No row has "Milk" under "product". Choose from "Butter", "Cheese".',
    ]);
  });

  it("of several products are never pooled in silence", async () => {
    const file = (heading, second) =>
      lines(`${heading},${HEADER}`, "x,A,1,1,1,1,1", `y,${second},1,1,1,1,1`);
    expect(await messages(file("Bidhaa", "A"))).toEqual([
      expect.stringContaining('"Bidhaa" tells rows apart'),
    ]);
    expect(await said(file("product", "B"))).toContain('"product" has several values ("x", "y")');
  });
});

describe("an empty cell", () => {
  it("may be the holding or backlog cost of only the last period in time", async () => {
    expect(await valuesIn(lines(HEADER, "A,2,1,1,,NA", "A,1,1,1,3,4"))).toMatchObject([
      { holdingCost: [3, 0], backlogCost: [4, 0] },
    ]);
    expect(await refused(lines(HEADER, "A,2,1,1,3,4", "A,1,1,1,,4"))).toMatchObject([
      { location: { row: 3, column: 5 } },
    ]);
  });

  it("is no limit, no purchase and no receipts, and a cost where the capacity is 0", async () => {
    const file = lines(
      `${HEADER},capacity,purchase price,opening stock,receipts`,
      ...[
        "A,1,1,2,1,1,9,,0.1,0.2",
        "A,2,1,2,1,1,,,0.1,4",
        "B,1,1,,1,1,0,7,,",
        "B,2,1,3,1,1,unlimited,NA,,",
      ],
    );
    expect(await valuesIn(file)).toMatchObject([
      { productionCapacity: [9, Infinity], purchaseCost: [Infinity, Infinity], receipts: [0.3, 4] },
      {
        productionCapacity: [0, Infinity],
        purchaseCost: [7, Infinity],
        receipts: [0, 0],
        productionCost: [0, 3],
      },
    ]);
    expect(await said(file)).toContain(
      'for its own period only, as the others are empty: the production capacity of "A"',
    );
  });

  it("is not what a dash for a capacity is taken for", async () => {
    expect(await messages(lines(`${HEADER},capacity`, "A,1,1,1,1,1,-"))).toEqual([
      expect.stringContaining("none or no limit"),
    ]);
  });

  it("in all of a player's backlog costs forbids it to deliver late", async () => {
    const file = lines(HEADER, "A,1,1,1,1,", "A,2,1,1,1,", "B,1,1,1,1,2", "B,2,1,1,1,2");
    expect(await valuesIn(file)).toMatchObject([
      { backlogCapacity: [0, 0] },
      { backlogCapacity: [Infinity, Infinity] },
    ]);
    expect(await said(file)).toContain(
      'no backlog cost for "A", so late delivery was taken as not allowed',
    );
  });
});

describe("a missing backlog cost", () => {
  it.each([
    ["column", lines(HEADER.replace("backlog_cost", "Gharama"), "A,1,1,1,1,2", "A,2,1,1,1,2")],
    ["series", withDemand(1, 2).replace("backlog_cost", "Gharama")],
    [
      "field",
      JSON.stringify({
        players: [{ name: "A", demand: [1, 2], productionCost: 1, holdingCost: 1, Gharama: 2 }],
      }),
    ],
  ])("is asked for if a %s is not understood", async (_, file) => {
    expect(await messages(file)).toEqual([
      expect.stringContaining('--column "Gharama=backlog_cost"'),
    ]);
    expect(
      (await read(file, mapping({ Gharama: "backlog_cost" }))).situation.backlogCapacity,
    ).toBeUndefined();
    expect(await valuesIn(file, mapping({ Gharama: "ignore" }))).toMatchObject([
      { backlogCapacity: [0, 0] },
    ]);
  });
});

describe("a value that is given once", () => {
  it.each([
    [HEADER, "A,1,5,2,3,4", "A,2,6,,,", "A,3,7,,,"],
    [HEADER, "A,,,2,3,4", "A,1,5,,,", "A,2,6,,,", "A,3,7,,,"],
    [
      "player,series,value,1,2,3",
      "A,demand,,5,6,7",
      "A,unit cost,2",
      "A,holding cost,3",
      "A,backlog cost,4",
    ],
    [
      "Unit cost:,2",
      "Holding cost:,3,EUR",
      "Backlog cost:,4",
      "",
      "player,period,demand",
      "A,1,5",
      "A,2,6",
      "A,3,7",
    ],
    [
      "player,period,demand",
      "A,1,5",
      "A,2,6",
      "A,3,7",
      "",
      "parameter,A",
      "unit cost,2",
      "holding cost,3",
      "backlog cost,4",
    ],
  ])("holds in every period under %s (%#)", async (...rows) => {
    expect(await valuesIn(lines(...rows))).toEqual([
      {
        demand: [5, 6, 7],
        productionCost: [2, 2, 2],
        holdingCost: [3, 3, 3],
        backlogCost: [4, 4, 4],
      },
    ]);
    expect(await said(lines(...rows))).toMatch(/given once|names no player/);
  });

  it("is not what a file that was cut short has", async () => {
    expect(
      (await messages(lines(HEADER, "A,1,1,1,1,1", "A,2,1,1,1,1", "B,1,1,1,1,1")))[0],
    ).toContain('"B" in period "2" is missing');
  });
});

describe("totals", () => {
  const clean = sample("clean.csv").toString();
  const rowsOf = (name, values, costs = "1,1,1") =>
    values.map((value, t) => `${name},2025-0${t + 1},${value},${costs}\n`).join("");
  const sums = [2350, 1570, 2500, 3750];

  it.each([
    ["a grand total", `${clean}Total,,10170,,,`],
    ["a player's subtotal", `${clean}Alder,Total,4650,,,`],
    ["a total per period, by its sums alone", clean + rowsOf("Group", sums)],
    ["a total that comes first", clean.replace("\n", `\n${rowsOf("Jumla", sums, ",,")}`)],
    [
      "a subtotal of a region, and a total",
      clean.replace("Cedar", `${rowsOf("West", [1600, 1570, 1680, 1700])}Cedar`) +
        rowsOf("Σ", sums),
    ],
    [
      "subtotals that stand together",
      clean + rowsOf("East", [1950, 950, 1920, 3450]) + rowsOf("West", [400, 620, 580, 300]),
    ],
    ["an average", clean + rowsOf("Average", [783, 523, 833, 1250])],
  ])("are left out with a warning: %s", async (_, file) => {
    expect(await read(file)).toEqual({
      situation: (await read(clean)).situation,
      warnings: [expect.stringMatching(/^Ignored totals/)],
    });
  });

  it.each([
    ["Total", clean + rowsOf("Total", [1, 2, 3, 4])],
    ["North", clean + rowsOf("Dale", [70, 90, 15, 40]) + rowsOf("North", [1950, 950, 1920, 3450])],
    [
      "C",
      `${HEADER}\n${rowsOf("A", [111, 123, 137])}${rowsOf("B", [222, 246, 274])}${rowsOf("C", [333, 369, 411])}`,
    ],
    ["C", lines(HEADER, "A,1,10,1,1,1", "B,1,20,2,1,1", "C,1,30,3,1,1")],
    ["C", lines(HEADER, "A,1,10,1,1,1", "B,1,20,3,1,1", "C,1,30,2,1,1")],
    [
      "C",
      `${HEADER}\n${rowsOf("A", [45, 49, 55])}${rowsOf("B", [67, 74, 82])}${rowsOf("C", [111, 123, 137])}`,
    ],
  ])("are kept with a warning where %s may be a firm (%#)", async (name, file) => {
    const parsed = await read(file);
    expect([parsed.situation.players.at(-1), parsed.warnings]).toEqual([
      name,
      [expect.stringContaining("looks like a total")],
    ]);
  });

  it.each([
    { firmCount: 20, periodCount: 9, runs: 30 },
    { firmCount: 60, periodCount: 52, runs: 4 },
  ])(
    "get a warning wherever their parts stand among $firmCount firms, and no real firm does",
    ({ firmCount, periodCount, runs }) =>
      forAll(
        fc.tuple(
          fc.integer(),
          fc.subarray([...Array(firmCount).keys()], { minLength: 2, maxLength: firmCount / 2 }),
        ),
        async ([seed, parts]) => {
          const firms = generateSituation("seasonal", firmCount, periodCount, seed).players.map(
            ({ demand }) => demand,
          );
          const file = `${HEADER}\n${firms.map((demand, at) => rowsOf(`F${at}`, demand)).join("")}`;
          const subtotal = firms[0].map((_, t) => parts.reduce((sum, at) => sum + firms[at][t], 0));
          expect(await said(file)).toBe("");
          expect(await said(file + rowsOf("North", subtotal))).toMatch(/total[^;]*"North"\)\./);
        },
        runs,
      ),
  );

  it("get a warning each where five regions are sorted in among their 45 firms, all rounded", async () => {
    const exact = generateSituation("seasonal", 45, 12).players.map(({ demand }) =>
      demand.map((units) => units * Math.PI),
    );
    const regions = [0, 1, 2, 3, 4].map((region) =>
      exact[0].map((_, t) =>
        exact.reduce((sum, own, at) => sum + (at % 5 === region ? own[t] : 0), 0),
      ),
    );
    const rows = exact.map((own, at) => rowsOf(`F${at}`, own.map(Math.round)));
    regions.forEach((own, at) => rows.splice(10 * at, 0, rowsOf(`R${at}`, own.map(Math.round))));
    expect((await said(`${HEADER}\n${rows.join("")}`)).match(/"\w+"/g)).toEqual([
      '"R0"',
      '"R1"',
      '"R2"',
      '"R3"',
      '"R4"',
    ]);
  });

  it("are known although their parts were rounded", async () => {
    const firms = rowsOf("A", [41, 87, 123, 66]) + rowsOf("B", [95, 52, 48, 111]);
    const parsed = await read(`${HEADER}\n${firms}${rowsOf("Group", [136, 140, 171, 176])}`);
    expect(parsed.situation.players).toEqual(["A", "B"]);
  });

  it("can be kept by name", async () => {
    expect(
      demands(await read(clean + rowsOf("Group", sums), mapping({ Group: "keep" }))).Group,
    ).toEqual(sums);
  });

  it("get a warning where a period may be one", async () => {
    expect(await said(withDemand(1, 2, 4, 7))).toContain('period "4" (row 1, column F) is the sum');
  });
});
