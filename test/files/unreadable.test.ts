import fc from "fast-check";
import { zipSync } from "fflate";
import { describe, expect, it } from "vitest";
import { Refusal } from "../../src/errors/refusal.js";
import { MAX_FILE_BYTES } from "../../src/files/limits.js";
import { forAll } from "../support/games.js";
import { HEADER, lines, read, refused, template, workbook } from "./support.js";

const sheetWith = (more) =>
  workbook({ Data: { rows: [HEADER.split(","), ["A", 1, 1, 1, 1, 1]], ...more } });

/** A workbook whose directory gives another unpacked size for its last part. */
function declaring(size) {
  const zip = sheetWith({});
  zip.writeUInt32LE(size, zip.lastIndexOf("PK\x01\x02") + 24);
  return zip;
}

describe("oversized files", () => {
  const diagonal = Array.from({ length: 1001 }, (_, n) => `P${n},${n},1,1,1,1`);

  it.each(
    Object.entries({
      "64 MiB": () => new Uint8Array(MAX_FILE_BYTES + 1),
      "10,000,000 cells": () => HEADER + ",\n".repeat(5_000_001),
      "16,384 columns": () => HEADER + ",".repeat(20_000),
      "1,048,576 rows": () => HEADER + "\nx".repeat(2 ** 20),
      "1,002,001 player-periods": () => lines(HEADER, ...diagonal),
      "more than the largest situation": () => "[".repeat(5_000_000),
      "unpacks to more than 192 MiB": () => declaring(3e9),
      "more than 10,000,000 cells": () =>
        sheetWith({
          moreRows: Array.from(
            { length: 700 },
            (_, n) => `<row><c r="XFD${n + 3}"><v>1</v></c></row>`,
          ).join(""),
        }),
      "has more than 10,000,000": () => sheetWith({ after: '<mergeCell ref="A1:Z1048576"/>' }),
      "than 16,384 columns": () =>
        JSON.stringify(Array.from({ length: 17_000 }, (_, n) => ({ [`k${n}`]: 1 }))),
      "1,000 sheets": () =>
        workbook(new Map(Array.from({ length: 1001 }, (_, n) => [`S${n}`, []]))),
      "400,000 table columns": () =>
        lines(
          ...Array.from(
            { length: 30 },
            (_, n) => `P${n}\nperiod,demand,production_cost\n1,1,1${",".repeat(15_000)}`,
          ),
        ),
      "20,000 tables": () =>
        lines(
          ...Array.from(
            { length: 20_001 },
            (_, n) => `P${n}\nperiod,demand,production_cost\n1,1,1`,
          ),
        ),
    }),
  )("are refused with “%s”", async (cause, content) => {
    expect(await refused(content())).toMatchObject([
      { code: "LIMIT_EXCEEDED", message: expect.stringContaining(cause) },
    ]);
  });
});

describe("foreign and damaged files", () => {
  it.each([
    ["old Excel workbook (.xls)", Buffer.from("d0cf11e0a1b11ae1", "hex")],
    ["not an .xlsx workbook", zipSync({ "content.xml": new Uint8Array(1) })],
    ["not CSV, XLSX or JSON", "%PDF-1.7"],
    ["not CSV, XLSX or JSON", "<html><table>"],
    ["not CSV, XLSX or JSON", Buffer.from("89504e470d0a1a0a0000000d", "hex")],
    ["is empty", ""],
    ["no header that fits", "Dear all,\nplease find attached"],
    ["No row below this header", HEADER],
    ["damaged", template("workbook.xlsx").subarray(0, 2000)],
    ["damaged", declaring(10)],
    ["damaged", sheetWith({ after: "<a>".repeat(200) + "</a>".repeat(200) })],
    ["damaged", sheetWith({ after: `<a b="${"c".repeat(2 ** 20)}"/>` })],
  ])("are refused as “%s” (%#)", async (cause, content) => {
    expect(await refused(content)).toMatchObject([
      { code: "INVALID_INPUT", message: expect.stringContaining(cause) },
    ]);
  });

  it.each(["long.csv", "wide.csv", "workbook.xlsx", "situation.json"])(
    "never fail in another way, whichever bytes of %s change",
    (name) =>
      forAll(fc.array(fc.tuple(fc.nat(), fc.nat(127)), { maxLength: 4 }), async (changes) => {
        const bytes = template(name);
        for (const [at, byte] of changes) bytes[at % bytes.length] = byte;
        await read(bytes).catch((error) => expect(error).toBeInstanceOf(Refusal));
      }),
  );
});
