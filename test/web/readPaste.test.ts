import { expect, test } from "vitest";
import { readPaste } from "../../src/web/data/readPaste.js";

function pasteInto(playerCount, periodCount, text) {
  const periods = Array.from({ length: periodCount }, (_, index) => ({ label: `T${index}` }));
  const players = Array.from({ length: playerCount }, (_, index) => ({
    name: `F${index}`,
    values: periods.map(() => "0"),
  }));
  return readPaste(text, { series: "DEMAND", players, periods }, { row: 0, column: 0 });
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
