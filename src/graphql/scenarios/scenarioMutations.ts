import { Arg, Ctx, ID, Mutation, Resolver } from "type-graphql";
import {
  createScenario,
  deleteScenario,
  forkScenario,
  updateScenario,
} from "../../scenarios/lifecycle.js";
import { fromId } from "../common/ids.js";
import { DeletePayload, payloadOf } from "../common/payloads.js";
import type { Context } from "../context.js";
import { chargeForVersions, readContent } from "../game/gameSources.js";
import { SCENARIO_ID, ScenarioCreateInput } from "./inputs.js";
import { ScenarioPayload, scenarioPayload } from "./scenarioPayload.js";

@Resolver()
export class ScenarioMutations {
  @Mutation(() => ScenarioPayload, {
    description: "Saves a situation as version 1 of a new scenario. For editors.",
  })
  scenarioCreate(
    @Ctx() context: Context,
    @Arg("input", () => ScenarioCreateInput, { description: "Its name and content." })
    input: ScenarioCreateInput,
  ): Promise<ScenarioPayload> {
    return scenarioPayload(() =>
      createScenario(context.workspace, input, () => readContent(context, input)),
    );
  }

  @Mutation(() => ScenarioPayload, {
    description: "Copies a version into a new scenario, which can later be merged back.",
  })
  scenarioFork(
    @Ctx() context: Context,
    @Arg("versionId", () => ID, { description: "The id of the version to start from." })
    versionId: string,
    @Arg("name", () => String, { description: "The fork's name." }) name: string,
    @Arg("team", () => String, {
      nullable: true,
      description: "A team in which the caller is an editor; by default the origin's.",
    })
    team?: string | null,
  ): Promise<ScenarioPayload> {
    return scenarioPayload(async () => {
      const key = fromId("ScenarioVersion", versionId, ["versionId"]);
      await chargeForVersions(context, await context.workspace.version(key));
      return forkScenario(context.workspace, key, name, team);
    });
  }

  @Mutation(() => ScenarioPayload, {
    description: "Changes what is given, and saves no version. For editors.",
  })
  scenarioUpdate(
    @Ctx() { workspace }: Context,
    @Arg("id", () => ID, SCENARIO_ID) id: string,
    @Arg("name", () => String, { nullable: true, description: "A new name." }) name?: string | null,
    @Arg("description", () => String, {
      nullable: true,
      description: 'A new description; "" for none.',
    })
    description?: string | null,
    @Arg("archived", () => Boolean, {
      nullable: true,
      description: "True to archive it, false to reopen it.",
    })
    archived?: boolean | null,
  ): Promise<ScenarioPayload> {
    return scenarioPayload(() =>
      updateScenario(workspace, fromId("Scenario", id, ["id"]), { name, description, archived }),
    );
  }

  @Mutation(() => DeletePayload, {
    description:
      "Deletes a scenario for good, with all its versions. Its forks and its events stay. For owners, and only if no agreement on it stands.",
  })
  scenarioDelete(
    @Ctx() { workspace }: Context,
    @Arg("id", () => ID, SCENARIO_ID) id: string,
  ): Promise<DeletePayload> {
    return payloadOf(async () => {
      await deleteScenario(workspace, fromId("Scenario", id, ["id"]));
      return { deletedId: id };
    });
  }
}
