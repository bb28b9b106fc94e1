import type { Highs, Model } from "highs";

const DEVEX_PRICING = 1;

/** An empty model that is meant to be changed a little and solved again, many times. */
export function createWarmModel(highs: Highs): Model {
  const model = highs.createModel();
  // Presolve, scaling and exact edge weights would each be redone at every warm start.
  model.options.set({
    output_flag: false,
    presolve: "off",
    simplex_scale_strategy: 0,
    simplex_dual_edge_weight_strategy: DEVEX_PRICING,
  });
  return model;
}
