// What a careful general tool does: it lists the costs of all 2^n coalitions, and works from that
// list. Shares no mathematics with the rules. A coalition is a bit mask, and amounts are doubles.

import type { Model } from "highs";
import { loadHighs } from "../src/game/core/lp/loadHighs.js";
import type { Situation } from "../src/situation/situation.js";

const highs = await loadHighs();

const TOLERANCE = 1e-6;

// The LPs see costs scaled so that the largest is this.
const LARGEST_COST = 1e6;

/** Every coalition's cost, each from a coalition with one member less in O(T). */
export function listCosts(situation: Situation): Float64Array {
  const n = situation.players.length;
  const T = situation.periods.length;
  const scale = 10 ** (situation.costPlaces + situation.demandPlaces);
  const costs = new Float64Array(2 ** n);
  // Row k holds the pooled values of the current coalition of k members.
  const demand = new Float64Array((n + 1) * T);
  const [production, holding, backlog] = [1, 2, 3].map(() => demand.map(() => Infinity));
  const early = new Float64Array(T);

  // Adding only players below the lowest member fills the list in order, which the cache likes.
  const extend = (mask: number, size: number, lowest: number): void => {
    const row = (size + 1) * T;
    for (let player = 0; player < lowest; player++) {
      for (let t = 0, held = Infinity; t < T; t++) {
        const at = row + t;
        const own = player * T + t;
        demand[at] = demand[at - T] + situation.demand[own];
        production[at] = Math.min(production[at - T], situation.productionCost[own]);
        holding[at] = Math.min(holding[at - T], situation.holdingCost[own]);
        backlog[at] = Math.min(backlog[at - T], situation.backlogCost[own]);
        early[t] = Math.min(production[at], held);
        held = early[t] + holding[at];
      }
      let cost = 0;
      for (let t = T - 1, price = Infinity; t >= 0; t--) {
        price = Math.min(early[t], price + backlog[row + t]);
        cost += price * demand[row + t];
      }
      costs[mask | (1 << player)] = cost / scale;
      extend(mask | (1 << player), size + 1, player);
    }
  };
  extend(0, 0, n);
  return costs;
}

const playersOf = (costs: Float64Array): number[] => [...Array(Math.log2(costs.length)).keys()];

/** In one pass over the list, visiting only each coalition's members. */
export function shapleyByEnumeration(costs: Float64Array): number[] {
  const n = playersOf(costs).length;
  const weightBySize = [0, 1 / n];
  for (let size = 1; size < n; size++) weightBySize.push((weightBySize[size] * size) / (n - size));

  const values = new Float64Array(n);
  const sizes = new Uint8Array(costs.length);
  for (let mask = 1; mask < costs.length; mask++) {
    sizes[mask] = sizes[mask >> 1] + (mask & 1);
    const weight = weightBySize[sizes[mask]];
    for (let rest = mask; rest > 0; rest &= rest - 1) {
      const bit = rest & -rest;
      values[31 - Math.clz32(bit)] += weight * (costs[mask] - costs[mask ^ bit]);
    }
  }
  return [...values];
}

export function overchargeByEnumeration(costs: Float64Array, amounts: readonly number[]): number {
  const paid = totals(amounts, new Float64Array(costs.length));
  let most = 0;
  for (let mask = 1; mask < costs.length; mask++) most = Math.max(most, paid[mask] - costs[mask]);
  return most;
}

