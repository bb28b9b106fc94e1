import { expect, test } from "vitest";
import { coreCorners } from "../../src/web/negotiate/coreCorners.js";

test("where no firm may get more than 3/4, the core is the triangle without its tips", () => {
  expect(coreCorners([0, 0, 0], [0.75, 0.75, 0.75])).toEqual([
    [0.75, 0.25, 0],
    [0.25, 0.75, 0],
    [0, 0.75, 0.25],
    [0, 0.25, 0.75],
    [0.25, 0, 0.75],
    [0.75, 0, 0.25],
  ]);
});

test("a firm's least holds the others back", () => {
  expect(coreCorners([0.5, 0, 0], [1, 0.5, 0.5])).toEqual([
    [1, 0, 0],
    [0.5, 0.5, 0],
    [0.5, 0.5, 0],
    [0.5, 0, 0.5],
    [0.5, 0, 0.5],
    [1, 0, 0],
  ]);
});
