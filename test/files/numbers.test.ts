import { describe, expect, it } from "vitest";
import { demands, HEADER, lines, messages, read, refused, withDemand } from "./support.js";

describe("numbers", () => {
  it.each([
    ["1,250.5", 1250.5],
    ["1.250,5", 1250.5],
    ["1,250,000", 1250000],
    ["1.250.000", 1250000],
    ["1 250", 1250],
    ["1\u00A0250,125", 1250.125],
    ["1\u202F250,5", 1250.5],
    ["1'250.50", 1250.5],
    ["1’250", 1250],
    ["12,34,567", 1234567],
    ["12,34", 12.34],
    ["0,125", 0.125],
    ["1234.567", 1234.567],
    [".5", 0.5],
    ["+5", 5],
    ['="5"', 5],
    ["-", 0],
    ["$ -", 0],
    ["-1e-13", 0],
    ["$1,250.00", 1250],
    ["R$ 3,5", 3.5],
    ["CHF 12.–", 12],
    ["3,5 EUR", 3.5],
    ["12 kr.", 12],
    ["1.250E+03", 1250],
    ["2,5e-2", 0.025],
  ])("reads %s", async (text, value) => {
    expect(demands(await read(withDemand(text)))).toEqual({ A: [value] });
  });

  it.each([
    ["5%", "a percentage"],
    ["(5)", "cannot be negative"],
    ["($1,250.50)", "cannot be negative"],
    ["−5", "cannot be negative"],
    ["-€5", "cannot be negative"],
    ["5-", "cannot be negative"],
    ["#DIV/0!", "an error"],
    ["2024-01-05", "a date"],
    ["1e12", "below 10^12"],
    ...["5 kg", "5k", "50¢", "1,2,3", "1 2", "1.2.2024", "0x10", "1,250 000"].map((text) => [
      text,
      "not a number",
    ]),
  ])("refuses %s", async (text, cause) => {
    expect(await refused(withDemand(1, text))).toEqual([
      {
        code: "INVALID_INPUT",
        message: expect.stringContaining(cause),
        field: [],
        location: { row: 2, column: 4 },
      },
    ]);
  });

  it("warns of mixed currencies, and of units that scale", async () => {
    const file = lines(HEADER.replace("demand", "demand ('000)"), "A,1,1,$2,€1,$1");
    expect((await read(file)).warnings).toEqual([
      `Read the numbers as they stand, without applying the unit of: "demand ('000)".`,
      'Read different currencies as one, without converting: "$"; "€".',
    ]);
  });
});

describe("the decimal mark", () => {
  it("is decided from the whole file", async () => {
    expect(demands(await read(withDemand("1,250", "2.5")))).toEqual({ A: [1250, 2.5] });
    expect(demands(await read(withDemand("1,250", "2,5")))).toEqual({ A: [1.25, 2.5] });
  });

  it("is not decided by labels or ignored columns", async () => {
    const file = lines(`${HEADER},rate`, 'A,1.5,"1,250",1,1,1,2.5');
    expect(await refused(file)).toMatchObject([{ field: ["decimalMark"] }]);
  });

  it("is asked for where the file leaves it open", async () => {
    const file = withDemand(7, "1,250");
    expect(await refused(file)).toEqual([
      {
        code: "INVALID_INPUT",
        message:
          'Row 2, column D: The demand of "A" in period "2" is "1,250", which is 1250 with a decimal point ' +
          'and 1.25 with a decimal comma. No other value settles it: set decimalMark (--decimal-mark) to "." or ",".',
        field: ["decimalMark"],
        location: { row: 2, column: 4 },
      },
    ]);
    expect(demands(await read(file, { decimalMark: "." }))).toEqual({ A: [7, 1250] });
    expect(demands(await read(file, { decimalMark: "," }))).toEqual({ A: [7, 1.25] });
  });

  it("must be the same throughout, and the odd one out is blamed", async () => {
    expect(await messages(withDemand("1,5", "2.5", "3.5"))).toEqual([
      'Row 2, column C: The demand of "A" in period "1" is "1,5", but "2.5" in row 2, column D shows ' +
        "that the decimal mark is a point. Use one decimal mark throughout.",
    ]);
  });

  it("must fit the file, and be a point or a comma, if it is given", async () => {
    expect(await refused(withDemand("2.5"), { decimalMark: "," })).toMatchObject([
      { field: ["decimalMark"], location: { row: 2, column: 3 } },
    ]);
    expect(await refused(withDemand(1), { decimalMark: ";" })).toMatchObject([
      { field: ["decimalMark"] },
    ]);
  });

  it.each([
    [HEADER, "A,1,10,2,5,1,1"],
    [`${HEADER},note`, "A,1,10,2,5,1,1,"],
  ])("is not taken for a delimiter under %s", async (header, row) => {
    expect(await messages(lines(header, row))).toEqual([
      expect.stringContaining("more cells than the header"),
    ]);
  });
});
