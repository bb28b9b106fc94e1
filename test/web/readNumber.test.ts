import { expect, test } from "vitest";
import { readings, sharedMark, signedReadings } from "../../src/web/numbers/readNumber.js";

test.each([
  ["1250", "1250"],
  [" 007 ", "7"],
  ["12.50", "12.5"],
  ["12,5", "12.5"],
  [",5", "0.5"],
  ["0,125", "0.125"],
  ["1234.567", "1234.567"],
  ["1,250.5", "1250.5"],
  ["1.250,5", "1250.5"],
  ["1.250.000", "1250000"],
  ["1\u202f250,125", "1250.125"],
  ["1’250.50", "1250.5"],
  ["12,34,567", "1234567"],
  ["$12.50", "12.5"],
  ["12,50 €", "12.5"],
  ["1E+06", "1000000"],
  ["1.2E+11", "120000000000"],
  ["999999999999.000001", "999999999999.000001"],
])("%j can only be %s", (text, value) => {
  expect(readings(text)).toEqual([value]);
});

test("a lone mark before three digits can be read in two ways", () => {
  expect(readings("1,250")).toEqual(["1250", "1.25"]);
  expect(readings("125.500")).toEqual(["125.5", "125500"]);
});

test.each([
  "",
  "-3",
  "(3)",
  "-$3",
  "5%",
  "1e999999999",
  "1,2,3",
  "12 5",
  "1,25.5",
  "1.5.2025",
  "1,250 000",
])("%j is no number", (text) => expect(readings(text)).toEqual([]));

test("a block shows its mark only if all of its values agree", () => {
  expect(sharedMark(["1,250", "2.5"])).toBe(".");
  expect(sharedMark(["1,250", "2,5"])).toBe(",");
  expect(sharedMark(["1,250", "7"])).toBeUndefined();
  expect(sharedMark(["1,250", "2,5", "2.5"])).toBeUndefined();
});

test("an amount may have one minus sign", () => {
  expect(["-12,5", "−3", "-0", "4", "--4"].map(signedReadings)).toEqual([
    ["-12.5"],
    ["-3"],
    ["0"],
    ["4"],
    [],
  ]);
});
