import { createHash } from "node:crypto";
import { isAllDefault, type Series, seriesIn } from "../situation/series.js";
import { type Situation, valuesOf } from "../situation/situation.js";

// Both hashes are stored, so they must never change for data that a release could hold.
const FIRST_SERIES: readonly Series[] = ["demand", "productionCost", "holdingCost", "backlogCost"];

export interface ContentHashes {
  /** The hash of all labels, names and values. It tells whether a commit changes anything. */
  readonly whole: string;
  /** A hash per player, by which versions share rows. It does not depend on the scaling. */
  readonly players: readonly string[];
}

const known = new WeakMap<Situation, ContentHashes>();

export function contentHashes(situation: Situation): ContentHashes {
  const hashes = known.get(situation) ?? computeHashes(situation);
  known.set(situation, hashes);
  return hashes;
}

function computeHashes(situation: Situation): ContentHashes {
  const laterSeries = seriesIn(situation)
    .filter((series) => !FIRST_SERIES.includes(series))
    .sort();
  const players = situation.players.map((_, player) =>
    sha256([
      ...FIRST_SERIES.map((series) => valuesOf(situation, series, player)),
      // A later series counts only where it says something, so that adding one changes no stored hash.
      ...laterSeries.flatMap((series) => {
        const values = valuesOf(situation, series, player);
        return isAllDefault(series, values) ? [] : [series, values];
      }),
    ]),
  );
  return {
    whole: sha256([JSON.stringify([situation.periods, situation.players, players])]),
    players,
  };
}

export function sha256(parts: readonly (string | Float64Array)[]): string {
  return parts.reduce((hash, part) => hash.update(part), createHash("sha256")).digest("hex");
}
