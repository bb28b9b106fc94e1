import loadHighs from "highs";
import { allMemberLists } from "../support/games.js";

const highs = await loadHighs();

/** The most that each player pays in the core, by an LP with a row for every coalition. */
export function coreMaximaByFullLp(game) {
  const rows = coalitionRows(game).map(({ sum, cost }) => `${sum} <= ${cost}`);
  return game.grandCoalition.members.map(
    (player) => solve(game, "Maximize", `x${player}`, rows).ObjectiveValue,
  );
}

/**
 * The nucleolus from its definition, with no duals and no ranks: a coalition is fixed at a level
 * when an LP of its own shows that it can have no more slack.
 */
export function nucleolusByFullLp(game) {
  const fixedRows = [];
  let free = coalitionRows(game).slice(0, -1);
  let amounts = [game.grandCoalition.cost().toNumber()];
  while (free.length > 0) {
    const levelRows = free.map(({ sum, cost }) => `${sum} + level <= ${cost}`);
    const { ObjectiveValue: level, Columns } = solve(game, "Maximize", "level", [
      ...fixedRows,
      ...levelRows,
    ]);
    amounts = game.grandCoalition.members.map((player) => Columns[`x${player}`].Primal);

    const atLevel = ({ sum, cost }) => `${sum} <= ${cost - level + 1e-11}`;
    const optimalRows = [...fixedRows, ...free.map(atLevel)];
    const isStuck = ({ members, sum, cost }) =>
      members.reduce((slack, member) => slack - amounts[member], cost) < level + 1e-6 &&
      cost - solve(game, "Minimize", sum, optimalRows).ObjectiveValue < level + 1e-6;
    const stuck = free.filter(isStuck);
    if (stuck.length === 0) throw new Error("No coalition holds the level down.");
    fixedRows.push(...stuck.map(atLevel));
    free = free.filter((row) => !stuck.includes(row));
  }
  return amounts;
}

const sumOf = (members) => members.map((member) => `x${member}`).join(" + ");

const coalitionRows = (game) =>
  allMemberLists(game.playerCount).map((members) => ({
    members,
    sum: sumOf(members),
    cost: game.coalition(members).cost().toNumber(),
  }));

function solve({ grandCoalition }, sense, objective, rows) {
  const budget = `${sumOf(grandCoalition.members)} = ${grandCoalition.cost()}`;
  const bounds = grandCoalition.members.map((member) => `x${member} free`);
  const solution = highs.solve(
    [sense, objective, "Subject To", budget, ...rows, "Bounds", ...bounds, "End"].join("\n"),
    { presolve: "off" },
  );
  if (solution.Status !== "Optimal") throw new Error(`The LP is ${solution.Status}.`);
  return solution;
}
