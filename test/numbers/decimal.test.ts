import { describe, expect, it } from "vitest";
import { Decimal } from "../../src/numbers/decimal.js";
import { roundToTotal } from "../../src/numbers/roundToTotal.js";
import { texts } from "../support/games.js";

describe("Decimal", () => {
  it.each([
    ["12.500", "12.5"],
    ["-0.0", "0"],
    ["+.5", "0.5"],
    ["1.5e3", "1500"],
    [1e-7, "0.0000001"],
    [" -3. ", "-3"],
  ])("reads %j as %s", (input, text) => expect(Decimal.from(input).toString()).toBe(text));

  it.each([
    "",
    ".",
    "1,5",
    "0x10",
    "NaN",
    "Infinity",
    "1e999999999",
    "1e-999999999",
    "9".repeat(500),
  ])("does not read %j", (input) => expect(Decimal.parse(input)).toBeUndefined());

  it("rounds half to even", () => {
    const rounded = ["0.5", "1.5", "2.5", "-2.5", "-3.5", "2.51", "-0.4"].map((text) =>
      Decimal.from(text).round(0),
    );
    expect(texts(rounded)).toEqual(["0", "2", "2", "-2", "-4", "3", "0"]);
  });
});

describe("roundToTotal", () => {
  it.each([
    [
      ["0.4", "0.4", "0.4"],
      ["1", "0", "0"],
    ],
    [
      ["0.2", "0.7", "1.1"],
      ["0", "1", "1"],
    ],
    [
      ["-1.5", "2.5", "1"],
      ["-1", "2", "1"],
    ],
    [
      ["1.25", "1.25"],
      ["1", "1"],
    ],
  ])("rounds %j to %j", (amounts, rounded) => {
    expect(texts(roundToTotal(amounts.map(Decimal.from), 0))).toEqual(rounded);
  });
});
