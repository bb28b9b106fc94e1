import { expect, test } from "vitest";
import { readPaste } from "../../src/web/data/readPaste.js";

const DEMAND = { series: "DEMAND", defaultValue: null, defaultMeaning: null };
const CAPACITY = {
  series: "PRODUCTION_CAPACITY",
  defaultValue: "Infinity",
  defaultMeaning: "no limit",
};

function pasteInto(playerCount, periodCount, text, info = DEMAND) {
  const periods = Array.from({ length: periodCount }, (_, index) => ({ name: `T${index}` }));
  const players = Array.from({ length: playerCount }, (_, index) => ({
    name: `F${index}`,
    values: periods.map(() => "0"),
  }));
  return readPaste(text, { info, players, periods }, { row: 0, column: 0 });
}

test("a value that the block leaves unclear is kept as text, without a number", () => {
  expect(pasteInto(1, 2, "1,250\t7").entries).toMatchObject([
    { text: "1,250", value: undefined },
    { text: "7", value: "7" },
  ]);
});

test("an empty cell is not read as 0", () => {
  expect(pasteInto(3, 1, "1\n\n3\n").problem).toContain("row 2, column 1 is empty");
});

test("a block too large to be saved is refused", () => {
  const block = `${Array(101).fill(1).join("\t")}\n`.repeat(1000);
  expect(pasteInto(1000, 101, block).problem).toContain("Paste and save it in parts");
});

test("a capacity that is empty or in words is no limit, and leaves the decimal mark to the others", () => {
  const { entries } = pasteInto(1, 4, "1,250\t\tNo limit\t2,5", CAPACITY);
  expect(entries.map(({ value }) => value)).toEqual(["1.25", "Infinity", "Infinity", "2.5"]);
  expect(pasteInto(1, 1, "cannot", CAPACITY).problem).toContain("from 0 up, or “no limit”");
});
