import fs from "node:fs";
import { expect, it } from "vitest";
import { coreRanges } from "../../../src/game/core/coreRanges.js";
import { allocate, ALLOCATION_RULES } from "../../../src/game/rules/rules.js";
import { gameOf } from "../../support/games.js";
import { stabilityOf } from "../helpers.js";

const read = (path) => fs.readFileSync(new URL(`../../../${path}`, import.meta.url), "utf8");
const whole = (amount) => amount.round(0).toNumber().toLocaleString("en-US");

it("gives the figures of the worked comparison in the docs", async () => {
  const game = gameOf(JSON.parse(read("examples/butter-pool.json")));
  const allocations = await Promise.all(ALLOCATION_RULES.map((rule) => allocate(game, rule)));
  const verdicts = await Promise.all(allocations.map(stabilityOf));
  const ranges = await coreRanges(game);

  const section = read("docs/rules.md").split("## A worked comparison")[1].split("\n## ")[0];
  const [header, , ...rows] = section
    .match(/^\|.*\|$/gm)
    .map((line) => line.slice(1, -1).split("|"))
    .map((cells) => cells.map((cell) => cell.trim()));

  expect(header.slice(2, -2)).toEqual(ALLOCATION_RULES);
  expect(rows).toEqual([
    ...game.situation.players.map((name, player) => [
      name,
      whole(game.standaloneCost(player)),
      ...allocations.map((allocation) => whole(allocation.shares(0)[player].amount)),
      whole(ranges[player].min),
      whole(ranges[player].max),
    ]),
    ["Overcharge", "", ...verdicts.map(({ overcharge }) => whole(overcharge)), "", ""],
  ]);
  expect(section).toContain(`pay ${whole(game.grandCoalition.cost())} together`);
  expect(section).toContain(`five ${whole(game.essentialPlayers().get(0).savingsForOthers())}`);

  const allButDunmore = [0, 1, 2, 4, 5];
  const blocking = verdicts.map(({ blockingMembers }) => blockingMembers);
  expect(blocking).toEqual([null, null, allButDunmore, null, null, allButDunmore]);
});
