import type { Series } from "../generated/operations";

export const SERIES: Readonly<Record<Series, { readonly name: string; readonly meaning: string }>> =
  {
    DEMAND: { name: "Demand", meaning: "The units that each firm needs in each period." },
    PRODUCTION_COST: { name: "Production cost", meaning: "The cost of making one unit." },
    HOLDING_COST: {
      name: "Holding cost",
      meaning: "The cost of keeping one unit in stock into the next period.",
    },
    BACKLOG_COST: {
      name: "Backlog cost",
      meaning: "The cost of owing one unit into the next period.",
    },
  };
