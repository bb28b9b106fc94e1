import { describe, expect, it } from "vitest";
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

  it.each(["data:text/csv;base64,QQ==", "QQ==QQ=="])(
    "are refused if %s is given for Base64",
    async (base64) => {
      expect((await api.failure(GAME, { file: { name: "x", base64 } })).problems).toMatchObject([
        { field: ["file", "base64"] },
      ]);
    },
  );
});
