import type { Series } from "../situation/series.js";
import { scaledAt, type Situation } from "../situation/situation.js";

export type ActivityKind = "PRODUCE" | "PURCHASE" | "RECEIVE" | "STORE" | "OWE";

/** A period needs three jobs done: getting units, keeping some for the next period, and owing some into it. */
export type Job = "supply" | "store" | "owe";

/** Without a cost, an activity is free. Without a capacity, it has no limit. */
export const ACTIVITIES: Readonly<
  Record<ActivityKind, { verb: string; job: Job; cost?: Series; capacity?: Series }>
> = {
  RECEIVE: { verb: "receives", job: "supply", capacity: "receipts" },
  PRODUCE: { verb: "makes", job: "supply", cost: "productionCost", capacity: "productionCapacity" },
  PURCHASE: { verb: "buys", job: "supply", cost: "purchaseCost" },
  STORE: { verb: "stores", job: "store", cost: "holdingCost", capacity: "storageCapacity" },
  OWE: { verb: "owes", job: "owe", cost: "backlogCost", capacity: "backlogCapacity" },
};

const ACTIVITY_KINDS = Object.keys(ACTIVITIES) as readonly ActivityKind[];

/** What one player can do in one period, in scaled whole numbers. The capacity may be infinite. */
export interface Offer {
  readonly player: number;
  readonly kind: ActivityKind;
  readonly cost: number;
  readonly capacity: number;
}

export function offerOf(
  situation: Situation,
  player: number,
  kind: ActivityKind,
  t: number,
): Offer {
  const { cost, capacity } = ACTIVITIES[kind];
  return {
    player,
    kind,
    cost: cost ? scaledAt(situation, cost, player, t) : 0,
    capacity: capacity ? scaledAt(situation, capacity, player, t) : Infinity,
  };
}

/** What these players can do for a job in a period: the cheapest first, and on a tie in player order. */
export function offersFor(
  situation: Situation,
  players: readonly number[],
  job: Job,
  t: number,
): Offer[] {
  const offers: Offer[] = [];
  for (const player of players) {
    for (const kind of KINDS_BY_JOB[job]) {
      const offer = offerOf(situation, player, kind, t);
      if (offer.cost < Infinity && offer.capacity > 0) offers.push(offer);
    }
  }
  return offers.length > 1 ? offers.sort((a, b) => a.cost - b.cost) : offers;
}

/** What one unit of a job in period `t` is worth at these prices. */
export function worthOf(job: Job, prices: Float64Array, t: number): number {
  if (job === "supply") return prices[t];
  if (t === prices.length - 1) return 0;
  return job === "store" ? prices[t + 1] - prices[t] : prices[t] - prices[t + 1];
}

const kindsFor = (job: Job): ActivityKind[] =>
  ACTIVITY_KINDS.filter((kind) => ACTIVITIES[kind].job === job);
const KINDS_BY_JOB = { supply: kindsFor("supply"), store: kindsFor("store"), owe: kindsFor("owe") };
