import fs from "node:fs";
import fc from "fast-check";
import { Refusal } from "../../src/errors/refusal.js";
import { Game } from "../../src/game/game.js";
import { parseSituation } from "../../src/situation/parseSituation.js";

const CASES = new URL("../game/cases/", import.meta.url);

/** Small situations whose answers were worked out independently, by name. */
export const cases = Object.fromEntries(
  fs
    .readdirSync(CASES)
    .map((file) => [
      file.replace(".json", ""),
      JSON.parse(fs.readFileSync(new URL(file, CASES), "utf8")),
    ]),
);

export const gameOf = (input) => new Game(parseSituation(input).situation);

export const texts = (decimals) => decimals.map((decimal) => decimal?.toString() ?? null);

/** A player whose costs default to 1 in every period. */
export const player = (name, demand, costs = {}) => ({
  name,
  demand,
  productionCost: [1],
  holdingCost: [1],
  backlogCost: [1],
  ...costs,
});

/** The members of every non-empty coalition. */
export function allMemberLists(playerCount) {
  const everyone = [...Array(playerCount).keys()];
  return Array.from({ length: 2 ** playerCount - 1 }, (_, index) =>
    everyone.filter((member) => ((index + 1) >> member) & 1),
  );
}

/** The problems that an action is refused with. */
export function problemsOf(action) {
  try {
    action();
  } catch (error) {
    if (error instanceof Refusal) return error.problems;
    throw error;
  }
  throw new Error("Expected a refusal.");
}

/** Small situation inputs full of ties, zeros, fractions and duplicate players. */
export function situations({ maxPlayers = 5, maxPeriods = 5 } = {}) {
  const tenths = (max) => fc.integer({ min: 0, max }).map((units) => units / 10);
  return fc
    .tuple(fc.integer({ min: 1, max: maxPeriods }), fc.constantFrom(4, 60))
    .chain(([length, spread]) => {
      const series = (values) => fc.array(values, { minLength: length, maxLength: length });
      const values = fc.record({
        demand: series(fc.constantFrom(0, 0, 1, 3, 2.5, 10)),
        productionCost: series(tenths(2 * spread)),
        holdingCost: series(tenths(spread / 2)),
        backlogCost: series(tenths(spread / 2)),
      });
      const copiesFirst = fc.constantFrom(false, false, false, true);
      return fc
        .array(fc.tuple(values, copiesFirst), { minLength: 1, maxLength: maxPlayers, size: "max" })
        .map((drawn) => ({
          players: drawn.map(([own, copy], index) => ({
            name: `P${index + 1}`,
            ...(copy ? drawn[0][0] : own),
          })),
        }));
    });
}

/** Checks a property on the same inputs at every run. */
export const forAll = (arbitrary, check, numRuns = 200) =>
  fc.assert(
    fc.asyncProperty(arbitrary, async (value) => void (await check(value))),
    { seed: 2402, numRuns },
  );
