import loadHighs from "highs";
import { checkSplit } from "../src/game/core/stability.js";
import { coreRanges } from "../src/game/core/coreRanges.js";
import { Game } from "../src/game/game.js";
import { allocate, type AllocationRule, RULES } from "../src/game/rules/rules.js";
import { parseSituation } from "../src/situation/parseSituation.js";
import { capacityProblem } from "../test/support/capacityLp.js";
import { formatRatio, formatTime, measure, measureEach, printTable } from "./measure.js";
import { type Family, generateSituation } from "./situations.js";

type Work = readonly [name: string, compute: (game: Game) => unknown];
type Size = readonly [family: Family, players: number, periods: number];

const OWEN: Work = ["Owen point", (game) => game.owenPoint.amounts()];
const ESSENTIAL: Work = ["Essential players", (game) => game.essentialPlayers()];
const RANGES: Work = ["Core ranges", (game) => coreRanges(game)];
const STABILITY: Work = [
  "Stability of the proportional split",
  async (game) => checkSplit(game.grandCoalition, (await allocate(game, "PROPORTIONAL")).amounts()),
];
const [SHAPLEY, NUCLEOLUS, EQUAL_SAVING] = (
  ["SHAPLEY", "NUCLEOLUS", "EQUAL_SAVING"] satisfies AllocationRule[]
).map((rule): Work => [RULES[rule].title, (game) => allocate(game, rule)]);

const RUNS: readonly (readonly [Size, ...Work[]])[] = [
  [["plants", 100, 365], OWEN, ESSENTIAL],
  [["plants", 1000, 36], OWEN, ESSENTIAL],
  [["plants", 1000, 365], OWEN],
  [["plants", 16, 12], SHAPLEY, NUCLEOLUS, EQUAL_SAVING, RANGES],
  [["plants", 20, 12], SHAPLEY, NUCLEOLUS, EQUAL_SAVING],
  [["plants", 50, 12], STABILITY],
  [["plants", 1000, 12], STABILITY],
  [["buyers", 100, 12], SHAPLEY, NUCLEOLUS],
];

export async function benchCapacities(): Promise<void> {
  await coalitionCost();
  const rows: string[][] = [];
  for (const [[family, players, periods], ...works] of RUNS) {
    const { situation } = parseSituation(generateSituation(family, players, periods));
    for (const [name, compute] of works) {
      rows.push([
        name,
        `${family} ${players} x ${periods}`,
        formatTime(await measure(() => compute(new Game(situation)))),
      ]);
    }
  }
  printTable("With capacities", ["Result", "Situation", "Time"], rows);
  console.log(
    `Peak memory of the process: ${Math.round(process.resourceUsage().maxRSS / 1024)} MB\n`,
  );
}

async function coalitionCost(): Promise<void> {
  const input = generateSituation("plants", 20, 52);
  const { situation } = parseSituation(input);
  const cost = (): number => new Game(situation).grandCoalition.cost().toNumber();
  const ours = await measureEach(500, cost);

  const model = (await loadHighs()).createModel({
    format: "lp",
    data: capacityProblem(input.players),
  });
  model.options.set({ output_flag: false });
  const theirs = await measureEach(20, () => (model.clearSolver(), model.run()));
  if (Math.abs(model.getObjectiveValue() / cost() - 1) > 1e-9) {
    throw new Error("HiGHS found another cost.");
  }
  model.dispose();
  printTable(
    "One coalition's cost, plants 20 x 52",
    ["Costshare", "HiGHS only solving the same LP", "Ratio"],
    [[formatTime(ours), formatTime(theirs), `${formatRatio(theirs, ours)} faster`]],
  );
}
