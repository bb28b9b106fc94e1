import { describe, expect, it } from "vitest";
import { playerValues } from "../../src/situation/parseSituation.js";
import {
  demands,
  HEADER,
  lines,
  messages,
  read,
  refused,
  template,
  withDemand,
} from "./support.js";

describe("the long layout", () => {
  it.each([
    "Backlog Cost,PLAYER, holding-cost ,Period,ProductionCost,demand",
    "Shortage cost (€/t),Firm,Inventory cost [EUR],Month,Unit production costs,Demand (units)",
    "backorder_cost,Company name,storage_cost,Week no.,production cost per unit,demand_qty",
    'Backlogging cost,Plant,"Holding cost\n(EUR, net)",Date,Cost of production,Demands',
  ])("matches the header %s", async (header) => {
    const { situation, warnings } = await read(lines(header, "4,A,3,May,2,1"));
    const [values] = playerValues(situation);
    expect(Object.values(values).map(String)).toEqual(["A", "1", "2", "3", "4"]);
    expect([situation.periods, warnings]).toEqual([["May"], []]);
  });

  it("ignores other columns with a warning, weaker synonyms among them", async () => {
    const parsed = await read(lines(`,company,production,series,${HEADER}`, "0,X,9,Z,A,1,5,2,1,1"));
    expect(demands(parsed)).toEqual({ A: [5] });
    expect([...parsed.situation.productionCost]).toEqual([2]);
    expect(parsed.warnings).toEqual([
      'Ignored columns: column B ("company"); column C ("production"); column D ("series"); column A.',
    ]);
  });

  it("names a missing column, and does not choose between two", async () => {
    expect(await messages("Title\nplayer,period,demand,production_cost,holding_cost")).toEqual([
      "Row 2: The header has no column for backlog_cost. Add one, or rename the column that holds it.",
    ]);
    expect(await messages(lines(`${HEADER},storage cost`, "A,1,1,1,1,1,2"))).toEqual([
      'Row 1, column G: "storage cost" and "holding_cost" both name the holding_cost column. Rename or delete one.',
    ]);
  });

  it("reports every problem at once, the validator's too", async () => {
    const file = lines(
      HEADER,
      "A,1,1,1,1,1",
      "",
      "A,2,,1,1,1",
      "A,2,1,1,1,1",
      "B\u0007,1,1,-2,1,1",
      ",2,1,1,1,1",
    );
    expect(await messages(file)).toEqual([
      "Row 7, column A: The player is empty. Fill it in.",
      'Row 5, column B: "A" already has period "2" in row 4. Keep one row per player and period.',
      'Row 4, column C: The demand of "A" in period "2" is empty. Give a number, or 0 if there is none.',
      'Row 6, column A: "B\\u0007" has no row for period "2", which row 4 has. Add the row, or correct the spelling.',
      'Row 6, column A: The name of player 2, "B\\u0007", has a control character. Remove it.',
      'Row 6, column D: The production cost of "B\\u0007" in period "1" is "-2". It cannot be negative: check its sign.',
    ]);
  });

  it("stops at 50 problems", async () => {
    expect(await refused(withDemand(1, ...Array(80).fill("x")))).toHaveLength(50);
  });

  it("lets only the last period in time leave out its holding and backlog costs", async () => {
    const { situation } = await read(lines(HEADER, "A,2,1,1,,", "A,1,1,1,3,4"));
    expect([...situation.holdingCost, ...situation.backlogCost]).toEqual([3, 0, 4, 0]);
    const problems = await refused(lines(HEADER, "A,2,1,1,3,4", "A,1,1,1,,4"));
    expect(problems.map(({ location }) => location)).toEqual([{ row: 3, column: 5 }]);
  });

  it("does not take a player without numbers for a footnote", async () => {
    expect(await refused(lines(HEADER, "A,1,1,1,1,1", "B,1,,,,"))).toHaveLength(2);
  });

  it("refuses a second header with its columns in another order", async () => {
    const second = "player,period,production_cost,demand,holding_cost,backlog_cost";
    expect(await messages(lines(HEADER, "A,1,1,2,1,1", second, "B,1,2,1,1,1"))).toEqual([
      "Row 3, column A: This header differs from the one in row 1. Put all rows under one header.",
    ]);
  });
});

