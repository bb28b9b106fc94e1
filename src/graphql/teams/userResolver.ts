import {
  Arg,
  Ctx,
  Field,
  FieldResolver,
  ID,
  Mutation,
  ObjectType,
  Query,
  Resolver,
  Root,
} from "type-graphql";
import type { Team, Token } from "../../db/database.js";
import type { Caller } from "../../teams/access.js";
import { fromId, toId } from "../common/ids.js";
import { DeletePayload, Payload, payloadOf } from "../common/payloads.js";
import { DateTimeScalar } from "../common/scalars.js";
import type { Context } from "../context.js";
import { TeamType, TokenType, UserType } from "./types.js";

@Resolver(() => UserType)
export class UserResolver {
  @Query(() => UserType, { description: "The caller. With logins off, that is the user local." })
  viewer(@Ctx() { caller }: Context): Caller {
    return caller;
  }

  @FieldResolver(() => [TeamType], { description: "The teams shared with the caller, by name." })
  async teams(@Root() user: Caller, @Ctx() { directory }: Context): Promise<Team[]> {
    return (await directory.memberships(user.id)).map((membership) => membership.team);
  }

  @FieldResolver(() => [TokenType], { description: "The caller's own; empty for anyone else." })
  tokens(@Root() user: Caller, @Ctx() { directory }: Context): Promise<Token[]> {
    return directory.tokens(user.id);
  }
}

@ObjectType({ description: "The outcome of creating a token." })
class TokenPayload extends Payload {
  @Field(() => TokenType, { nullable: true, description: "Null if it was refused." })
  token?: Token;

  @Field(() => String, {
    nullable: true,
    description: "What to send after Authorization: Bearer. Shown this once.",
  })
  secret?: string;
}

@Resolver(() => TokenType)
export class TokenResolver {
  @FieldResolver(() => ID, { description: "For tokenRevoke." })
  id(@Root() token: Token): string {
    return toId("Token", token.id);
  }

  @Mutation(() => TokenPayload, { description: "Issues a token that acts as the caller." })
  tokenCreate(
    @Ctx() { directory, caller }: Context,
    @Arg("label", () => String, { description: "What it is for." }) label: string,
    @Arg("expiresAt", () => DateTimeScalar, {
      nullable: true,
      description: "When it stops working; by default never, or as late as the server allows.",
    })
    expiresAt?: Date | null,
  ): Promise<TokenPayload> {
    return payloadOf(() => directory.issueToken(caller, label, expiresAt));
  }

  @Mutation(() => DeletePayload, {
    description: "Makes one of the caller's tokens stop working, at once.",
  })
  tokenRevoke(
    @Ctx() { directory }: Context,
    @Arg("id", () => ID, { description: "The token's id." }) id: string,
  ): Promise<DeletePayload> {
    return payloadOf(async () => {
      await directory.revokeToken(fromId("Token", id, ["id"]));
      return { deletedId: id };
    });
  }
}
