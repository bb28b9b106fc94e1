import { coreRanges } from "../src/game/core/coreRanges.js";
import { checkSplit } from "../src/game/core/stability.js";
import { Game } from "../src/game/game.js";
import { equalSaving } from "../src/game/rules/equalSaving.js";
import { nucleolus } from "../src/game/rules/nucleolus.js";
import { proportionalAllocation } from "../src/game/rules/proportional.js";
import { royaltyAllocation } from "../src/game/rules/royalty.js";
import { shapleyValue } from "../src/game/rules/shapley.js";
import { shapleyEstimate } from "../src/game/rules/shapleyEstimate.js";
import { Decimal } from "../src/numbers/decimal.js";
import { parseSituation } from "../src/situation/parseSituation.js";
import type { Situation } from "../src/situation/situation.js";
import {
  coreMaximaByEnumeration,
  listCosts,
  nucleolusByEnumeration,
  overchargeByEnumeration,
  shapleyByEnumeration,
} from "./enumeration.js";
import { formatTime, measure, printTable } from "./measure.js";
import { type Family, generateSituation } from "./situations.js";

type Size = readonly [family: Family, players: number, periods: number];

interface Task {
  readonly name: string;
  /** Returns what is timed. That starts from the situation, so that no run helps the next. */
  prepare(situation: Situation): () => unknown;
  readonly baseline?: {
    readonly playerCounts: readonly number[];
    prepare(situation: Situation): () => unknown;
  };
  readonly largeSizes: readonly Size[];
}

const SEEDS = [1, 2, 3];
const HALF = Decimal.from("0.5");

const onGame =
  (compute: (game: Game) => unknown): Task["prepare"] =>
  (situation) =>
  () =>
    compute(new Game(situation));

const onList =
  (compute: (costs: Float64Array) => unknown): Task["prepare"] =>
  (situation) =>
  () =>
    compute(listCosts(situation));

const checking =
  (split: (game: Game) => readonly Decimal[]): Task["prepare"] =>
  (situation) => {
    const amounts = split(new Game(situation));
    return () => checkSplit(new Game(situation).grandCoalition, amounts);
  };

const proportionalAmounts = (game: Game): readonly Decimal[] =>
  proportionalAllocation(game).amounts();

const TASKS: readonly Task[] = [
  {
    name: "Shapley value",
    prepare: onGame(shapleyValue),
    baseline: { playerCounts: [16, 20, 24], prepare: onList(shapleyByEnumeration) },
    largeSizes: [
      ["seasonal", 50, 12],
      ["seasonal", 100, 12],
      ["uniform", 50, 12],
      ["ties", 50, 12],
    ],
  },
  {
    name: "Nucleolus",
    prepare: onGame(nucleolus),
    baseline: { playerCounts: [16, 20, 24], prepare: onList(nucleolusByEnumeration) },
    largeSizes: [
      ["seasonal", 50, 12],
      ["seasonal", 100, 12],
      ["seasonal", 100, 52],
      ["uniform", 50, 12],
      ["sparse", 100, 12],
      ["suppliers", 100, 12],
    ],
  },
  {
    name: "Equal saving",
    prepare: onGame(equalSaving),
    largeSizes: [
      ["seasonal", 100, 12],
      ["sparse", 100, 12],
      ["suppliers", 100, 12],
    ],
  },
  {
    name: "Core ranges",
    prepare: onGame(coreRanges),
    baseline: { playerCounts: [16, 20], prepare: onList(coreMaximaByEnumeration) },
    largeSizes: [
      ["seasonal", 50, 12],
      ["seasonal", 100, 12],
    ],
  },
  {
    name: "Stability of the proportional split",
    prepare: checking(proportionalAmounts),
    baseline: {
      playerCounts: [16, 20, 24],
      prepare(situation) {
        const amounts = proportionalAmounts(new Game(situation)).map((amount) => amount.toNumber());
        return () => overchargeByEnumeration(listCosts(situation), amounts);
      },
    },
    largeSizes: [
      ["seasonal", 100, 52],
      ["uniform", 100, 52],
    ],
  },
  {
    name: "Stability of the royalty split",
    prepare: checking((game) => royaltyAllocation(game, HALF).amounts()),
    largeSizes: [
      ["seasonal", 100, 52],
      ["uniform", 100, 52],
    ],
  },
  {
    name: "Shapley estimate, 2,000 samples",
    prepare: onGame((game) => shapleyEstimate(game, 2000, 1)),
    largeSizes: [["seasonal", 100, 52]],
  },
];

/** Prints the times of the allocation rules, beside full enumeration and then beyond its reach. */
export async function benchRules(): Promise<void> {
  await benchBesideEnumeration();
  await benchLargeSizes();
}

async function benchBesideEnumeration(): Promise<void> {
  const rows: string[][] = [];
  for (const { name, prepare, baseline } of TASKS) {
    if (!baseline) continue;
    for (const players of baseline.playerCounts) {
      const situation = situationOf(["seasonal", players, 12], SEEDS[0]);
      const ours = await measure(prepare(situation));
      const theirs = await measure(baseline.prepare(situation));
      const ratio = Number((theirs / ours).toPrecision(2)).toLocaleString("en-US");
      rows.push([name, String(players), formatTime(ours), formatTime(theirs), ratio]);
    }
  }
  printTable(
    "Rules beside full enumeration (seasonal, 12 periods)",
    ["Result", "Players", "Costshare", "Enumeration", "Times as fast"],
    rows,
  );
}

async function benchLargeSizes(): Promise<void> {
  const rows: string[][] = [];
  for (const { name, prepare, largeSizes } of TASKS) {
    for (const size of largeSizes) {
      const times: number[] = [];
      for (const seed of SEEDS) times.push(await measure(prepare(situationOf(size, seed))));
      const [family, players, periods] = size;
      rows.push([name, `${family} ${players} x ${periods}`, ...times.map(formatTime)]);
    }
  }
  printTable(
    "Rules beyond the reach of enumeration",
    ["Result", "Situation", ...SEEDS.map((seed) => `Seed ${seed}`)],
    rows,
  );
}

function situationOf([family, players, periods]: Size, seed: number): Situation {
  return parseSituation(generateSituation(family, players, periods, seed)).situation;
}
