import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { Decimal } from "../../src/numbers/decimal.js";
import { parseSituation, playerValues } from "../../src/situation/parseSituation.js";
import { decimalOf } from "../../src/situation/valueReader.js";
import { forAll, player, problemsOf } from "../support/games.js";

const refused = (input) => problemsOf(() => parseSituation(input));
const messages = (input) => refused(input).map((problem) => problem.message);

describe("parseSituation", () => {
  it("fills in the short forms of costs, and normalises names", () => {
    const given = player(" Mu\u0308ller ", [1, "2.5", -0], {
      productionCost: ["4.25"],
      holdingCost: [1, 2],
    });
    expect(parseSituation({ players: [given] })).toEqual({
      warnings: [],
      situation: {
        players: ["Müller"],
        periods: ["1", "2", "3"],
        demandPlaces: 1,
        costPlaces: 2,
        demand: Float64Array.of(10, 25, 0),
        productionCost: Float64Array.of(425, 425, 425),
        holdingCost: Float64Array.of(100, 200, 0),
        backlogCost: Float64Array.of(100, 100, 100),
      },
    });
  });

  it("keeps any value of up to 15 digits exactly, there and back", () =>
    forAll(
      fc.tuple(fc.bigInt({ min: 0n, max: 10n ** 15n - 1n }), fc.integer({ min: 3, max: 6 })),
      ([units, places]) => {
        const text = new Decimal(units, places).toString();
        const { situation } = parseSituation({ players: [player("A", [text, 1])] });
        expect(new Decimal(BigInt(situation.demand[0]), situation.demandPlaces).toString()).toBe(
          text,
        );
        expect(
          parseSituation({ players: [player("A", [`${units}e-${places}`, 1])] }).situation,
        ).toEqual(situation);
        expect(decimalOf(Number(text)).toString()).toBe(text);
        expect(String(playerValues(situation)[0].demand[0])).toBe(text);
        expect(parseSituation({ players: playerValues(situation) }).situation).toEqual(situation);
      },
      2000,
    ));

  it("rounds to 6 places, half to even, with one warning", () => {
    const { situation, warnings } = parseSituation({
      players: [player("A", [33.333333333333336, "0.0000025", "1.50000000"])],
    });
    expect([...situation.demand]).toEqual([33333333, 2, 1500000]);
    expect(warnings).toEqual([
      'Rounded 2 values to 6 decimal places. The demand of "A" in period "1" was the first: "33.333333333333336" became 33.333333.',
    ]);
  });

  it.each([
    [-1, '"-1". It cannot be negative: check its sign.'],
    ["-0.0000001", '"-0.0000001". It cannot be negative: check its sign.'],
    ["many", '"many". Give a number below 10^12, such as 12.5.'],
    ["", '"". Give a number below 10^12, such as 12.5.'],
    ["1e999999999", '"1e999999999". Give a number below 10^12, such as 12.5.'],
    [1e12, '"1000000000000". It must be below 10^12: use a larger unit.'],
    [
      "12345678901.123456",
      '"12345678901.123456". It has more than 15 digits: round it, or use a larger unit.',
    ],
  ])("refuses the value %j", (value, rest) => {
    expect(refused({ periods: ["May", "June"], players: [player("Acme", [1, value])] })).toEqual([
      {
        code: "INVALID_INPUT",
        field: ["players", 0, "demand", 1],
        message: `The demand of "Acme" in period "June" is ${rest}`,
      },
    ]);
  });

  it("refuses values that no one scale holds", () => {
    expect(
      messages({ players: [player("A", [1], { productionCost: [5e9], holdingCost: [0.000001] })] }),
    ).toEqual([
      'The production cost of "A" in period "1" is 5000000000, which needs more than 15 digits beside costs that have 6 decimal places. Use a larger unit, or round those costs.',
    ]);
  });

  it("reports bad names and ragged lists together, blaming the odd one out", () => {
    const players = [
      player("A", [1]),
      player("A ", [1, 2]),
      player(" ", [1, 2]),
      player("B\u001b[0m", [1, 2]),
    ];
    expect(messages({ players })).toEqual([
      'The name of player 2, "A", is already in use. Make each one different.',
      "The name of player 3 is empty. Give it at least one character.",
      'The name of player 4, "B\\u001b[0m", has a control character. Remove it.',
      'The demand of "A" has 1 value for 2 periods. Give 2.',
    ]);
  });

  it("refuses repeated periods, no periods and no players", () => {
    expect(refused({ periods: ["a", "a"], players: [player("A", [1, 2])] })[0].field).toEqual([
      "periods",
      1,
    ]);
    expect(refused({ players: [player("A", [])] })[0].field).toEqual(["players", 0, "demand"]);
    expect(refused({ players: [] })[0].field).toEqual(["players"]);
  });

  it("stops at 50 problems", () => {
    expect(refused({ players: [player("A", Array(500).fill(-1))] })).toHaveLength(50);
  });

  it.each([
    [10_001, 1, "10,001 players"],
    [1, 10_001, "10,001 periods"],
    [1001, 1000, "1,001,000 player-periods"],
  ])("refuses %i x %i as too large", (playerCount, periodCount, size) => {
    const players = Array(playerCount).fill(player("A", Array(periodCount).fill(1)));
    expect(refused({ players })).toEqual([
      { code: "LIMIT_EXCEEDED", field: [], message: expect.stringContaining(size) },
    ]);
  });
});
