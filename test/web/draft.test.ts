import fc from "fast-check";
import { expect, test } from "vitest";
import {
  addPeriod,
  addPlayer,
  enter,
  keyOf,
  remove,
  rename,
  rollForward,
  unchanged,
} from "../../src/web/data/draft.js";
import { countChanges, editsOf } from "../../src/web/data/edits.js";
import { cellAt, matrixOf } from "../../src/web/data/matrix.js";
import { startTestServer } from "../support/server.js";
import { TWO_FIRMS } from "./situations.js";

const { api } = await startTestServer();

const SERIES = [
  { series: "DEMAND", defaultValue: null },
  { series: "PRODUCTION_COST", defaultValue: null },
  { series: "RECEIPTS", defaultValue: "0" },
];
const CONTENT = `periods { label } players { name ${SERIES.map(({ series }) => `${series}: values(series: ${series})`)} }`;
// Few names, so that they are often swapped and reused.
const NAMES = ["North", "South", "Jan", "Feb", "Mar", "New"];

const [north, south] = TWO_FIRMS.players;
const { id } = await api.create({
  ...TWO_FIRMS,
  players: [{ ...north, receipts: [1, 2, 3] }, south],
});
const { game } = await api.read(id, `game { ${CONTENT} }`);
const saved = unchanged(game);

const matrixIn = (draft, info) =>
  matrixOf(
    info,
    game.players.map((player) => ({ name: player.name, values: player[info.series] })),
    draft.lines,
  );

/** What the grid shows, in the shape of `CONTENT`. */
function shown(draft) {
  const entered = new Map(draft.entries.map((entry) => [keyOf(entry), entry.value]));
  const valuesOf = (info, row) =>
    draft.lines.period.map((_, column) => {
      const cell = cellAt(matrixIn(draft, info), { row, column });
      return entered.get(keyOf(cell)) ?? cell.saved;
    });
  return {
    periods: draft.lines.period.map(({ name }) => ({ label: name })),
    players: draft.lines.player.map(({ name }, row) => ({
      name,
      ...Object.fromEntries(SERIES.map((info) => [info.series, valuesOf(info, row)])),
    })),
  };
}

/** Does what a user could, and skips what the dialogs would refuse. */
function act(draft, { action, axis, name, at, info }) {
  const lines = draft.lines[axis];
  const line = lines[at % lines.length].name;
  const isFree = (among) => among.every((each) => each.name !== name);
  const { player: firms, period: periods } = draft.lines;
  switch (action) {
    case "enter": {
      const cell = cellAt(matrixIn(draft, info), {
        row: at % firms.length,
        column: (at >> 2) % periods.length,
      });
      return enter(draft, [{ ...cell, text: "", value: String(at + 1) }]);
    }
    case "rename":
      return isFree(lines) ? rename(draft, axis, line, name) : draft;
    case "remove":
      return lines.length > 1 ? remove(draft, axis, line) : draft;
    case "roll":
      return isFree(periods.slice(1)) ? rollForward(draft, name) : draft;
    default:
      if (!isFree(lines)) return draft;
      return axis === "period"
        ? addPeriod(draft, name, at % (periods.length + 1))
        : addPlayer(draft, name, {
            DEMAND: "4",
            PRODUCTION_COST: "3",
            HOLDING_COST: "2",
            BACKLOG_COST: "1",
          });
  }
}

test("after any steps, the server makes of a draft's edits just what the grid shows", async () => {
  const step = fc.record({
    action: fc.constantFrom("enter", "rename", "remove", "roll", "add"),
    axis: fc.constantFrom("player", "period"),
    name: fc.constantFrom(...NAMES),
    at: fc.nat(40),
    info: fc.constantFrom(...SERIES),
  });
  const query = `query ($id: ID, $edits: EditsInput!) { scenario(id: $id) { game { whatIf(edits: $edits) { ${CONTENT} } } } }`;
  const property = fc.asyncProperty(
    fc.array(step, { maxLength: 20, size: "max" }),
    async (steps) => {
      const draft = steps.reduce(act, saved);
      const { scenario } = await api.query(query, { id, edits: editsOf(draft, saved) });
      expect(scenario.game.whatIf).toEqual(shown(draft));
    },
  );
  await fc.assert(property, { seed: 16, numRuns: 100 });
});

test("a change that is taken back counts as none", () => {
  const renamed = rename(saved, "player", "North", "N");
  expect(countChanges(rollForward(renamed, "Apr"), saved)).toBe(3);
  expect(countChanges(rename(renamed, "player", "N", "North"), saved)).toBe(0);
});
