import { lazy } from "../helpers/lazy.js";
import { Decimal } from "../numbers/decimal.js";
import { NameIndex } from "../situation/nameIndex.js";
import type { Situation } from "../situation/situation.js";
import { type Allocation, owenPoint } from "./allocation.js";
import type { Coalition } from "./coalition.js";
import type { EssentialPlayer } from "./essentialPlayer.js";
import type { OnProgress } from "./progress.js";
import {
  type EssentialFacts,
  findScarceEssentials,
  scarceEssentialPlayer,
} from "./scarce/essentialPlayers.js";
import { ScarceCoalition } from "./scarce/scarceCoalition.js";
import { findEssentialPlayers } from "./unlimited/essentialPlayers.js";
import { UnlimitedCoalition } from "./unlimited/unlimitedCoalition.js";

/**
 * The production-inventory game of a situation. Computes nothing until asked, and remembers what
 * concerns all the players. Players and periods are given by position.
 */
export class Game {
  readonly playerCount: number;
  readonly periodCount: number;
  /** Whether there are receipts, or a capacity between 0 and infinity. Plans then take a flow to find. */
  readonly hasScarcity: boolean;
  readonly grandCoalition: Coalition;
  readonly owenPoint: Allocation;
  private readonly standaloneCosts = new Map<number, Decimal>();
  private essentials?: ReadonlyMap<number, EssentialPlayer>;

  constructor(readonly situation: Situation) {
    const { productionCapacity, storageCapacity, backlogCapacity, receipts } = situation;
    this.playerCount = situation.players.length;
    this.periodCount = situation.periods.length;
    this.hasScarcity = [productionCapacity, storageCapacity, backlogCapacity, receipts].some(
      (limits) => limits?.some((limit) => limit > 0 && limit < Infinity),
    );
    this.grandCoalition = this.newCoalition([...situation.players.keys()]);
    this.owenPoint = owenPoint(this.grandCoalition);
  }

  readonly playerIndex: () => NameIndex = lazy(
    () => new NameIndex("player", this.situation.players),
  );

  /** In characters, among the names of players and the labels of periods. */
  readonly longestName: () => number = lazy(() =>
    Math.max(...[...this.situation.players, ...this.situation.periods].map((name) => name.length)),
  );

  get knowsEssentialPlayers(): boolean {
    return this.essentials !== undefined;
  }

  /** `members` are distinct and ascending. */
  coalition(members: readonly number[]): Coalition {
    return members.length === this.playerCount ? this.grandCoalition : this.newCoalition(members);
  }

  standaloneCost(player: number): Decimal {
    return this.grandCoalition.standaloneCostOf(player);
  }

  /** By player, in player order. If there are none, the core is the Owen point alone. */
  essentialPlayers(onProgress?: OnProgress): ReadonlyMap<number, EssentialPlayer> {
    const everyone = this.grandCoalition;
    if (this.essentials) return this.essentials;
    if (everyone instanceof UnlimitedCoalition) {
      return this.remember(findEssentialPlayers(everyone));
    }
    return this.adoptEssentialPlayers(findScarceEssentials(everyone, onProgress));
  }

  /** Takes over what another thread has found, for a game with scarcity. */
  adoptEssentialPlayers(found: readonly EssentialFacts[]): ReadonlyMap<number, EssentialPlayer> {
    return this.remember(found.map((facts) => scarceEssentialPlayer(this.grandCoalition, facts)));
  }

  /** What the total rises by when the player joins the rest. It pays at least this in the core. */
  marginalCost(player: number): Decimal {
    const savingsForOthers =
      this.essentialPlayers().get(player)?.savingsForOthers() ?? Decimal.ZERO;
    return this.owenPoint.amounts()[player].minus(savingsForOthers);
  }

  private remember(essentials: readonly EssentialPlayer[]): ReadonlyMap<number, EssentialPlayer> {
    return (this.essentials = new Map(
      essentials.map((essential) => [essential.player, essential]),
    ));
  }

  private newCoalition(members: readonly number[]): Coalition {
    const Kind = this.hasScarcity ? ScarceCoalition : UnlimitedCoalition;
    return new Kind(this.situation, members, this.standaloneCosts);
  }
}
