import { Field, ID, Int, ObjectType } from "type-graphql";
import { type ErrorCode, type FileLocation, Refusal } from "../../errors/refusal.js";
import { describedEnum } from "./describedEnum.js";

const ErrorCodeEnum = describedEnum<ErrorCode>(
  "ErrorCode",
  "Why something was refused. A query field that fails carries one of these in extensions.code, " +
    "and a list shaped like userErrors in extensions.problems.",
  {
    INVALID_INPUT: "An argument is not acceptable. The message says which, and what would be.",
    NOT_FOUND: "It does not exist, or belongs to a team that the caller is not in.",
    NAME_TAKEN: "Something else already has that name.",
    VERSION_CONFLICT: "baseVersion is not the latest version.",
    MERGE_CONFLICT: "The two sides of a merge disagree. The payload's conflicts say where.",
    LIMIT_EXCEEDED: "The request is too large, or there are too many. The message names the limit.",
    UNAUTHENTICATED: "The server needs a valid token.",
    FORBIDDEN: "The caller's role in the team does not allow it.",
    TIME_LIMIT: "The computation took too long. The message says what can help.",
    UNAVAILABLE: "The server is too busy, or cannot reach its database. Try again shortly.",
  },
);

@ObjectType("FileLocation", {
  description: "A place in a file. Rows and columns count from 1, as a spreadsheet shows them.",
})
export class FileLocationType {
  @Field(() => String, { nullable: true, description: "The sheet's name, in a workbook." })
  sheet?: string;

  @Field(() => Int, { nullable: true, description: "Null if the problem is not in one row." })
  row?: number;

  @Field(() => Int, { nullable: true, description: "Null if the problem is not in one column." })
  column?: number;
}

@ObjectType({ description: "One reason why a request was refused." })
export class UserError {
  @Field(() => ErrorCodeEnum, { description: "The kind of problem, for programs." })
  code!: ErrorCode;

  @Field(() => String, {
    description: "Names the player, period and value, and what would be accepted.",
  })
  message!: string;

  @Field(() => [String], {
    description: "Where in the arguments, such as input, situation, players, 1, demand, 3.",
  })
  field!: string[];

  @Field(() => FileLocationType, {
    nullable: true,
    description: "Where in the file, if the input was one.",
  })
  location?: FileLocation;
}

@ObjectType({ description: "What every mutation's answer has." })
export abstract class Payload {
  @Field(() => [UserError], {
    description: "Why nothing was changed, up to 50 reasons. Empty on success.",
  })
  userErrors!: UserError[];
}

@ObjectType({ description: "The outcome of deleting something." })
export class DeletePayload extends Payload {
  @Field(() => ID, {
    nullable: true,
    description: "The id of what was deleted; null if nothing was.",
  })
  deletedId?: string;
}

/** Runs a mutation, and turns a refusal into `userErrors`. `refusal` is not in the schema. */
export async function payloadOf<Result extends object>(
  change: () => Promise<Result>,
): Promise<(Result | { refusal: Refusal }) & Payload> {
  try {
    return { ...(await change()), userErrors: [] };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { refusal: error, userErrors: error.userErrors };
  }
}