describe("the order of periods in the long layout", () => {
  const readOrders = (...orders) =>
    read(
      lines(
        HEADER,
        ...orders.flatMap((labels, player) =>
          labels.map((label) => `P${player},"${label}",1,1,1,1`),
        ),
      ),
    );

  it.each([
    "-1|2|2.5|10",
    "W2|W 3|w10",
    "2024.1|2024.2|2024.10",
    "2024-W52|2025-W1|2025-W10",
    "Q4 2024|Q1 2025|Q2 2025",
    "12/2024|01/2025",
    "12.2024|01.2025",
    "2024-12-31|2025-01-01|2025-01-02",
    "13.01.2024|01.02.2024|02.02.2024",
    "1/13/2024|2/1/2024|2/2/2024",
    "01/02/2024|01/03/2024",
    "Dec 2024|January 2025|Feb 2025",
    "31-Dec-24|1-Jan-25",
    "Dec 31, 2024|Jan 1, 2025",
    "2024-01-01 23:00|2024-01-02 01:00",
  ])("sorts %s", async (labels) => {
    const sorted = labels.split("|");
    const { situation, warnings } = await readOrders(sorted.toReversed(), sorted);
    expect([situation.periods, warnings]).toEqual([sorted, []]);
  });

  it("moves the values with their periods", async () => {
    const parsed = await read(
      lines(HEADER, "B,10,4,1,1,1", "A,9,1,1,1,1", "B,9,3,1,1,1", "A,10,2,1,1,1"),
    );
    expect(demands(parsed)).toEqual({ B: [3, 4], A: [1, 2] });
  });

  it.each([
    ["Spring|Autumn|Winter", []],
    ["Nov|Dec|Jan", []],
    ["Apr|Aug|Dec", [expect.stringContaining("do not follow the calendar")]],
    ["02/01/2024|01/02/2024", [expect.stringContaining("more than one order")]],
    ["Dec-24|Jan-25", [expect.stringContaining("more than one order")]],
  ])("keeps %s", async (labels, expected) => {
    const { situation, warnings } = await readOrders(labels.split("|"), labels.split("|"));
    expect([situation.periods.join("|"), warnings]).toEqual([labels, expected]);
  });

  it("says so if the players disagree", async () => {
    const { situation, warnings } = await readOrders(["Wet", "Dry"], ["Dry", "Wet"]);
    expect(situation.periods).toEqual(["Wet", "Dry"]);
    expect(warnings).toEqual([expect.stringContaining("in different orders")]);
  });

  it("says so if sorting overrode an order that all share", async () => {
    expect((await readOrders([11, 12, 1, 2], [11, 12, 1, 2])).warnings).toEqual([
      'Sorted the periods as "1", "2", "11", "12", although every player lists them as "11", "12", "1", "2". ' +
        "To keep that order, use dates with a year or the wide layout.",
    ]);
  });
});

describe("the wide layout", () => {
  const rows = [
    "A,demand,t,1,2",
    "A,Production cost,€,1,1",
    "A,holding,€,1,",
    "A,backorder cost,€,1,",
  ];

  it("keeps the order of its columns, and ignores remarks and other series", async () => {
    const parsed = await read(lines("Firm,Series,Unit,12,1", ...rows, "A,capacity,t,9,9"));
    expect([parsed.situation.periods, demands(parsed)]).toEqual([["12", "1"], { A: [1, 2] }]);
    expect(parsed.warnings).toEqual([
      'Ignored columns: column C ("Unit").',
      'Ignored other series: "capacity" of "A".',
    ]);
  });

  it("reports repeated and missing rows and labels", async () => {
    expect(
      await messages(lines("player,series,unit,1,1", ...rows.slice(0, 3), "A,demand,t,1,1,7")),
    ).toEqual([
      'Row 1, column E: Period "1" is repeated. Give each column its own label.',
      "Row 1, column F: The period is empty. Fill it in.",
      'Row 5, column A: "A" already has its demand in row 2. Keep one of the two.',
      'Row 2, column A: "A" has no row of backlog cost. Add one with the series backlog_cost, or correct the spelling.',
    ]);
  });
});

describe("totals", () => {
  const [long, wide] = ["long.csv", "wide.csv"].map((name) => template(name).toString());
  const perPeriod = (name, values) =>
    lines(...values.map((sum, t) => `${name},2025-0${t + 1},${sum},1,1,1`));
  const sums = [2350, 1570, 2500, 3750];

  it.each([
    ["a grand total", `${long}Total,,10170,,,`],
    ["a player's subtotal", `${long}Alder,Total,4650,,,`],
    ["a total per period", long + perPeriod("Grand Total", sums)],
    ["a total of demand only", `${wide}Sum,demand,${sums}`],
    ["a column of totals", wide.replace(/\d$/gm, "$&,9").replace("04,9", "04,Total")],
  ])("leaves out %s, with a warning", async (_, file) => {
    expect(await read(file)).toEqual({
      situation: (await read(long)).situation,
      warnings: [expect.stringMatching(/^Ignored (totals|columns)/)],
    });
  });

  it.each([
    ["Total", [1, 2, 3, 4]],
    ["Group", sums],
  ])(
    "keeps %s, with a warning, as only its name or its demand is a total's",
    async (name, demand) => {
      const parsed = await read(long + perPeriod(name, demand));
      expect(demands(parsed)[name]).toEqual(demand);
      expect(parsed.warnings).toEqual([expect.stringMatching(/looks like a total.*row 14/)]);
    },
  );

  it("warns of a last period that sums up the others", async () => {
    expect((await read(withDemand(1, 2, 4, 7))).warnings).toEqual([
      expect.stringContaining('period "4" (row 1, column F) is the sum'),
    ]);
  });
});
