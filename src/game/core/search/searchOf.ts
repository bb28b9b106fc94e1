import { MAX_LISTED_PLAYERS } from "../../coalitionCosts.js";
import type { Game } from "../../game.js";
import { loadHighs } from "../lp/loadHighs.js";
import { priceSearch } from "./priceSearch.js";
import { ProviderSearch } from "./providerSearch.js";
import type { Search } from "./shortlist.js";
import { tableSearch } from "./tableSearch.js";

// For one search, listing more players' coalitions than this takes longer than branching.
const MAX_LISTED_FOR_ONE_SEARCH = 14;

/** The best way to find a game's coalitions with little slack, for so many searches. */
export async function searchOf(game: Game, searches: "one" | "many"): Promise<Search> {
  if (!game.hasScarcity) {
    const search = new ProviderSearch(game.situation);
    return (shortlist) => search.run(shortlist);
  }
  const mostListed = searches === "one" ? MAX_LISTED_FOR_ONE_SEARCH : MAX_LISTED_PLAYERS;
  return game.playerCount <= mostListed ? tableSearch(game) : priceSearch(game, await loadHighs());
}
