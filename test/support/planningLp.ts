import loadHighs from "highs";

const highs = await loadHighs();

/** A coalition's pooled demand and cheapest costs, straight from full-length input lists. */
export function pool(players) {
  const combine = (series, merge) =>
    Array.from(players[0].demand, (_, t) =>
      merge(...players.map((player) => Number(player[series][t]))),
    );
  return {
    demand: combine("demand", (...demands) => demands.reduce((sum, demand) => sum + demand)),
    production: combine("productionCost", Math.min),
    holding: combine("holdingCost", Math.min),
    backlog: combine("backlogCost", Math.min),
  };
}

/** The optimum of a coalition's planning problem, by HiGHS. Shares no code with the solver. */
export const planningCost = (players) => optimum(planningProblem(players));

/** That problem, in the LP file format. */
export function planningProblem(players) {
  const { demand, production, holding, backlog } = pool(players);
  const last = demand.length - 1;
  const cost = demand.map(
    (_, t) =>
      `${production[t]} q${t}` + (t < last ? ` + ${holding[t]} s${t} + ${backlog[t]} o${t}` : ""),
  );
  const balances = demand.map(
    (needed, t) =>
      `q${t}${t > 0 ? ` + s${t - 1} - o${t - 1}` : ""}${t < last ? ` - s${t} + o${t}` : ""} = ${needed}`,
  );
  return `Minimize\n${cost.join(" + ")}\nSubject To\n${balances.join("\n")}\nEnd`;
}

/** The lowest price of one period over all optimal solutions of the dual problem. */
export function lowestDualPrice(players, period) {
  const { demand, production, holding, backlog } = pool(players);
  const rows = demand
    .slice(1)
    .flatMap((_, t) => [
      `y${t + 1} - y${t} <= ${holding[t]}`,
      `y${t} - y${t + 1} <= ${backlog[t]}`,
    ]);
  rows.push(
    `${demand.map((needed, t) => `${needed} y${t}`).join(" + ")} >= ${planningCost(players) - 1e-9}`,
  );
  const bounds = production.map((cost, t) => `-inf <= y${t} <= ${cost}`);
  return optimum(
    `Minimize\ny${period}\nSubject To\n${rows.join("\n")}\nBounds\n${bounds.join("\n")}\nEnd`,
  );
}

function optimum(problem) {
  const solution = highs.solve(problem);
  if (solution.Status !== "Optimal") throw new Error(`The LP is ${solution.Status}.`);
  return solution.ObjectiveValue;
}
