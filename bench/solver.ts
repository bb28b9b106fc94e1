import loadHighs from "highs";
import { Game } from "../src/game/game.js";
import { UnlimitedCoalition } from "../src/game/unlimited/unlimitedCoalition.js";
import type { Decimal } from "../src/numbers/decimal.js";
import { parseSituation } from "../src/situation/parseSituation.js";
import { REQUIRED_SERIES } from "../src/situation/series.js";
import type { Situation } from "../src/situation/situation.js";
import { planningProblem } from "../test/support/planningLp.js";
import { formatRatio, formatTime, measureEach, printTable } from "./measure.js";
import { type Family, generateSituation } from "./situations.js";

export async function benchSolver(): Promise<void> {
  printTable(
    "The solver",
    ["Work", "Time", "Beside", "Its time", "Ratio"],
    [...(await coalitionCost()), await owenPoint("seasonal"), await owenPoint("uniform")],
  );
}

async function coalitionCost(): Promise<string[][]> {
  const input = generateSituation("seasonal", 20, 52);
  const { situation } = parseSituation(input);
  const game = new Game(situation);
  const standaloneCosts = new Map();
  // A new coalition each time, because one remembers its cost.
  const cost = (): Decimal =>
    new UnlimitedCoalition(situation, game.grandCoalition.members, standaloneCosts).cost();

  const ours = await measureEach(20_000, cost);

  // HiGHS is spared pooling the costs, and gets the model as arrays, not as text.
  const highs = await loadHighs();
  const model = highs.createModel({ format: "lp", data: planningProblem(input.players) });
  model.options.set({ output_flag: false });
  const lp = model.getLp();
  const theirs = {
    "HiGHS loading and solving the same LP": await measureEach(
      200,
      () => (model.passModel(lp), model.run()),
    ),
    "HiGHS only solving it": await measureEach(200, () => (model.clearSolver(), model.run())),
  };
  if (Math.abs(model.getObjectiveValue() / cost().toNumber() - 1) > 1e-9) {
    throw new Error("HiGHS found another cost.");
  }
  model.dispose();

  return Object.entries(theirs).map(([beside, time]) => [
    "One coalition's cost, 20 x 52",
    formatTime(ours),
    beside,
    formatTime(time),
    `${formatRatio(time, ours)} faster`,
  ]);
}

async function owenPoint(family: Family): Promise<string[]> {
  const { situation } = parseSituation(generateSituation(family, 1000, 365));
  const pass = await measureEach(50, () => sumOfAll(situation));
  const ours = await measureEach(50, () => {
    const game = new Game(situation);
    game.owenPoint.amounts();
    for (const essential of game.essentialPlayers().values()) essential.savingsForOthers();
  });
  const work = `Owen point and essential players, ${family} 1,000 x 365`;
  return [
    work,
    formatTime(ours),
    "adding up the four matrices",
    formatTime(pass),
    `${formatRatio(ours, pass)} as long`,
  ];
}

function sumOfAll(situation: Situation): number {
  let sum = 0;
  for (const series of REQUIRED_SERIES) {
    const matrix = situation[series];
    for (let index = 0; index < matrix.length; index++) sum += matrix[index];
  }
  return sum;
}
