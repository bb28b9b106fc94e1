import { seededRandom } from "../src/numbers/seededRandom.js";
import type { SituationInput } from "../src/situation/parseSituation.js";
import type { PlayerInput } from "../src/situation/readPlayer.js";

type Uniform = (low: number, high: number) => number;
type PlayerMaker = (
  periods: number[],
  uniform: Uniform,
  index: number,
) => Omit<PlayerInput, "name">;

const cents = (cost: number): number => Math.round(cost * 100) / 100;

/** Firms of different sizes, whose production costs peak at different times of the year. */
function seasonal(periods: number[], uniform: Uniform) {
  const level = uniform(80, 120);
  const phase = uniform(0, 2 * Math.PI);
  const size = 20 + 480 * uniform(0, 1) * uniform(0, 1);
  const holding = uniform(1, 4);
  const backlog = uniform(3, 10);
  const season = (t: number): number => 1 + 0.15 * Math.sin(phase + (2 * Math.PI * t) / 12);
  return {
    demand: periods.map(() => Math.round(size * uniform(0.5, 1.5))),
    productionCost: periods.map((t) => cents(level * season(t) * uniform(0.95, 1.05))),
    holdingCost: periods.map(() => cents(holding * uniform(0.9, 1.1))),
    backlogCost: periods.map(() => cents(backlog * uniform(0.9, 1.1))),
  };
}

const FAMILIES = {
  seasonal,

  /** Every value drawn on its own, so that many firms are the cheapest at something. */
  uniform: (periods, uniform) => ({
    demand: periods.map(() => Math.floor(uniform(0, 101))),
    productionCost: periods.map(() => cents(uniform(50, 150))),
    holdingCost: periods.map(() => cents(uniform(1, 10))),
    backlogCost: periods.map(() => cents(uniform(1, 20))),
  }),

  /** Seasonal, but each firm needs the good in about one period of six. */
  sparse(periods, uniform) {
    const firm = seasonal(periods, uniform);
    return { ...firm, demand: firm.demand.map((units) => (uniform(0, 6) < 1 ? units : 0)) };
  },

  /** Seasonal, but four firms of five have no demand, and only offer their costs. */
  suppliers(periods, uniform, index) {
    const firm = seasonal(periods, uniform);
    return index % 5 === 4 ? firm : { ...firm, demand: periods.map(() => 0) };
  },

  /** Seasonal, with a plant, a store, an opening stock and a dear supplier each. */
  plants(periods, uniform) {
    const firm = seasonal(periods, uniform);
    const mean = firm.demand.reduce((sum, units) => sum + units) / periods.length;
    return {
      ...firm,
      productionCapacity: [Math.round(mean * uniform(0.6, 2))],
      storageCapacity: [Math.round(mean * uniform(0, 2))],
      backlogCapacity: [uniform(0, 1) < 0.5 ? 0 : Math.round(mean / 4)],
      purchaseCost: [Math.round(uniform(150, 170))],
      receipts: [Math.round(mean * uniform(0, 0.5))],
    };
  },

  /** Seasonal, but nobody delivers late, and three firms of ten have no plant or store and can only buy. */
  buyers(periods, uniform, index) {
    const firm = { ...seasonal(periods, uniform), backlogCapacity: [0] };
    if (index % 10 >= 3) return firm;
    return {
      ...firm,
      productionCapacity: [0],
      storageCapacity: [0],
      purchaseCost: [cents(uniform(150, 170))],
    };
  },

  /** Few distinct values and many zeros. */
  ties: (periods, uniform) => ({
    demand: periods.map(() => [0, 0, 1, 3][Math.floor(uniform(0, 4))]),
    productionCost: periods.map(() => Math.floor(uniform(1, 8)) / 10),
    holdingCost: periods.map(() => Math.floor(uniform(0, 3)) / 10),
    backlogCost: periods.map(() => Math.floor(uniform(0, 4)) / 10),
  }),
} satisfies Record<string, PlayerMaker>;

export type Family = keyof typeof FAMILIES;

/** A made-up situation, the same for the same arguments. Its players are F1, F2 and so on. */
export function generateSituation(
  family: Family,
  playerCount: number,
  periodCount: number,
  seed = 1,
): SituationInput {
  const random = seededRandom(seed);
  const uniform: Uniform = (low, high) => low + (high - low) * random();
  const periods = [...Array(periodCount).keys()];
  return {
    players: Array.from({ length: playerCount }, (_, index) => ({
      name: `F${index + 1}`,
      ...FAMILIES[family](periods, uniform, index),
    })),
  };
}
