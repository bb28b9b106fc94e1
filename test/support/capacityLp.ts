import loadHighs from "highs";

const highs = await loadHighs();

/** A short or missing list, as the API reads it. */
function valueOf(firm, series, t, usual) {
  const list = firm[series];
  const isConstant = list?.length === 1 && series !== "receipts";
  return Number(list?.[isConstant ? 0 : t] ?? usual);
}

/** A coalition's planning problem with a variable for each member's activity, in the LP file format. Shares no code with the solver. */
export function capacityProblem(firms, extraDemandIn = -1, extra = 0) {
  const last = firms[0].demand.length - 1;
  const [costs, bounds] = [["0 nothing"], []];
  const balances = firms[0].demand.map(() => ["0 nothing"]);
  firms.forEach((firm, index) => {
    for (let t = 0; t <= last; t++) {
      const add = (name, cost, capacity, ...entries) => {
        if (cost === Infinity) return;
        const variable = `${name}_${index}_${t}`;
        costs.push(`+ ${cost} ${variable}`);
        if (capacity < Infinity) bounds.push(`${variable} <= ${capacity}`);
        entries.forEach((sign, offset) => balances[t + offset].push(`${sign} ${variable}`));
      };
      const value = (series, usual) => valueOf(firm, series, t, usual);
      add("make", value("productionCost", 0), value("productionCapacity", Infinity), "+");
      add("buy", value("purchaseCost", Infinity), Infinity, "+");
      add("get", 0, value("receipts", 0), "+");
      if (t === last) continue;
      add("keep", value("holdingCost", 0), value("storageCapacity", Infinity), "-", "+");
      add("owe", value("backlogCost", 0), value("backlogCapacity", Infinity), "+", "-");
    }
  });
  const rows = balances.map((terms, t) => {
    const demand = firms.reduce(
      (sum, firm) => sum + Number(firm.demand[t]),
      t === extraDemandIn ? extra : 0,
    );
    return `${terms.join(" ")} = ${demand}`;
  });
  return ["Minimize", costs.join(" "), "Subject To", ...rows, "Bounds", ...bounds, "End"].join(
    "\n",
  );
}

/** Its optimum by HiGHS; infinite if there is no plan. */
export function capacityCost(...problem) {
  const { Status, ObjectiveValue } = highs.solve(capacityProblem(...problem));
  if (Status !== "Optimal" && Status !== "Infeasible") throw new Error(`The LP is ${Status}.`);
  return Status === "Optimal" ? ObjectiveValue : Infinity;
}
