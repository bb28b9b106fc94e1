import { Arg, Ctx, Field, FieldResolver, Mutation, ObjectType, Resolver, Root } from "type-graphql";
import type { Role, Team } from "../../db/database.js";
import { Payload, payloadOf } from "../common/payloads.js";
import type { Context } from "../context.js";
import { Member, RoleEnum, TeamType } from "./types.js";

const TEAM = { description: "The team's name." };
const USER = { description: "The user's name." };

@ObjectType({ description: "The outcome of a change to a team." })
class TeamPayload extends Payload {
  @Field(() => TeamType, {
    nullable: true,
    description: "The team as it is now; null if the change was refused.",
  })
  team?: Team;
}

@Resolver(() => TeamType)
export class TeamResolver {
  @FieldResolver(() => [Member], { description: "By name." })
  members(@Root() team: Team, @Ctx() { directory }: Context): Promise<Member[]> {
    return directory.members(team.id);
  }

  @FieldResolver(() => RoleEnum, {
    nullable: true,
    description: "What the caller may do here; null just after leaving.",
  })
  async viewerRole(
    @Root() team: Team,
    @Ctx() { directory, caller }: Context,
  ): Promise<Role | undefined> {
    return (await directory.memberships(caller.id)).find(({ teamId }) => teamId === team.id)?.role;
  }

  @Mutation(() => TeamPayload, { description: "Creates a team, with the caller as its owner." })
  teamCreate(
    @Ctx() { directory }: Context,
    @Arg("name", () => String, TEAM) name: string,
  ): Promise<TeamPayload> {
    return payloadOf(async () => ({ team: await directory.createTeam(name) }));
  }

  @Mutation(() => TeamPayload, {
    description: "Adds a member, or changes one's role. For owners. A team always keeps an owner.",
  })
  teamSetMember(
    @Ctx() { directory }: Context,
    @Arg("team", () => String, TEAM) team: string,
    @Arg("user", () => String, USER) user: string,
    @Arg("role", () => RoleEnum, { description: "What they may do from now on." }) role: Role,
  ): Promise<TeamPayload> {
    return payloadOf(async () => ({ team: await directory.setMember(team, user, role) }));
  }

  @Mutation(() => TeamPayload, {
    description:
      "Takes a member out. For owners, and for anyone who wants to leave. A team always keeps an owner.",
  })
  teamRemoveMember(
    @Ctx() { directory }: Context,
    @Arg("team", () => String, TEAM) team: string,
    @Arg("user", () => String, USER) user: string,
  ): Promise<TeamPayload> {
    return payloadOf(async () => ({ team: await directory.removeMember(team, user) }));
  }
}
