import { figure } from "../../game/input/figure.js";
import { Refusal } from "../../game/input/problems.js";

/** A unit is about what it takes to send one number of a list. This much reads the largest situation whole. */
const MAX_COST = 5_000_000;
const MAX_LOADED_PLAYER_PERIODS = 10_000_000;

const HEAVY_COST = 200_000;

/** What one request may spend, across all its aliases, games and what-ifs. A refused charge costs nothing. */
export class Budget {
  private spent = 0;
  private loaded = 0;
  private readonly opened = new Set<number>();

  /** `awaitHeavyTurn` resolves once the server has room for this request to use much memory. */
  constructor(private readonly awaitHeavyTurn: () => Promise<void>) {}

  /** Call it before doing the work, and await the promise if there is one. */
  spend(cost: number): Promise<void> | undefined {
    if (this.spent + cost > MAX_COST) {
      throw Refusal.of(
        "LIMIT_EXCEEDED",
        `This request would cost at least ${figure(Math.ceil(this.spent + cost))} units; the limit is ${figure(MAX_COST)}. ` +
          "Ask for smaller pages with first, select fewer fields inside lists, or spread games and edits over several requests.",
      );
    }
    this.spent += cost;
    return this.spent > HEAVY_COST ? this.awaitHeavyTurn() : undefined;
  }

  /** Counts a saved game whether it is cached or not, so that a request's fate does not depend on the cache. */
  admitGame(versionId: number, playerPeriods: number): void {
    if (this.opened.has(versionId)) return;
    if (this.loaded + playerPeriods > MAX_LOADED_PLAYER_PERIODS) {
      throw Refusal.of(
        "LIMIT_EXCEEDED",
        `One request may open games of ${figure(MAX_LOADED_PLAYER_PERIODS)} player-periods in all. Ask for fewer at a time.`,
      );
    }
    this.loaded += playerPeriods;
    this.opened.add(versionId);
  }
}
