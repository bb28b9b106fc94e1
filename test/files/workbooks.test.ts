import { describe, expect, it } from "vitest";
import {
  demands,
  formatted,
  formula,
  HEADER,
  messages,
  read,
  refused,
  workbook,
} from "./support.js";

const header = HEADER.split(",");
const long = (...rows) => [header, ...rows.map((row) => [...row, 1, 1, 1])];
const plain = long(["A", 1, 5]);

describe("cells of a workbook", () => {
  it("gives formulas their results, and takes numbers stored as text", async () => {
    const rows = long(
      [formula("A", "str"), 1, formula(1.125)],
      ["A", 2, "1.250,5"],
      ["A", 3, formatted("euros", 3)],
    );
    expect(demands(await read(workbook({ Data: rows })))).toEqual({ A: [1.125, 1250.5, 3] });
  });

  it("names players and periods as number and date cells show them", async () => {
    const rows = [formatted("padded", 7), 0.1 + 0.2].flatMap((name) =>
      [45323, 45292].map((serial) => [name, formatted("date", serial), 1]),
    );
    const { situation } = await read(workbook({ Data: long(...rows) }));
    expect(situation).toMatchObject({
      players: ["007", "0.3"],
      periods: ["2024-01-01", "2024-02-01"],
    });
  });

  it.each([
    ["an error", formula("#REF!", "e")],
    ["without a saved result", formula()],
    ["without a saved result", formula("")],
    ['"5%", a percentage', formatted("percent", 0.05)],
    ["a date", formatted("date", 45292)],
    ["not a number", { attributes: 't="b"', xml: "<v>1</v>" }],

    ["cannot be negative", -1],
  ])("refuses a value as %s", async (cause, cell) => {
    expect(await refused(workbook({ Data: [["Title"], [], ...long(["A", 1, cell])] }))).toEqual([
      {
        code: "INVALID_INPUT",
        message: expect.stringMatching(new RegExp(`^Sheet "Data", row 4, column C: .*${cause}`)),
        field: [],
        location: { sheet: "Data", row: 4, column: 3 },
      },
    ]);
  });

  it("reads rich text, phonetic guides, and dates from 1904", async () => {
    const name = {
      attributes: 't="inlineStr"',
      xml: "<is><r><t>A &amp;</t></r><r><t> B</t></r><rPh><t>x</t></rPh></is>",
    };
    const { situation } = await read(
      workbook({ Data: long([name, formatted("date", 0), 1]) }, '<workbookPr date1904="1"/>'),
    );
    expect(situation).toMatchObject({ players: ["A & B"], periods: ["1904-01-01"] });
  });

  it("spreads a cost that is merged over periods, but no demand", async () => {
    const rows = [
      ["player", "series", 1, 2],
      ["A", "demand", 5, 6],
      ["A", "production cost", 2],
      ["A", "holding cost", 1],
      ["A", "backlog cost", 1],
    ];
    const merging = (ref) => workbook({ Data: { rows, after: `<mergeCell ref="${ref}"/>` } });
    expect([...(await read(merging("C3:D3"))).situation.productionCost]).toEqual([2, 2]);
    expect(await messages(merging("C2:D2"))).toEqual([expect.stringContaining("is merged")]);
  });

  it("does not believe a result of 0 in a workbook that was never calculated", async () => {
    const sheets = { Data: long(["A", 1, formula(0)]) };
    expect(demands(await read(workbook(sheets)))).toEqual({ A: [0] });
    expect(await messages(workbook(sheets, '<calcPr fullCalcOnLoad="1"/>'))).toEqual([
      expect.stringContaining("without a saved result"),
    ]);
  });

  it("makes no player of a failed formula", async () => {
    const rows = long(["A", 1, 1], [formula("#N/A", "e"), 1, 1], [formula(), 1, 1]);
    expect((await refused(workbook({ Data: rows }))).map(({ location }) => location.row)).toEqual([
      3, 4,
    ]);
  });

  it("spreads a merged name over its rows, but not a merged value", async () => {
    const merged = (ref, demand) =>
      workbook({
        Data: {
          rows: long(["A", 1, 5], [null, 2, demand]),
          after: ref.map((range) => `<mergeCell ref="${range}"/>`).join(""),
        },
      });
    expect(demands(await read(merged(["A2:A3"], 6)))).toEqual({ A: [5, 6] });
    expect(await messages(merged(["A2:A3", "C2:C3"], null))).toEqual([
      expect.stringMatching(/row 3, column C: .* is merged/),
    ]);
  });

  it("warns of hidden rows, and passes over formatted empty ones", async () => {
    const moreRows = '<row r="1048576"><c r="XFD1048576" s="1"/></row>';
    const after = '<cols><col hidden="1"/></cols>';
    expect((await read(workbook({ Data: { rows: plain, moreRows, after } }))).warnings).toEqual([
      'Hidden rows and columns count like the others in: sheet "Data".',
    ]);
  });
});

