import { Ctx, FieldResolver, Query, Resolver, Root } from "type-graphql";
import type { Team, Token } from "../../db/database.js";
import type { Caller } from "../../teams/access.js";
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
