import type { Sourcing } from "../../game/plan.js";
import type { AllocationRule } from "../../game/rules/allocate.js";
import { describedEnum } from "../common/describedEnum.js";

export const SeriesEnum = describedEnum(
  "Series",
  "One of the four lists of numbers that each player has.",
  {
    DEMAND: "Units needed in the period.",
    PRODUCTION_COST: "The cost of making one unit in the period.",
    HOLDING_COST: "The cost of keeping one unit in stock into the next period.",
    BACKLOG_COST: "The cost of owing one unit into the next period.",
  },
  {
    DEMAND: "demand",
    PRODUCTION_COST: "productionCost",
    HOLDING_COST: "holdingCost",
    BACKLOG_COST: "backlogCost",
  },
);

export const SourcingEnum = describedEnum<Sourcing>(
  "Sourcing",
  "The cheapest way to meet a period's demand.",
  {
    PRODUCE: "Make it in that period. This wins any tie.",
    STOCK: "Make it earlier and keep it in stock. This wins a tie with BACKLOG.",
    BACKLOG: "Make it later and deliver late.",
  },
);

export const AllocationRuleEnum = describedEnum<AllocationRule>(
  "AllocationRule",
  "A way to split the joint cost. A split is stable if no group of players would pay less on its own.",
  {
    OWEN: "Everyone pays the same unit prices for their own demand. Always stable.",
    ROYALTY:
      "Like OWEN, but those who bring prices down get part of what they save the others. Always stable.",
    SHAPLEY:
      "Each pays what it adds to the cost, averaged over every order of joining. May be unstable, and slow.",
    NUCLEOLUS:
      "Makes the saving of the group that saves least as large as can be, then the next. Always stable; may be slow.",
    PROPORTIONAL: "In proportion to what each would pay alone. Often unstable.",
  },
);
