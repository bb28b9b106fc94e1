import { describe, expect, it } from "vitest";
import { demands, HEADER, lines, mapping, read } from "./support.js";

const long = (...orders) =>
  lines(
    HEADER,
    ...orders.flatMap((labels, player) => labels.map((label) => `P${player},"${label}",1,2,3,4`)),
  );
const wide = (labels) =>
  lines(
    ["player,series", ...labels.map((label) => `"${label}"`)].join(),
    ...["demand", "production cost", "holding cost", "backlog cost"].map(
      (series, at) => `A,${series}${`,${at + 1}`.repeat(labels.length)}`,
    ),
  );

describe.each(Object.entries({ long, wide }))("the periods of a %s file", (_, fileWith) => {
  async function periodsOf(labels, options?) {
    const { situation, warnings } = await read(fileWith(labels.split("|")), options);
    return [situation.periods.join("|"), warnings.join(" ")];
  }

  it.each([
    "-1|2|2.5|10",
    "1.9|1.10|1.11",
    "0.9|0.10|0.11",
    "20.1|27.1|3.2",
    "M-1|M|M+1",
    "W8|W 9|w10",
    "2024.9|2024.10|2024.11",
    "2024-W52|2025-W1|2025-W2",
    "2020-W52|2020-W53|2021-W01",
    "Q4 2024|Q1 2025|Q2 2025",
    "4Q24|1Q25|2Q25",
    "2024 H2|2025 H1|2025 H2",
    "12/2024|01/2025",
    "12.2024|01.2025",
    "012.2024|013.2024|001.2025",
    "2024-12-31|2025-01-01|2025-01-02",
    "2025-01-31|2025-02-28|2025-03-31",
    "2025-01-02|2025-01-03|2025-01-06",
    "31.01.2024|01.02.2024|02.02.2024",
    "1/31/2024|2/1/2024|2/2/2024",
    "01/11/2024|01/12/2024|01/01/2025",
    "Dec 2024|January 2025|2025-02|2025-03-01",
    "Dec-24|Jan-25",
    "31-Dec-24|1-Jan-25",
    "Dec 31, 2024|Jan 1, 2025",
    "2024-01-01 23:00|2024-01-02 01:00",
    "2024-12-23/2024-12-29|2024-12-30/2025-01-05",
    "Nov|Dec|Jan",
    "Feb|Mrz|Apr|Mai",
    "janv.|févr.|mars",
    "2024年12月|2025年1月",
    "Do|Fr|Mo|Di",
  ])("are %s, whichever way they are listed", async (labels) => {
    expect(await periodsOf(labels)).toEqual([labels, ""]);
    const reversed = labels.split("|").reverse().join("|");
    expect(await periodsOf(reversed)).toEqual([
      labels,
      expect.stringMatching(/^Sorted the periods as/),
    ]);
  });

  it.each([
    ["Spring|Autumn|Winter", /^$/],
    ["Jan|Febuary|Mar", /^$/],
    ["Jul|Aug|Sep|Oct|Nov|Dec|Jan|Feb|Mar|Apr|May|Jun", /^$/],
    ["11|12|1|2", /start again after 12/],
    ["3|4|1|2", /start again/],
    ["22:00|06:00|14:00", /start again/],
    ["1.25|1.5", /^$/],
    ["W40|W1|W14|W27", /^The periods are not one run/],
    ["Nov 2025|Dec 2025|Jan 2025", /seem to be fiscal/],
    ["T-2|T-1|T-0", /may count down/],
    ["Autumn|Spring|Summer", /sorted by the alphabet/],
    ["02/01/2024|01/02/2024", /more than one order/],
    ["Early Jan|Late Jan|Early Feb", /name the same time/],
    ["Stage 1|Stage 2|Final", /Kept as a period.*"Final"/],
    ["Apr|Aug|Sep", /Missing are: 3 months \(May to July\) between "Apr" and "Aug"/],
    ["2024-W51|2024-W52|2025-W2", /Missing are: .*2025-W1\)/],
    ["2025-01-06|2025-01-13|2025-01-27", /Missing are: 1 period \(2025-01-20\)/],
    ["1|2|5", /Missing are: 2 periods between "2" and "5"/],
  ])("keep the order %s", async (labels, warning) => {
    expect(await periodsOf(labels)).toEqual([labels, expect.stringMatching(warning)]);
  });

  it.each(["2025", "4711", "Q1", "H1 2025", "Jan-Mar", "Weight"])(
    "do not include %s among months, unless asked",
    async (stranger) => {
      const labels = `Jan|Feb|${stranger}|Mar`;
      expect(await periodsOf(labels)).toEqual([
        "Jan|Feb|Mar",
        expect.stringContaining(`("${stranger}")`),
      ]);
      expect((await periodsOf(labels, mapping({ [stranger]: "keep" })))[0]).toBe(labels);
    },
  );
});

describe("periods", () => {
  it("take their values with them", async () => {
    const parsed = await read(
      lines(HEADER, "B,10,4,1,1,1", "A,9,1,1,1,1", "B,9,3,1,1,1", "A,10,2,1,1,1"),
    );
    expect(demands(parsed)).toEqual({ B: [3, 4], A: [1, 2] });
  });

  it("get a warning if the players disagree on an order that the labels do not give", async () => {
    const { situation, warnings } = await read(long(["Wet", "Dry"], ["Dry", "Wet"]));
    expect([situation.periods, warnings]).toEqual([
      ["Wet", "Dry"],
      [expect.stringContaining("in different orders")],
    ]);
  });

  it("that are words do not include a column with one number in every series", async () => {
    const file = lines(
      "player,series,Jaar,Wet,Dry",
      "A,demand,2025,5,6",
      "A,unit cost,2025,2,2",
      "A,holding cost,2025,1,1",
      "A,backlog cost,2025,1,1",
    );
    const { situation, warnings } = await read(file);
    expect([situation.periods, warnings]).toEqual([
      ["Wet", "Dry"],
      [expect.stringContaining('"Jaar"')],
    ]);
  });

  const costs = "production cost,holding cost,backlog cost";
  it.each([
    [
      "2024-12|2025-01",
      [`player,Année,Mois,demand,${costs}`, "A,2025,1,6,1,1,1", "A,2024,12,5,1,1,1"],
    ],
    [
      "2024-W52|2025-W01",
      [`player,year,week,demand,${costs}`, "A,2025,1,6,1,1,1", "A,2024,52,5,1,1,1"],
    ],
    ["12|13", [`player,year,period,demand,${costs}`, "A,2024,12,5,1,1,1", "A,2025,13,6,1,1,1"]],
    ["2024|2025", [`player,year,demand,${costs}`, "A,2024,5,1,1,1", "A,2025,6,1,1,1"]],
    ["Dec 2024|Jan 2025", [",,,,2024,2025", `player,${costs},Dec,Jan`, "A,1,1,1,5,6"]],
    ["Dec 2024|Jan 2025", [`player,year,${costs},Jan,Dec`, "A,2024,1,1,1,,5", "A,2025,1,1,1,6,"]],
  ])("are %s with their years (%#)", async (labels, rows) => {
    const parsed = await read(lines(...rows));
    expect([parsed.situation.periods.join("|"), demands(parsed)]).toEqual([labels, { A: [5, 6] }]);
  });
});
