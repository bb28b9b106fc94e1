import { FieldResolver, Resolver, Root } from "type-graphql";
import type { Share } from "../../game/allocation.js";
import type { Game } from "../../game/game.js";
import type { Decimal } from "../../numbers/decimal.js";
import { DecimalScalar } from "../common/scalars.js";
import { type PlayerRoot, PlayerType, ShareType } from "./types.js";

export interface ShareRoot {
  readonly game: Game;
  readonly share: Share;
}

@Resolver(() => ShareType)
export class ShareResolver {
  @FieldResolver(() => PlayerType, { description: "Who pays." })
  player(@Root() { game, share }: ShareRoot): PlayerRoot {
    return { game, player: share.player };
  }

  @FieldResolver(() => DecimalScalar, {
    description: "What this player bears of the total. May be negative.",
  })
  amount(@Root() { share }: ShareRoot): Decimal {
    return share.amount;
  }

  @FieldResolver(() => DecimalScalar, { description: "Standalone cost, less amount." })
  saving(@Root() { share }: ShareRoot): Decimal {
    return share.saving();
  }

  @FieldResolver(() => DecimalScalar, {
    description: "What this player spends in carrying out the joint plan.",
  })
  outlay(@Root() { share }: ShareRoot): Decimal {
    return share.outlay();
  }

  @FieldResolver(() => DecimalScalar, {
    description: "Amount, less outlay: paid into the pool, or out of it when negative.",
  })
  transfer(@Root() { share }: ShareRoot): Decimal {
    return share.transfer();
  }

  @FieldResolver(() => DecimalScalar, {
    nullable: true,
    description: "The typical error of a sampled amount; otherwise null.",
  })
  standardError(@Root() { share }: ShareRoot): Decimal | null {
    return share.standardError;
  }
}
