import { MAX_NAME_LENGTH } from "../../helpers/names.js";
import { Page } from "../common/page.js";
import type { AllocationType, CoalitionType } from "../game/types.js";

/** The real sizes at one place in a query. Outside any game, they are `NO_SIZES`. */
export interface Sizes {
  readonly players: number;
  readonly periods: number;
  /** The size of the largest coalition that a field here can describe. */
  readonly members: number;
  /** Whether costs take a flow, which is about twenty times the work. */
  readonly hasScarcity: boolean;
  /** The most characters that a name can have here. */
  readonly nameLength: number;
  /** The length of the Base64 text, inside an exported file. */
  readonly characters: number;
}

export const NO_SIZES: Sizes = {
  players: 0,
  periods: 0,
  members: 0,
  hasScarcity: false,
  nameLength: MAX_NAME_LENGTH,
  characters: 0,
};

export const FIELD_WEIGHT = 10;
export const NUMBER_WEIGHT = 1;
/** The cost per character of a name or an alias, which a list repeats for every item. */
export const CHARACTER_WEIGHT = 0.2;
/** The extra cost of a field that can fail: building an error takes as long as ten fields. */
export const FALLIBLE_WEIGHT = 100;

type Table<Value> = Readonly<Partial<Record<string, Value>>>;
type Measure = (sizes: Sizes) => number;

const players: Measure = (sizes) => sizes.players;
const periods: Measure = (sizes) => sizes.periods;
const members: Measure = (sizes) => sizes.members;

/** Lists whose length follows from the game's size. Any other is charged once it has resolved. */
export const LIST_LENGTHS: Table<Measure> = {
  "Game.players": players,
  "Game.periods": periods,
  "Player.values": periods,
  "Player.demand": periods,
  "Player.productionCost": periods,
  "Player.holdingCost": periods,
  "Player.backlogCost": periods,
  "Coalition.players": members,
  "Coalition.unitPrices": periods,
  "Coalition.plan": periods,
  "Allocation.shares": members,
  "Core.ranges": players,
};

const withScarcity =
  (measure: Measure): Measure =>
  (sizes) =>
    sizes.hasScarcity ? measure(sizes) : 0;
const flow = withScarcity((sizes) => sizes.periods * sizes.members);
const pooling: Measure = (sizes) => sizes.periods * (1 + sizes.members / 100) + flow(sizes);
const planning: Measure = (sizes) => 20 * sizes.periods;
const ownPrices: Measure = (sizes) => sizes.periods / (sizes.hasScarcity ? 1 : 20);
const outlay: Measure = (sizes) => planning(sizes) / Math.max(sizes.members, 1);
const wholeGame: Measure = (sizes) => (sizes.players * sizes.periods) / 20;
const onThread: Measure = (sizes) => 500 + wholeGame(sizes);
const ranking: Measure = (sizes) => sizes.players ** 2 / 500;
const cursor: Measure = (sizes) => sizes.players / 20;
const prose: Measure = () => 300;
const ownQueries: Measure = () => 2000;

/** What a field costs beyond `FIELD_WEIGHT`, in time, in memory or in text. */
export const EXTRA_WEIGHTS: Table<Measure> = {
  "Scenario.description": prose,
  "ScenarioVersion.message": prose,
  "Agreement.note": prose,
  "Agreement.withdrawalReason": prose,
  "Event.message": prose,
  "Team.events": ownQueries,
  "Team.eventCursor": ownQueries,
  "EventConnection.totalCount": ownQueries,
  "Scenario.commitPreview": ownQueries,
  "Scenario.mergePreview": ownQueries,
  "ScenarioVersion.valueHistory": ownQueries,
  "File.base64": (sizes) => sizes.characters / 25,
  "Game.id": wholeGame,
  "Game.coalitions": ranking,
  "Game.pmas": ranking,
  "Game.allocation": onThread,
  "Game.shapleyEstimate": onThread,
  "Game.concavity": onThread,
  "Core.check": onThread,
  "Core.ranges": onThread,
  "Allocation.stability": onThread,
  "Allocation.total": pooling,
  "Allocation.shares": pooling,
  "Coalition.cost": pooling,
  "Coalition.savings": pooling,
  "Coalition.unitPrices": pooling,
  "Coalition.plan": (sizes) => pooling(sizes) + planning(sizes),
  "CoalitionEdge.cursor": cursor,
  "AllocationEdge.cursor": cursor,
  "PlanPeriod.activities": withScarcity(members),
  "Game.essentialPlayers": withScarcity(onThread),
  "Core.isSingleton": withScarcity(onThread),
  "EssentialPlayer.bestAllocation": withScarcity(onThread),
  "EssentialPlayer.beneficiaries": (sizes) => players(sizes) + flow(sizes),
  "Player.capacityCredit": withScarcity(periods),
  "Player.standaloneCost": ownPrices,
  "Share.saving": ownPrices,
  "Share.outlay": outlay,
  "Share.transfer": outlay,
};

/** The fields whose result sets the `Sizes` for everything selected below them. */
export const SIZING_FIELDS: ReadonlySet<string> = new Set([
  "Query.game",
  "Scenario.game",
  "ScenarioVersion.game",
  "ChangePreview.game",
  "Game.whatIf",
  "Game.coalition",
  "Game.coalitions",
  "Game.pmas",
  "ScenarioVersion.export",
  "Agreement.export",
]);

/** Reads the sizes from the result of one of the `SIZING_FIELDS`. */
export function sizesIn(result: unknown): Partial<Sizes> {
  // Coalitions come by size, so the last of a page is the largest.
  if (result instanceof Page) return sizesIn(result.nodes.at(-1) ?? {});
  const {
    game,
    allocation,
    coalition = allocation?.coalition,
    base64,
  }: Partial<AllocationType & CoalitionType & { base64: string }> = result ?? {};
  if (coalition) return { members: coalition.members.length };
  if (!game) return { characters: base64?.length ?? 0 };
  const { playerCount: players, periodCount: periods } = game;
  return {
    players,
    periods,
    members: players,
    hasScarcity: game.hasScarcity,
    nameLength: game.longestName(),
  };
}
