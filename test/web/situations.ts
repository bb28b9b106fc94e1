import fs from "node:fs";
import { player } from "../support/games.js";

export const BUTTER_POOL = JSON.parse(
  fs.readFileSync(new URL("../../examples/butter-pool.json", import.meta.url), "utf8"),
);

/** Together they pay 2 a unit in Jan, and 3 in Feb and 4 in Mar from South's cheap stock. */
export const TWO_FIRMS = {
  periods: ["Jan", "Feb", "Mar"],
  players: [
    player("North", [10, 20, 30], {
      productionCost: [2, 9, 9],
      holdingCost: [5],
      backlogCost: [9],
    }),
    player("South", [5, 5, 5], { productionCost: [8], holdingCost: [1], backlogCost: [9] }),
  ],
};

export const pageOf = ({ url }, { id }, view = "overview") => `${url}/scenarios/${id}/${view}`;

/** Each firm's demand in the latest version. */
export async function savedDemand(api, { id }) {
  const { game } = await api.read(id, "game { players { demand } }");
  return game.players.map(({ demand }) => demand.map(Number));
}
