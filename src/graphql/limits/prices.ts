import { Allocation } from "../../game/allocation.js";
import type { Coalition } from "../../game/coalition.js";
import { LIMITS } from "../../game/input/limits.js";
import type { Page } from "../common/page.js";
import type { GameRoot } from "../game/types.js";

/** The real sizes at one place in a query. Outside any game, they are `NO_SIZES`. */
export interface Sizes {
  readonly players: number;
  readonly periods: number;
  /** Of the largest coalition that this place can be about. */
  readonly members: number;
  /** The most characters that a name can have here. */
  readonly nameLength: number;
  /** Of the file that this place is about. */
  readonly characters: number;
}

export const NO_SIZES: Sizes = {
  players: 0,
  periods: 0,
  members: 0,
  nameLength: LIMITS.maxNameLength,
  characters: 0,
};

export const FIELD_PRICE = 10;
export const NUMBER_PRICE = 1;
/** For each character of a name or an alias, which an answer repeats as often as the field. */
export const CHARACTER_PRICE = 0.2;
/** For a field that can fail, as making an error takes as long as ten fields. */
export const RISK_PRICE = 100;

type Table<Value> = Readonly<Partial<Record<string, Value>>>;
type Measure = (sizes: Sizes) => number;

const players: Measure = (sizes) => sizes.players;
const periods: Measure = (sizes) => sizes.periods;
const members: Measure = (sizes) => sizes.members;

/** The most that a list can hold, where the game tells. Any other list is priced once it is known. */
export const LENGTHS: Table<Measure> = {
  "Game.players": players,
  "Game.periods": periods,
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

const pooling: Measure = (sizes) => sizes.periods * (1 + sizes.members / 100);
const planning: Measure = (sizes) => 20 * sizes.periods;
const ownPrices: Measure = (sizes) => sizes.periods / 20;
const outlay: Measure = (sizes) => planning(sizes) / Math.max(sizes.members, 1);
const wholeGame: Measure = (sizes) => (sizes.players * sizes.periods) / 20;
const onThread: Measure = (sizes) => 500 + wholeGame(sizes);
const ranking: Measure = (sizes) => sizes.players ** 2 / 500;
const cursor: Measure = (sizes) => sizes.players / 20;
const prose: Measure = () => 300;

/** What a field costs beyond `FIELD_PRICE`, in time, in memory or in text. */
export const EXTRAS: Table<Measure> = {
  "Scenario.description": prose,
  "ScenarioVersion.message": prose,
  "File.base64": (sizes) => sizes.characters / 25,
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
  "EssentialPlayer.beneficiaries": players,
  "Player.standaloneCost": ownPrices,
  "Share.saving": ownPrices,
  "Share.outlay": outlay,
  "Share.transfer": outlay,
};

const ofGame = ({ game }: GameRoot): Partial<Sizes> => ({
  players: game.playerCount,
  periods: game.periodCount,
  members: game.playerCount,
  nameLength: game.longestName(),
});

// Coalitions come by size, so the last is the largest.
function ofPage({ nodes }: Page<Coalition | Allocation>): Partial<Sizes> {
  const last = nodes.at(-1);
  return { members: (last instanceof Allocation ? last.coalition : last)?.members.length ?? 0 };
}

/** The fields whose result tells the sizes of what lies below it. */
export const REVEALS: Table<(result: never) => Partial<Sizes>> = {
  "Query.game": ofGame,
  "Scenario.game": ofGame,
  "ScenarioVersion.game": ofGame,
  "Game.whatIf": ofGame,
  "Game.coalition": (coalition: Coalition) => ({ members: coalition.members.length }),
  "Game.coalitions": ofPage,
  "Game.pmas": ofPage,
  "ScenarioVersion.export": (file: { base64: string }) => ({ characters: file.base64.length }),
};
