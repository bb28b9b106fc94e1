import fs from "node:fs";
import { describe, expect, it } from "vitest";
import { parseSituation } from "../../src/situation/parseSituation.js";
import { demands, HEADER, lines, messages, read, refused, template } from "./support.js";

const clean = parseSituation(JSON.parse(template("situation.json").toString()));

describe("the templates", () => {
  it.each(["long.csv", "wide.csv", "workbook.xlsx", "situation.json"])(
    "%s holds the same situation",
    async (name) => expect(await read(template(name))).toEqual(clean),
  );

  it.each(["long.csv", "wide.csv", "workbook.xlsx", "situation.json"])(
    "%s with capacities holds another",
    async (name) =>
      expect(await read(template(`capacities/${name}`))).toEqual(
        parseSituation(JSON.parse(template("capacities/situation.json").toString())),
      ),
  );

  it("read alike after LibreOffice saved one, with dates and formulas", async () => {
    const saved = fs.readFileSync(new URL("fixtures/libreoffice.xlsx", import.meta.url));
    const periods = clean.situation.periods.map((month) => `${month}-01`);
    expect(await read(saved)).toEqual({ situation: { ...clean.situation, periods }, warnings: [] });
  });
});

describe.each(["long.csv", "wide.csv"])("%s as people save it", (name) => {
  const text = template(name).toString();
  const utf16 = (content) => Buffer.from(content, "utf16le");
  const eachCell = (change) => text.replace(/[^,\n]+/g, change);
  const european = text.replaceAll(",", ";").replaceAll(".", ",");

  it.each(
    Object.entries({
      "a byte-order mark": `\uFEFF${text}`,
      "UTF-16": utf16(`\uFEFF${text}`),
      "UTF-16, big-endian": utf16(`\uFEFF${text}`).swap16(),
      "UTF-16 without a mark": utf16(text),
      "UTF-16, big-endian without a mark": utf16(text).swap16(),
      semicolons: text.replaceAll(",", ";"),
      tabs: text.replaceAll(",", "\t"),
      "a sep= line": `sep=;\r\n${european}`,
      "decimal commas": european,
      "quoted decimal commas": eachCell((cell) => `"${cell.replace(".", ",")}"`),
      "thousands separators": text.replace(/,([12])(\d00|050)\b/g, ',"$1,$2"'),
      "currency signs": european.replace(/\d+,\d+/g, "$& €"),
      "scientific notation": text.replace(/\d+\.\d+/g, (value) => Number(value).toExponential()),
      CRLF: text.replaceAll("\n", "\r\n"),
      CR: text.replaceAll("\n", "\r"),
      "mixed line ends": text.replace("\n", "\r").replace("\n", "\r\n"),
      "no last line end": text.trimEnd(),
      "title rows": `[Draft] Plan for 12" pipes\nCompany, month, and, so, on\n\n${european}`,
      "empty rows": text.replaceAll("\n", "\n\n,,,,,\n"),
      "empty columns": text.replace(/^(\w+),(.*)$/gm, ",$1,,$2,,"),
      "padded cells": eachCell((cell) => `  ${cell}\u00A0`),
      "padded quotes": eachCell((cell) => ` "${cell}" `),
      "a repeated header": `${text}${text.split("\n")[0]}`,
    }),
  )("with %s", async (_, content) => expect(await read(content)).toEqual(clean));

  it("with a row of units and footnotes", async () => {
    const noted = `${text.replace("\n", "\n,,t,EUR/m3,EUR,EUR\n")}\nSource: ERP, March 2025`;
    expect(await read(noted)).toEqual({
      ...clean,
      warnings: ['Ignored rows without numbers: row 2 ("t"); row 16 ("Source: ERP").'],
    });
  });
});

describe("text", () => {
  it("may be Windows-1252", async () => {
    const parsed = await read(
      Buffer.from(lines(HEADER, "M\xFCller \x8Aa,1,5,\x802,1,1"), "latin1"),
    );
    expect(demands(parsed)).toEqual({ "Müller Ša": [5] });
    expect(parsed.warnings).toEqual([expect.stringContaining("Windows-1252")]);
  });

  it("is read in the encoding that is given, if it is valid in it", async () => {
    const file = Buffer.from(lines(HEADER, "Plze\xF2,1,5,2,1,1"), "latin1");
    expect(await read(file, { encoding: "cp1250" })).toMatchObject({
      situation: { players: ["Plzeň"] },
      warnings: [],
    });
    for (const encoding of ["utf-8", "klingon"]) {
      expect(await refused(file, { encoding })).toMatchObject([{ field: ["encoding"] }]);
    }
  });

  it("may be separated by spaces, with row names, as R writes it", async () => {
    const file = lines(
      '"player" "period" "demand" "unit cost"',
      '"1" "A B" 1 5 2',
      '"2" "A B" 2 6 2',
    );
    expect(demands(await read(file))).toEqual({ "A B": [5, 6] });
  });

  it("keeps names as typed", async () => {
    const names = ["007", "NA", "Müller; Söhne", "1e3", "TRUE", "'t Hoekje", 'The "A", Inc.'];
    const rows = names.map((name) => `"${name.replaceAll('"', '""')}",1,1,1,1,1`);
    expect((await read(lines(HEADER, ...rows))).situation.players).toEqual(names);
  });

  it("does not let a stray quotation mark swallow rows", async () => {
    const file = lines(
      `${HEADER},note`,
      'A,1,1,1,1,1,"two\nlines"',
      'B,1,1,1,1,1,"open',
      "C,1,1,1,1,1,",
    );
    expect(await messages(file)).toEqual([
      expect.stringMatching(/^Row 3, column G: The cell starts with a quotation mark/),
    ]);
  });
});
