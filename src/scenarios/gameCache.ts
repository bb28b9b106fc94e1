import { Mutex } from "async-mutex";
import DataLoader from "dataloader";
import { LRUCache } from "lru-cache";
import type { Queryable, ScenarioVersion } from "../db/database.js";
import { Refusal } from "../errors/refusal.js";
import { Game } from "../game/game.js";
import { seriesIn } from "../situation/series.js";
import type { Situation } from "../situation/situation.js";
import { readSituations } from "./readSituations.js";
import { type StoredSituation, unpack } from "./storedSituation.js";

const SMALL_PLAYER_PERIODS = 10_000;
const SMALL_GAMES_PER_READ = 100;

/**
 * The games of saved versions. Versions never change, so nothing here goes stale, on any number
 * of servers. It checks no access: reach it through a `Workspace`.
 */
export class GameCache {
  readonly lookups = { hit: 0, miss: 0 };
  private readonly games: LRUCache<string, Game, ScenarioVersion>;
  private readonly smallReads: DataLoader<number, StoredSituation | undefined>;
  private readonly largeReads = new Mutex();

  constructor(
    private readonly db: Queryable,
    maxMegabytes: number,
  ) {
    this.smallReads = new DataLoader((ids) => readSituations(db, ids), {
      cache: false,
      maxBatchSize: SMALL_GAMES_PER_READ,
    });
    this.games = new LRUCache({
      maxSize: Math.ceil(maxMegabytes * 2 ** 20),
      sizeCalculation: estimateBytes,
      ignoreFetchAbort: true,
      fetchMethod: (_key, _stale, { context }) => this.read(context),
    });
  }

  get bytes(): number {
    return this.games.calculatedSize;
  }

  /** Concurrent calls for one version share one read. */
  load(version: ScenarioVersion): Promise<Game> {
    const key = keyOf(version);
    this.lookups[this.games.has(key) ? "hit" : "miss"]++;
    return this.games.forceFetch(key, { context: version });
  }

  /** Caches a version that was just written. An existing entry stays, with what it has computed. */
  remember(version: ScenarioVersion, situation: Situation): void {
    const key = keyOf(version);
    if (!this.games.has(key)) this.games.set(key, new Game(situation));
  }

  // Small games are read in batches, and large ones one at a time to bound memory.
  private async read({ id, playerCount, periodCount }: ScenarioVersion): Promise<Game> {
    const stored =
      playerCount * periodCount <= SMALL_PLAYER_PERIODS
        ? await this.smallReads.load(id)
        : (await this.largeReads.runExclusive(() => readSituations(this.db, [id])))[0];
    if (!stored) throw Refusal.of("NOT_FOUND", "The scenario has just been deleted.");
    return new Game(unpack(stored));
  }
}

// The key includes the hash, because a database restored to an earlier state reuses ids.
function keyOf({ id, contentHash }: ScenarioVersion): string {
  return `${id}:${contentHash}`;
}

/** The matrices, and room for what a game remembers about each player and period. */
function estimateBytes({ situation, playerCount, periodCount }: Game): number {
  return (
    8 * seriesIn(situation).length * playerCount * periodCount +
    1000 * (playerCount + periodCount) +
    64_000
  );
}
