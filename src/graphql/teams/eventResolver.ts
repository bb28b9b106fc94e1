import {
  Arg,
  Args,
  ArgsType,
  Ctx,
  Field,
  FieldResolver,
  ID,
  Int,
  ObjectType,
  Resolver,
  Root,
  type SubscribeResolverData,
  Subscription,
} from "type-graphql";
import type { Agreement, Role, Scenario, ScenarioVersion, Team, User } from "../../db/database.js";
import { Refusal } from "../../errors/refusal.js";
import { quote } from "../../errors/wording.js";
import type { EventFilter, TeamEvent } from "../../teams/eventLog.js";
import { connectionOf, ScenarioPageArgs } from "../common/connections.js";
import { decode, encode, fromId, toId } from "../common/ids.js";
import { MAX_SCENARIO_PAGE_SIZE, Page, type PageRequest, readPageRequest } from "../common/page.js";
import { DateTimeScalar } from "../common/scalars.js";
import type { Context } from "../context.js";
import { AgreementType } from "../scenarios/agreementTypes.js";
import { ScenarioType, VersionType } from "../scenarios/types.js";
import { EventKindEnum, summarise } from "./eventKinds.js";
import { RoleEnum, TeamType, UserType } from "./types.js";

const ONE_SCENARIO = {
  nullable: true,
  description: "Only the events of this scenario, which may have been deleted.",
};

@ObjectType("Event", {
  description: "Something that was done in a team. It never changes, and outlives its scenario.",
})
class EventType {
  @Field(() => EventKindEnum, { description: "It decides which of the other fields have a value." })
  kind!: string;

  @Field(() => DateTimeScalar, { description: "When it happened." })
  createdAt!: Date;

  @Field(() => String, { nullable: true, description: "The scenario's name at the time." })
  scenarioName!: string | null;

  @Field(() => String, {
    nullable: true,
    description: "The scenario's name before it was renamed.",
  })
  previousName?: string;

  @Field(() => Int, {
    nullable: true,
    description: "The number of the version that was saved, tagged or agreed on.",
  })
  versionNumber?: number;

  @Field(() => String, {
    nullable: true,
    description: "The version's message, the agreement's note, or why it was withdrawn.",
  })
  message?: string;

  @Field(() => String, { nullable: true, description: "The tag that was set or removed." })
  tag?: string;

  @Field(() => String, { nullable: true, description: "The name of the user whose role changed." })
  member?: string;

  @Field(() => RoleEnum, { nullable: true, description: "That member's role from then on." })
  role?: Role;

  @Field(() => RoleEnum, {
    nullable: true,
    description: "That member's role until then; null for a new one.",
  })
  previousRole?: Role;
}

const EventConnection = connectionOf("Event", EventType);

@ArgsType()
class FollowArgs {
  @Field(() => String, {
    nullable: true,
    description: "The team's name. Needed only where the caller has several.",
  })
  team?: string | null;

  @Field(() => String, {
    nullable: true,
    description:
      "The cursor of the last event seen, or the team's eventCursor. By default, only new events come.",
  })
  after?: string | null;

  @Field(() => ID, ONE_SCENARIO)
  scenarioId?: string | null;
}

@Resolver(() => EventType)
export class EventResolver {
  @Subscription(() => EventType, {
    description:
      "A team's events, in order, each once. It waits through an outage of the database, and misses nothing.",
    subscribe: ({ args, context }: SubscribeResolverData<unknown, FollowArgs, Context>) =>
      follow(context, args),
  })
  events(@Root() event: TeamEvent, @Args(() => FollowArgs) _args: FollowArgs): TeamEvent {
    return event;
  }

  @FieldResolver(() => ID, {
    description: "Unique among all types. The node query does not take it.",
  })
  id(@Root() { teamId, number }: TeamEvent): string {
    return encode(`Event:${teamId}`, number);
  }

  @FieldResolver(() => String, { description: "Pass this as after to go on from this event." })
  cursor(@Root() { teamId, number }: TeamEvent): string {
    return encode(cursorKind(teamId), number);
  }

  @FieldResolver(() => String, {
    description: "What was done, in an English sentence that leaves out the actor.",
  })
  summary(@Root() event: TeamEvent): string {
    return summarise(event);
  }