/** Raises the least slack, fixes the rows with a dual, and repeats until no freedom is left. */
export function nucleolusByEnumeration(costs: Float64Array): number[] {
  const players = playersOf(costs);
  return withCoreLp(costs, (lp) => {
    const fixed: number[][] = [];
    // What is left of a vector once its parts along the fixed coalitions are taken away.
    const freePart = (vector: number[]): number[] =>
      fixed.reduce((rest, unit) => {
        const along = rest.reduce((sum, entry, i) => sum + entry * unit[i], 0);
        return rest.map((entry, i) => entry - along * unit[i]);
      }, vector);
    const fix = (mask: number): boolean => {
      const rest = freePart(players.map((player) => (mask >> player) & 1));
      const length = Math.hypot(...rest);
      if (length > TOLERANCE) fixed.push(rest.map((entry) => entry / length));
      return length > TOLERANCE;
    };

    let amounts = [costs[costs.length - 1]];
    const freeTotals = new Float64Array(costs.length);
    lp.model.changeColCost(players.length, 1);
    fix(costs.length - 1);
    while (fixed.length < players.length) {
      totals(freePart(players.map((player) => Math.sin((player + 1) ** 2))), freeTotals);
      amounts = lp.solve((mask) => Math.abs(freeTotals[mask]) > 1e-11);
      const { rowDual, rowValue, colValue } = lp.model.getSolution();
      const level = colValue[players.length];
      const isFixed = lp.masks.map((mask, row) => Math.abs(rowDual[row]) > TOLERANCE && fix(mask));
      lp.masks.forEach((mask, row) => {
        if (mask === 0) return;
        const rest = freePart(players.map((player) => (mask >> player) & 1));
        if (Math.hypot(...rest) > TOLERANCE) return;
        const [lower, upper] = isFixed[row] ? [0, 0] : [-Infinity, Infinity];
        const total = rowValue[row] - level;
        lp.model.changeCoefficient(row, players.length, 0);
        lp.model.changeRowBounds(row, total + lower, total + upper);
        lp.masks[row] = 0;
      });
    }
    return amounts;
  });
}

export function coreMaximaByEnumeration(costs: Float64Array): number[] {
  const players = playersOf(costs);
  return withCoreLp(costs, (lp) => {
    lp.model.changeColBounds(players.length, 0, 0);
    return players.map((player) => {
      for (const other of players) lp.model.changeColCost(other, other === player ? 1 : 0);
      return lp.solve(() => true)[player];
    });
  });
}

interface CoreLp {
  /** A column per player's amount, and then one for the level that every slack must reach. */
  readonly model: Model;
  /** By row; 0 for one that no longer bounds the level. */
  readonly masks: number[];
  solve(counts: (mask: number) => boolean): number[];
}

/** Millions of rows are beyond any solver, so each solve scans the list and adds the worst ones. */
function withCoreLp<T>(costs: Float64Array, use: (lp: CoreLp) => T): T {
  const players = playersOf(costs);
  const everyone = costs.length - 1;
  const unit = costs.reduce((a, b) => Math.max(a, b)) / LARGEST_COST || 1;
  const paid = new Float64Array(costs.length);
  const masks = [0];
  const model = highs.createModel();

  const addRow = (mask: number): void => {
    const indices = [...players.filter((player) => (mask >> player) & 1), players.length];
    model.addRow(-Infinity, costs[mask] / unit, { indices, values: indices.map(() => 1) });
    masks.push(mask);
  };

  const solve = (counts: (mask: number) => boolean): number[] => {
    for (;;) {
      if (model.run().modelStatus !== highs.constants.modelStatus.optimal) {
        throw new Error("The LP has no optimum.");
      }
      const amounts = Array.from(model.getSolution().colValue, (value) => value * unit);
      const limit = (amounts.pop() as number) - TOLERANCE * unit;
      totals(amounts, paid);
      // The worst of each stretch of the list, for many different rows from one scan.
      const rowCount = masks.length;
      const stretch = Math.ceil(everyone / 64);
      for (let start = 1; start < everyone; start += stretch) {
        let [worst, least] = [0, limit];
        for (let mask = start; mask < Math.min(start + stretch, everyone); mask++) {
          const slack = costs[mask] - paid[mask];
          if (slack < least && counts(mask)) [worst, least] = [mask, slack];
        }
        if (worst > 0 && !masks.includes(worst)) addRow(worst);
      }
      if (masks.length === rowCount) return amounts;
    }
  };

  try {
    model.options.set({ output_flag: false, presolve: "off" });
    model.changeObjectiveSense(highs.constants.objectiveSense.maximize);
    for (let column = 0; column <= players.length; column++) model.addVar(-Infinity, Infinity);
    const total = costs[everyone] / unit;
    model.addRow(total, total, { indices: players, values: players.map(() => 1) });
    for (const player of players) [1 << player, everyone ^ (1 << player)].forEach(addRow);
    return use({ model, masks, solve });
  } finally {
    model.dispose();
  }
}

/** Fills in each coalition's sum of `values`. */
function totals(values: readonly number[], sums: Float64Array): Float64Array {
  values.forEach((value, player) => {
    const bit = 1 << player;
    for (let mask = 0; mask < bit; mask++) sums[bit + mask] = sums[mask] + value;
  });
  return sums;
}
