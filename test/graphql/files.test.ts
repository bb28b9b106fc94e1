import { describe, expect, it } from "vitest";
import { workbook } from "../files/support.js";
import { setDemand } from "../support/client.js";
import { player } from "../support/games.js";
import { startTestServer } from "../support/server.js";

const { api } = await startTestServer();

const HEADER = "player;period;demand;production_cost;holding_cost;backlog_cost\n";
const fileOf = (text, more = {}) => ({
  name: "plan.csv",
  base64: Buffer.from(text).toString("base64"),
  ...more,
});
const GAME = "query ($file: FileInput) { game(file: $file) { warnings owenPoint { total } } }";

const READING = `query ($file: FileInput!) { fileReading(file: $file) {
  format encoding layout players periods rows meanings
  columns { heading meaning period isRead values tellsRowsApart } seriesNames { heading meaning }
  leftOut { reason text location { row column } } userErrors { field }
} }`;

describe("files", () => {
  it.each(["CSV", "XLSX", "JSON"])("export as %s and import again unchanged", async (format) => {
    const situation = {
      periods: ["007", "=A1"],
      players: [player("=1+1", ["1.125", 2]), player("Müller; Söhne", [3, 4])],
    };
    const { id } = await api.create(situation, { name: `../Plan "${format}"` });
    const { mediaType, ...file } = (
      await api.read(id, `latest { export(format: ${format}) { name mediaType base64 } }`)
    ).latest.export;
    expect(file.name).toBe(`Plan-${format}-v1.${format.toLowerCase()}`);
    expect(mediaType).toMatch(/^(text|application)\//);
    expect(await api.commit(id, { baseVersion: 1, file })).toMatchObject({
      version: { number: 1 },
      userErrors: [],
    });
  });

  it("with capacities come back the same through a commit, a merge and an export", async () => {
    const spreadsheet = ({ capacity = 40, demand = 20 }) =>
      fileOf(
        workbook({
          Plan: [
            [
              "Plant",
              "Month",
              "Demand",
              "Unit cost",
              "Holding cost",
              "Backlog cost",
              "Capacity",
              "Warehouse capacity",
              "Max backlog",
              "Purchase price",
              "Opening stock",
            ],
            ["Dairy", "Jan", 10, 2, 0.5, 3, capacity, 25, 0, "", 4],
            ["Dairy", "Feb", 30, 4, 0.5, 3, "", 25, 0, "", ""],
            ["Shop", "Jan", 5, "", 1, 2, 0, "", 6, 9.5, ""],
            ["Shop", "Feb", demand, "", 1, 2, 0, "", 6, 9.75, ""],
          ],
        }),
      );
    const { id } = await api.create(undefined, { file: spreadsheet({}) });
    await api.commit(id, { baseVersion: 1, file: spreadsheet({ capacity: 35 }) });
    expect(
      await api.commit(id, { baseVersion: 1, merge: true, edits: setDemand("Shop", "Feb", 22) }),
    ).toMatchObject({ version: { number: 3 }, userErrors: [] });

    const exported = async (format) =>
      (await api.read(id, `latest { export(format: ${format}) { name base64 } }`)).latest.export;
    expect(
      Buffer.from((await exported("CSV")).base64, "base64")
        .toString()
        .trim()
        .split("\n"),
    ).toEqual([
      "player,series,Jan,Feb",
      "Dairy,demand,10,30",
      "Dairy,production_cost,2,4",
      "Dairy,holding_cost,0.5,0.5",
      "Dairy,backlog_cost,3,3",
      "Dairy,production_capacity,35,Infinity",
      "Dairy,storage_capacity,25,25",
      "Dairy,backlog_capacity,0,0",
      "Dairy,receipts,4,0",
      "Shop,demand,5,22",
      "Shop,production_cost,0,0",
      "Shop,holding_cost,1,1",
      "Shop,backlog_cost,2,2",
      "Shop,production_capacity,0,0",
      "Shop,backlog_capacity,6,6",
      "Shop,purchase_cost,9.5,9.75",
    ]);
    // A commit of the same content makes no new version.
    const exports = await Promise.all(["CSV", "XLSX", "JSON"].map(exported));
    for (const file of [...exports, spreadsheet({ capacity: 35, demand: 22 })]) {
      expect(await api.commit(id, { baseVersion: 3, file })).toMatchObject({
        version: { number: 3 },
        userErrors: [],
      });
    }
  });

  it("have their problems reported by row and column", async () => {
    const { userErrors } = await api.tryCreate({
      name: "Bad",
      file: fileOf(`${HEADER}A;1;lots;1;1;1\nA;2;1;-1;1;1\n`),
    });
    expect(userErrors).toMatchObject([
      { field: ["input", "file"], location: { row: 2, column: 3 } },
      { field: ["input", "file"], location: { row: 3, column: 4 } },
    ]);
  });

  it("need a decimal mark only where they leave it open", async () => {
    const text = `${HEADER}A;1;1,250;2;1;1\n`;
    expect((await api.failure(GAME, { file: fileOf(text) })).problems).toMatchObject([
      { field: ["file", "decimalMark"] },
    ]);
    expect(
      (await api.query(GAME, { file: fileOf(text, { decimalMark: "," }) })).game.owenPoint.total,
    ).toBe("2.5");
  });

  it("report how they were read", async () => {
    const file = fileOf("Werk;series;Feb;Jan;Total\nA;demand;2;1;3\nA;unit cost;1;1;2\n");
    expect((await api.query(READING, { file })).fileReading).toMatchObject({
      format: "CSV",
      encoding: "utf-8",
      layout: "WIDE",
      players: ["A"],
      periods: ["Jan", "Feb"],
      columns: [
        { heading: "Werk", meaning: "player", isRead: true },
        { heading: "series", meaning: "series", values: ["demand", "unit cost"] },
        { heading: "Feb", period: "Feb", isRead: true },
        { heading: "Jan", period: "Jan" },
        { heading: "Total", isRead: false },
      ],
      seriesNames: [{ meaning: "demand" }, { heading: "unit cost", meaning: "production_cost" }],
      leftOut: [{ reason: "totals", text: "Total", location: { row: 1, column: 5 } }],
      meanings: expect.arrayContaining(["player", "holding_cost", "ignore"]),
      userErrors: [],
    });
  });

  it("report what is needed to mend a refusal, and are read with the options that do", async () => {
    const text = `Bidhaa;${HEADER.replace("demand", "Mahitaji")}x;Plze\xF2;1;5;2;1;1\ny;Plze\xF2;1;7;2;1;1\n`;
    const fileWith = (options) => fileOf(Buffer.from(text, "latin1"), options);
    const reading = async (options) =>
      (await api.query(READING, { file: fileWith(options) })).fileReading;
    const unmapped = await reading({});
    expect(unmapped).toMatchObject({
      encoding: "windows-1252",
      userErrors: [{ field: ["file", "columns"] }],
    });
    expect([unmapped.columns[3], unmapped.rows[1][1]]).toMatchObject([
      { heading: "Mahitaji", meaning: null },
      "Plzeò",
    ]);

    const columns = [{ heading: "Mahitaji", meaning: "demand" }];
    const pooled = await reading({ columns });
    expect([pooled.columns[0], pooled.userErrors]).toMatchObject([
      { tellsRowsApart: true, values: ["x", "y"] },
      [{ field: ["file", "only"] }],
    ]);

    const file = fileWith({
      columns,
      only: [{ heading: "Bidhaa", value: "y" }],
      encoding: "windows-1250",
    });
    expect((await api.query(GAME, { file })).game).toEqual({
      warnings: [],
      owenPoint: { total: "14" },
    });
  });

  it.each(["data:text/csv;base64,QQ==", "QQ==QQ=="])(
    "are refused if %s is given for Base64",
    async (base64) => {
      expect((await api.failure(GAME, { file: { name: "x", base64 } })).problems).toMatchObject([
        { field: ["file", "base64"] },
      ]);
    },
  );
});
