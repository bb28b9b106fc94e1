import { Decimal } from "../numbers/decimal.js";
import type { Integers } from "../numbers/exactSums.js";
import type { Situation } from "../situation/situation.js";
import { ACTIVITIES, type ActivityKind, type Job, type Offer, offerOf, worthOf } from "./offers.js";

export type Sourcing = "PRODUCE" | "STOCK" | "BACKLOG";

/** One period of an optimal plan. Periods and players are given by position. */
export interface PlanPeriod {
  readonly period: number;
  readonly demand: Decimal;
  /** All that is made, bought or received. */
  readonly production: Decimal;
  readonly inventory: Decimal;
  readonly backlog: Decimal;
  readonly unitPrice: Decimal;
  readonly minUnitPrice: Decimal | null;
  // Where several periods or players share a job, these describe the largest part.
  readonly sourcing: Sourcing;
  readonly producedIn: number;
  readonly producer: number;
  readonly holder: number;
  readonly backlogger: number;
  readonly productionCost: Decimal;
  readonly holdingCost: Decimal;
  readonly backlogCost: Decimal;
  activities(): Activity[];
}

export interface Activity {
  readonly player: number;
  readonly kind: ActivityKind;
  readonly quantity: Decimal;
  readonly unitCost: Decimal;
  /** Null if there is no limit. */
  readonly capacity: Decimal | null;
  /** What the Owen point pays for each unit of the capacity. */
  readonly unitCredit: Decimal;
}

/** A plan in scaled whole numbers, plain enough to cross to another thread. */
export interface Schedule {
  /** Per period and job, the quantity, and the offer that does most of it, or else the cheapest. */
  readonly steps: readonly Record<Job, { readonly quantity: bigint; readonly main: Offer }>[];
  /** What each member spends, in member order. These add up to the coalition's cost. */
  readonly outlays: readonly bigint[];
}

/** The offers of a coalition's members that a plan could use, the cheapest first. */
export type OffersFor = (job: Job, t: number) => readonly Offer[];

/** Stock and backlog follow from what is supplied in each period, and each job goes to the cheapest offers. */
export function scheduleOf(
  situation: Situation,
  members: readonly number[],
  supply: readonly bigint[],
  demand: Integers,
  offersFor: OffersFor,
): Schedule {
  const outlays = new Map<number, bigint>();
  let surplus = 0n;
  const steps = supply.map((supplied, t) => {
    const assign = (usual: ActivityKind, quantity: bigint): { quantity: bigint; main: Offer } => {
      const offers = offersFor(ACTIVITIES[usual].job, t);
      let main = offers.at(0) ?? offerOf(situation, members[0], usual, t);
      let largest = 0n;
      for (const [offer, part] of fill(offers, quantity)) {
        outlays.set(offer.player, (outlays.get(offer.player) ?? 0n) + part * BigInt(offer.cost));
        if (part > largest) [main, largest] = [offer, part];
      }
      return { quantity, main };
    };
    surplus += supplied - BigInt(demand[t]);
    return {
      supply: assign("PRODUCE", supplied),
      store: assign("STORE", surplus > 0n ? surplus : 0n),
      owe: assign("OWE", surplus < 0n ? -surplus : 0n),
    };
  });
  return { steps, outlays: members.map((player) => outlays.get(player) ?? 0n) };
}

/** What a plan is made of. Each list has an entry per period, in scaled whole numbers. */
export interface PlanParts {
  readonly steps: Schedule["steps"];
  readonly demand: Integers;
  readonly prices: Float64Array;
  readonly floors: readonly (bigint | null)[];
  readonly sources: Int32Array;
}

export function describePlan(
  { costPlaces, demandPlaces }: Situation,
  { steps, demand, prices, floors, sources }: PlanParts,
  offersFor: OffersFor,
): PlanPeriod[] {
  const money = (units: number | bigint): Decimal => new Decimal(BigInt(units), costPlaces);
  const goods = (units: number | bigint): Decimal => new Decimal(BigInt(units), demandPlaces);
  const activitiesOf = (job: Job, t: number): Activity[] =>
    fill(offersFor(job, t), steps[t][job].quantity).map(
      ([{ player, kind, cost, capacity }, part]) => ({
        player,
        kind,
        quantity: goods(part),
        unitCost: money(cost),
        capacity: capacity < Infinity ? goods(capacity) : null,
        unitCredit: money(Math.max(0, worthOf(job, prices, t) - cost)),
      }),
    );

  return steps.map(({ supply, store, owe }, t) => {
    const [floor, source] = [floors[t], sources[t]];
    return {
      period: t,
      demand: goods(demand[t]),
      production: goods(supply.quantity),
      inventory: goods(store.quantity),
      backlog: goods(owe.quantity),
      unitPrice: money(prices[t]),
      minUnitPrice: floor === null ? null : money(floor),
      sourcing: source === t ? "PRODUCE" : source < t ? "STOCK" : "BACKLOG",
      producedIn: source,
      producer: supply.main.player,
      holder: store.main.player,
      backlogger: owe.main.player,
      productionCost: money(supply.main.cost),
      holdingCost: money(store.main.cost),
      backlogCost: money(owe.main.cost),
      activities: () =>
        (["supply", "store", "owe"] as const).flatMap((job) => activitiesOf(job, t)),
    };
  });
}

/** Spreads a quantity over offers, using each in full before the next. */
function fill(offers: readonly Offer[], quantity: bigint): [Offer, bigint][] {
  const parts: [Offer, bigint][] = [];
  for (let index = 0, left = quantity; left > 0n; index++) {
    const offer = offers[index];
    const part = left > offer.capacity ? BigInt(offer.capacity) : left;
    parts.push([offer, part]);
    left -= part;
  }
  return parts;
}