describe("sheets of a workbook", () => {
  it("ignores hidden and other sheets, with a warning", async () => {
    const old = { rows: long(["Old", 1, 1]), state: "hidden" };
    const parsed = await read(workbook({ Old: old, Notes: [["Hello"]], Empty: [], Data: plain }));
    expect([demands(parsed), parsed.warnings]).toEqual([
      { A: [5] },
      ['Ignored sheets: "Old"; "Notes".'],
    ]);
  });

  it("does not choose between two situations", async () => {
    expect(await messages(workbook({ Low: plain, High: plain }))).toEqual([
      'Sheet "High": Both this sheet and "Low" hold the same series. Delete or hide the one that is not meant, or leave it out with columns (--column "High=ignore"). If they are for different periods, put them on one sheet.',
    ]);
  });
});

describe("the four-sheet layout", () => {
  const grid = (corner = "Firm") => [
    [corner, "Wet", "Dry"],
    ["A", 1, 2],
    ["B", 3, 4],
  ];
  const four = (changes) =>
    workbook({
      "Backorder cost": grid(),
      Production: grid(),
      "Holding (EUR)": grid(),
      Demand: grid(),
      ...changes,
    });

  it("matches players and periods by name, in the order of the demand sheet", async () => {
    const { situation, warnings } = await read(
      four({
        Demand: [
          ["Company:", "Group"],
          [],
          [null, "Firm", "Wet", "Dry", "Total"],
          [null, "A", 1, 2, 3],
          [null, "B", 3, 4, 7],
          [null, "Total", 4, 6, 10],
        ],
        Production: [
          ["Firm", "Dry", "Wet"],
          ["B", 8, 7],
          ["A", 6, 5],
        ],
        "Holding (EUR)": grid().map((row) => row.slice(0, 2)),
      }),
    );
    expect(situation).toMatchObject({
      players: ["A", "B"],
      periods: ["Wet", "Dry"],
      productionCost: Float64Array.of(5, 6, 7, 8),
      holdingCost: Float64Array.of(1, 0, 3, 0),
    });
    expect(warnings.map((warning) => warning.split(" ", 2).join(" "))).toEqual([
      "Ignored totals:",
      "Took headings",
    ]);
  });

  it("takes an empty corner with a warning, but no sheet without a header", async () => {
    const parsed = await read(four({ Demand: grid(null) }));
    expect(demands(parsed)).toEqual({ A: [1, 2], B: [3, 4] });
    expect(parsed.warnings[0]).toContain("Took the players from");
    expect(await messages(four({ Demand: grid().slice(1) }))).toEqual([
      expect.stringContaining("Found no demand"),
    ]);
  });

  it("matches periods that the sheets write differently", async () => {
    const sheet = (...periods) => [
      ["player", ...periods],
      ["A", 1, 2],
    ];
    const { situation } = await read(
      workbook({
        Demand: sheet("Jan 2024", "Feb 2024"),
        "Unit cost": sheet(formatted("date", 45323), formatted("date", 45292)),
      }),
    );
    expect(situation).toMatchObject({
      periods: ["Jan 2024", "Feb 2024"],
      productionCost: Float64Array.of(2, 1),
    });
  });

  it("reports what a sheet lacks", async () => {
    expect(
      await messages(
        four({
          Production: [
            ["Firm", "Wet"],
            ["A", 1],
          ],
        }),
      ),
    ).toEqual([
      expect.stringMatching(
        /^Sheet "Demand", row 3, column A: The production cost of "B" .* is missing.*no cell for it/,
      ),
    ]);
  });

  it("names a missing sheet, and one too many", async () => {
    expect(await messages(four({ Production: [] }))).toEqual([
      expect.stringContaining("Found no production_cost"),
    ]);
    expect(await messages(four({ "Demand (2)": grid() }))).toEqual([
      expect.stringContaining("hold the same series"),
    ]);
  });
});
