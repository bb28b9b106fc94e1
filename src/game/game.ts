import { lazy, lazyByKey } from "../helpers/lazy.js";
import { Decimal } from "../numbers/decimal.js";
import { NameIndex } from "../situation/nameIndex.js";
import { scaledRow, type Situation } from "../situation/situation.js";
import { type Allocation, owenPoint } from "./allocation.js";
import { Coalition } from "./coalition.js";
import { type EssentialPlayer, findEssentialPlayers } from "./essentialPlayers.js";
import { billOf } from "./money.js";
import { unitPrices } from "./unlimited/unitPrices.js";

/**
 * The production-inventory game of a situation. Computes nothing until asked, and remembers what
 * concerns all the players. Players and periods are given by position.
 */
export class Game {
  readonly playerCount: number;
  readonly periodCount: number;
  readonly grandCoalition: Coalition;
  readonly owenPoint: Allocation;

  constructor(readonly situation: Situation) {
    this.playerCount = situation.players.length;
    this.periodCount = situation.periods.length;
    this.grandCoalition = new Coalition(
      situation,
      [...situation.players.keys()],
      this.standaloneCost,
    );
    this.owenPoint = owenPoint(this.grandCoalition);
  }

  readonly playerIndex: () => NameIndex = lazy(
    () => new NameIndex("player", this.situation.players),
  );

  /** In characters, among the names of players and the labels of periods. */
  readonly longestName: () => number = lazy(() =>
    Math.max(...[...this.situation.players, ...this.situation.periods].map((name) => name.length)),
  );

  readonly standaloneCost: (player: number) => Decimal = lazyByKey((player) => {
    const { situation } = this;
    const prices = unitPrices(
      scaledRow(situation, "productionCost", player),
      scaledRow(situation, "holdingCost", player),
      scaledRow(situation, "backlogCost", player),
    );
    return billOf(situation, player, prices);
  });

  /** By player, in player order. The core is the Owen point alone exactly when there are none. */
  readonly essentialPlayers: () => ReadonlyMap<number, EssentialPlayer> = lazy(
    () =>
      new Map(
        findEssentialPlayers(this.grandCoalition).map((essential) => [essential.player, essential]),
      ),
  );

  /** `members` are distinct and ascending. */
  coalition(members: readonly number[]): Coalition {
    if (members.length === this.playerCount) return this.grandCoalition;
    return new Coalition(this.situation, members, this.standaloneCost);
  }

  /** What the total rises by when the player joins the rest, and the least that it pays in the core. */
  marginalCost(player: number): Decimal {
    const savingsForOthers =
      this.essentialPlayers().get(player)?.savingsForOthers() ?? Decimal.ZERO;
    return this.owenPoint.amounts()[player].minus(savingsForOthers);
  }
}
