import { Field, ObjectType } from "type-graphql";
import type { Role, User } from "../../db/database.js";
import { describedEnum } from "../common/describedEnum.js";
import { NodeInterface } from "../common/nodeInterface.js";
import { DateTimeScalar } from "../common/scalars.js";

export const RoleEnum = describedEnum<Role>("Role", "What a member may do in a team.", {
  VIEWER: "Reads the team's scenarios, and starts analyses.",
  EDITOR: "Also creates and changes scenarios, and records agreements.",
  OWNER: "Also deletes scenarios, withdraws agreements and manages members.",
});

@ObjectType("User", {
  implements: NodeInterface,
  description: "A person or a program that can sign in.",
})
export class UserType {
  @Field(() => String, { description: "Unique, and never changes." })
  name!: string;
}

@ObjectType("Team", {
  implements: NodeInterface,
  description: "Users who share scenarios. Nobody else can see those.",
})
export class TeamType {
  @Field(() => String, { description: "Unique." })
  name!: string;
}

@ObjectType({ description: "A user's place in a team." })
export class Member {
  @Field(() => UserType, { description: "Who." })
  user!: User;

  @Field(() => RoleEnum, { description: "What they may do." })
  role!: Role;
}

@ObjectType("Token", {
  description: "A means to sign in. Its secret is shown only when it is created.",
})
export class TokenType {
  @Field(() => String, { description: "What it is for." })
  label!: string;

  @Field(() => DateTimeScalar, { description: "When it was issued." })
  createdAt!: Date;

  @Field(() => DateTimeScalar, {
    nullable: true,
    description: "When it stops working; null for never.",
  })
  expiresAt!: Date | null;
}
