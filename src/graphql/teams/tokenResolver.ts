import {
  Arg,
  Ctx,
  Field,
  FieldResolver,
  ID,
  Mutation,
  ObjectType,
  Resolver,
  Root,
} from "type-graphql";
import type { Token } from "../../db/database.js";
import { fromId, toId } from "../common/ids.js";
import { DeletePayload, Payload, payloadOf } from "../common/payloads.js";
import { DateTimeScalar } from "../common/scalars.js";
import type { Context } from "../context.js";
import { TokenType } from "./types.js";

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
    @Ctx() { directory }: Context,
    @Arg("label", () => String, { description: "What it is for." }) label: string,
    @Arg("expiresAt", () => DateTimeScalar, {
      nullable: true,
      description: "When it stops working; by default never.",
    })
    expiresAt?: Date | null,
  ): Promise<TokenPayload> {
    return payloadOf(() => directory.issueToken(label, expiresAt));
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