  @FieldResolver(() => UserType, {
    nullable: true,
    description: "Who did it; null for whoever runs the server.",
  })
  actor(
    @Root() { actorId }: TeamEvent,
    @Ctx() { directory }: Context,
  ): Promise<User | null> | null {
    return actorId === null ? null : directory.user(actorId);
  }

  @FieldResolver(() => ID, {
    nullable: true,
    description: "The scenario's id, also after it is deleted.",
  })
  scenarioId(@Root() { scenarioId }: TeamEvent): string | null {
    return scenarioId === null ? null : toId("Scenario", scenarioId);
  }

  @FieldResolver(() => ScenarioType, {
    nullable: true,
    description: "The scenario as it is now; null once it is deleted.",
  })
  scenario(
    @Root() { scenarioId }: TeamEvent,
    @Ctx() { workspace }: Context,
  ): Promise<Scenario | null> | null {
    return scenarioId === null ? null : workspace.scenario(scenarioId);
  }

  @FieldResolver(() => VersionType, {
    nullable: true,
    description: "The version of versionNumber; null once it is deleted.",
  })
  version(
    @Root() event: TeamEvent,
    @Ctx() context: Context,
  ): Promise<ScenarioVersion | null> | null {
    return versionOf(context, event, event.versionNumber);
  }

  @FieldResolver(() => VersionType, {
    nullable: true,
    description:
      "The version that the tag was taken from. Select its id and tags, so that a cache drops the tag there.",
  })
  untaggedVersion(
    @Root() event: TeamEvent,
    @Ctx() context: Context,
  ): Promise<ScenarioVersion | null> | null {
    return versionOf(context, event, event.untaggedNumber);
  }

  @FieldResolver(() => AgreementType, {
    nullable: true,
    description: "The agreement as it is now; null once its scenario is deleted.",
  })
  agreement(
    @Root() { agreementId }: TeamEvent,
    @Ctx() { workspace }: Context,
  ): Promise<Agreement | null> | null {
    return agreementId === undefined ? null : workspace.agreement(agreementId);
  }
}

@Resolver(() => TeamType)
export class TeamEventsResolver {
  @FieldResolver(() => EventConnection, { description: "Who did what, newest first." })
  async events(
    @Root() team: Team,
    @Ctx() { events }: Context,
    @Args(() => ScenarioPageArgs) request: PageRequest,
    @Arg("scenarioId", () => ID, ONE_SCENARIO) scenarioId?: string | null,
  ): Promise<Page<TeamEvent>> {
    const kind = cursorKind(team.id);
    const after = readPageRequest(kind, request, MAX_SCENARIO_PAGE_SIZE);
    const filter = filterOf(team, scenarioId);
    const found = await events.before(
      filter,
      after === undefined ? after : Number(after),
      request.first + 1,
    );
    return new Page({
      kind,
      request,
      nodes: found.slice(0, request.first),
      hasNextPage: found.length > request.first,
      keyOf: (event) => event.number,
      count: () => events.count(filter),
    });
  }

  @FieldResolver(() => String, {
    description:
      "The end of the log. Read it before the data, and subscribe to events after it, to miss no change.",
  })
  async eventCursor(@Root() team: Team, @Ctx() { events }: Context): Promise<string> {
    return encode(cursorKind(team.id), await events.lastNumber(team.id));
  }
}

async function follow(
  { events, ended }: Context,
  { team: name, after, scenarioId }: FollowArgs,
): Promise<AsyncIterable<TeamEvent>> {
  const team = await events.team(name);
  const last = await events.lastNumber(team.id);
  const start = after == null ? last : decode(cursorKind(team.id), after, BigInt(last));
  if (start !== undefined) return events.follow(filterOf(team, scenarioId), Number(start), ended);
  const message = `${quote(after ?? "")} is not a cursor of this team's events. Read the data again, with the team's eventCursor.`;
  throw Refusal.of("INVALID_INPUT", message, ["after"]);
}

function cursorKind(teamId: number): string {
  return `event:${teamId}`;
}

function filterOf({ id }: Team, scenarioId?: string | null): EventFilter {
  return {
    teamId: id,
    scenarioId: scenarioId == null ? undefined : fromId("Scenario", scenarioId, ["scenarioId"]),
  };
}

function versionOf(
  { workspace }: Context,
  { scenarioId }: TeamEvent,
  number?: number,
): Promise<ScenarioVersion | null> | null {
  return scenarioId === null || number === undefined
    ? null
    : workspace.versionAt(scenarioId, number);
}
