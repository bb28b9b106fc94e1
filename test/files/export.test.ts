import fc from "fast-check";
import { strFromU8, unzipSync } from "fflate";
import readXlsxFile from "read-excel-file/node";
import { describe, expect, it } from "vitest";
import { isPrintable } from "../../src/errors/wording.js";
import { csvText } from "../../src/files/csvText.js";
import { FILE_FORMATS, writeSituationFile } from "../../src/files/writeSituationFile.js";
import { normalizeName } from "../../src/helpers/names.js";
import { forAll, gameOf, player } from "../support/games.js";
import { read } from "./support.js";

const NASTY = [
  ..."=1+1 '=x ''=x ' +1 -1 -x @A1 Total 'Total =Total Sum Unit 007 1e3 1,250 1.125 NA TRUE".split(
    " ",
  ),
  ..."sep=; player series period demand production_cost holding_cost backlog_cost".split(" "),
  ...'#N/A 2024-01-31 01/02/2024 12 2 " "" a"b , a|b { <b>&amp; _x0041_ _x005F_x0041_'.split(" "),
  ...["__proto__", "constructor", "\uFFFD", "\u{1FFFE}", "a  b", ', "x" ,', "Q1 total"],
  "x;player;period;demand;holding_cost;series;",
  ...'Jan Feb Mar Apr Year Q1 Gesamtergebnis * - --- ="x" Infinity capacity'.split(" "),
];

const names = fc.uniqueArray(
  fc
    .oneof(
      { weight: 4, arbitrary: fc.constantFrom(...NASTY) },
      fc.string(),
      fc.string({ unit: "binary" }),
    )
    .map(normalizeName)
    .filter((name) => name !== "" && isPrintable(name)),
  { minLength: 1, maxLength: 6 },
);

const inputs = fc
  .tuple(
    names,
    names,
    fc.constantFrom(
      fc.constant(0),
      fc.constantFrom(1, 1.125, 250.001),
      fc.bigInt(0n, 10n ** 15n - 1n).map((units) => Number(units) / 1e6),
    ),
    fc.boolean(),
  )
  .chain(([players, periods, anyValue, hasCapacities]) => {
    const value = hasCapacities ? fc.constantFrom(0, 1, 1.125, 250.001) : anyValue;
    const optional = () =>
      hasCapacities
        ? fc.option(
            fc.array(fc.option(value, { freq: 2 }), {
              minLength: periods.length,
              maxLength: periods.length,
            }),
          )
        : fc.constant(null);
    const series = fc.array(value, { minLength: periods.length, maxLength: periods.length });
    const playerNamed = (name) =>
      fc.record({
        name: fc.constant(name),
        demand: series,
        productionCost: series,
        holdingCost: series,
        backlogCost: series,
        productionCapacity: optional(),
        storageCapacity: optional(),
        backlogCapacity: optional(),
        receipts: optional(),
        // With a supplier, any capacities will do.
        purchaseCost: hasCapacities ? series : fc.constant(null),
      });
    return fc.record({
      periods: fc.constant(periods),
      players: fc.tuple(...players.map(playerNamed)),
    });
  });

describe.each(FILE_FORMATS)("an export as %s", (format) => {
  async function expectRoundTrip(input) {
    const game = gameOf(input);
    const { bytes } = await writeSituationFile(game, format);
    expect((await read(bytes)).situation).toEqual(game.situation);
  }

  it("imports to the identical situation, whatever its labels and values", () =>
    forAll(inputs, expectRoundTrip, format === "XLSX" ? 50 : 400));

  it("keeps periods that any other file would have sorted or left out", () =>
    expectRoundTrip({
      periods: ["Mar", "Feb", "Jan", "Q1", "Year"],
      players: [player("A", [1, 2, 3, 6, 2025])],
    }));

  it("keeps every nasty name, even of a player whose demand is the others' sum", () =>
    expectRoundTrip({
      periods: NASTY,
      players: NASTY.map((name) =>
        player(
          name,
          NASTY.map(() => 0),
        ),
      ),
    }));
});

describe("an export", () => {
  const game = gameOf({
    periods: ["May", "June"],
    players: [
      player("=1+1", [1.125, 2], { productionCost: [1, 4] }),
      player("B", [0, 10], { productionCost: [5] }),
    ],
  });

  it("as CSV is wide, with no formula and no ambiguous number", async () => {
    const { bytes, ...type } = await writeSituationFile(game, "CSV");
    expect(type).toEqual({ extension: "csv", mediaType: "text/csv" });
    expect(Buffer.from(bytes).toString().split("\n", 2)).toEqual([
      "\uFEFFplayer,series,May,June",
      "'=1+1,demand,1.1250,2",
    ]);
  });

  it("as XLSX has no formula, and has results that an import ignores", async () => {
    const { bytes } = await writeSituationFile(game, "XLSX");
    expect(
      Object.values(unzipSync(bytes))
        .map((part) => strFromU8(part))
        .join(),
    ).not.toContain("<f>");
    expect((await read(bytes)).warnings).toEqual([]);

    const [situation, ...results] = await readXlsxFile(Buffer.from(bytes));
    expect(situation.data[1]).toEqual(["=1+1", "demand", 1.125, 2]);
    expect(Object.fromEntries(results.map(({ sheet, data }) => [sheet, data.slice(4)]))).toEqual({
      "Result - shares": [
        ["=1+1", 5.125, 5.125, 0, 25.125, -20],
        ["B", 50, 20, 30, 0, 20],
        ["Total", 55.125, 25.125, 30, 25.125, 0],
      ],
      "Result - plan": [
        ["May", 1.125, 1, "May", 13.125, "=1+1", 12, "=1+1", 0, null],
        ["June", 12, 2, "May", 0, null, 0, null, 0, null],
      ],
      "Result - essential players": [["=1+1", 30, -24.875, "June"]],
    });
  });
});

describe("an export with capacities", () => {
  const game = gameOf({
    players: [
      player("A", [1, 2], { productionCapacity: [5, null] }),
      player("B", [3, 4], { receipts: [2] }),
    ],
  });
  const textAs = async (format) =>
    Buffer.from((await writeSituationFile(game, format)).bytes).toString();

  it("as CSV has a row for each optional series that a player uses", async () => {
    expect(
      (await textAs("CSV")).split("\n").filter((row) => /capacity|receipts/.test(row)),
    ).toEqual(["A,production_capacity,5,Infinity", "B,receipts,2,0"]);
  });

  it("as JSON is a SituationInput", async () => {
    expect(gameOf(JSON.parse(await textAs("JSON"))).situation).toEqual(game.situation);
  });
});

describe("csvText", () => {
  it("defuses formulas and quotes delimiters, but leaves numbers alone", () => {
    expect(
      csvText([
        ["=A1", "+x", "-1+1", "@x", "-2.5"],
        ["a,b", "a;=b", 'a"b'],
      ]),
    ).toBe(`'=A1,'+x,'-1+1,'@x,-2.5\n"a,b","a;=b","a""b"\n`);
  });
});
