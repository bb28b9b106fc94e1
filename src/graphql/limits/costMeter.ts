import { Refusal } from "../../errors/refusal.js";
import { formatNumber } from "../../errors/wording.js";

/** One unit of query cost is about the work of sending one number. This fits the largest situation. */
const MAX_COST = 5_000_000;
const MAX_LOADED_PLAYER_PERIODS = 10_000_000;

const HEAVY_COST = 200_000;

/** Adds up one request's query cost, across its aliases, games and what-ifs. A refused charge is not counted. */
export class CostMeter {
  private charged = 0;
  private loaded = 0;
  private readonly opened = new Set<number>();

  /** `spend` is told of all work, and `acquireMemory` resolves once the server has room for a heavy request. */
  constructor(
    private readonly spend: (units: number) => Promise<void> | undefined,
    private readonly acquireMemory: () => Promise<void>,
  ) {}

  /** Await it before the work. It throws past the limit, and makes a heavy request wait for its turn. */
  charge(cost: number): Promise<void> | undefined {
    if (this.charged + cost > MAX_COST) {
      throw Refusal.of(
        "LIMIT_EXCEEDED",
        `This request would cost at least ${formatNumber(Math.ceil(this.charged + cost))} units; the limit is ${formatNumber(MAX_COST)}. ` +
          "Ask for smaller pages with first, select fewer fields inside lists, or spread games and edits over several requests.",
      );
    }
    this.charged += cost;
    return this.spend(cost) ?? (this.charged > HEAVY_COST ? this.acquireMemory() : undefined);
  }

  /** Limits the saved games that a request opens. Cached ones count too, so refusals are repeatable. */
  admitGame(versionId: number, playerPeriods: number): void {
    if (this.opened.has(versionId)) return;
    if (this.loaded + playerPeriods > MAX_LOADED_PLAYER_PERIODS) {
      throw Refusal.of(
        "LIMIT_EXCEEDED",
        `One request may open games of ${formatNumber(MAX_LOADED_PLAYER_PERIODS)} player-periods in all. Ask for fewer at a time.`,
      );
    }
    this.loaded += playerPeriods;
    this.opened.add(versionId);
  }
}
