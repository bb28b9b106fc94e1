import type { Situation } from "../../situation/situation.js";

const known = new WeakMap<Situation, Situation>();

/**
 * A situation without scarcity, stated in costs alone: a cost is infinite where its capacity is
 * 0, and buying is one more way to produce. A period that some players cannot reach has none of
 * their demand, since each can do alone.
 */
export function withEffectiveCosts(situation: Situation): Situation {
  const { productionCapacity, storageCapacity, backlogCapacity, purchaseCost } = situation;
  if (!(productionCapacity ?? storageCapacity ?? backlogCapacity ?? purchaseCost)) return situation;

  const effective = known.get(situation) ?? {
    ...situation,
    productionCost: cheapestWay(situation.productionCost, productionCapacity, purchaseCost),
    holdingCost: cheapestWay(situation.holdingCost, storageCapacity),
    backlogCost: cheapestWay(situation.backlogCost, backlogCapacity),
  };
  known.set(situation, effective);
  return effective;
}

function cheapestWay(
  costs: Float64Array,
  capacities?: Float64Array,
  otherCosts?: Float64Array,
): Float64Array {
  return costs.map((cost, cell) =>
    Math.min(capacities?.[cell] === 0 ? Infinity : cost, otherCosts?.[cell] ?? Infinity),
  );
}
