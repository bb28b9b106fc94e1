// type-graphql's decorators need this before any of them runs.
import "reflect-metadata";
import type { GraphQLSchema } from "graphql";
import { buildSchemaSync, type PubSub } from "type-graphql";
import { CatalogResolver } from "./catalogResolver.js";
import { AllocationResolver } from "./game/allocationResolver.js";
import { CoalitionPagesResolver, CoalitionResolver } from "./game/coalitionResolver.js";
import { ConcavityResolver } from "./game/concavityResolver.js";
import { CoreResolver } from "./game/coreResolver.js";
import { EssentialPlayerResolver } from "./game/essentialPlayerResolver.js";
import { FileReadingResolver } from "./game/fileReadingResolver.js";
import { GameResolver } from "./game/gameResolver.js";
import { PlayerResolver } from "./game/playerResolver.js";
import { withCostMeter } from "./limits/meteredSchema.js";
import { resumable } from "./limits/resumableSchema.js";
import { GameIdResolver, ID_RESOLVERS, NodeResolver } from "./nodeResolver.js";
import { AgreementResolver, ScenarioAgreementsResolver } from "./scenarios/agreementResolver.js";
import { AnalysisResolver, VersionAnalysisResolver } from "./scenarios/analysisResolver.js";
import { ConflictResolver } from "./scenarios/conflictResolver.js";
import { DiffResolver, VersionDiffResolver } from "./scenarios/diffResolver.js";
import { AgreementExportResolver, ExportResolver } from "./scenarios/exportResolver.js";
import { HistoryMutations } from "./scenarios/historyMutations.js";
import { PreviewResolver } from "./scenarios/previewResolver.js";
import { ScenarioMutations } from "./scenarios/scenarioMutations.js";
import { ScenarioResolver } from "./scenarios/scenarioResolver.js";
import { ValueHistoryResolver } from "./scenarios/valueHistoryResolver.js";
import { VersionResolver } from "./scenarios/versionResolver.js";
import { EventResolver, TeamEventsResolver } from "./teams/eventResolver.js";
import { TeamResolver } from "./teams/teamResolver.js";
import { TokenResolver, UserResolver } from "./teams/userResolver.js";

const built = buildSchemaSync({
  resolvers: [
    GameResolver,
    FileReadingResolver,
    CoalitionPagesResolver,
    ConcavityResolver,
    PlayerResolver,
    CoalitionResolver,
    AllocationResolver,
    EssentialPlayerResolver,
    CoreResolver,
    ScenarioMutations,
    HistoryMutations,
    ScenarioResolver,
    VersionResolver,
    VersionDiffResolver,
    DiffResolver,
    PreviewResolver,
    ConflictResolver,
    ValueHistoryResolver,
    AgreementResolver,
    ScenarioAgreementsResolver,
    ExportResolver,
    AgreementExportResolver,
    AnalysisResolver,
    VersionAnalysisResolver,
    UserResolver,
    TeamResolver,
    EventResolver,
    TeamEventsResolver,
    TokenResolver,
    CatalogResolver,
    NodeResolver,
    GameIdResolver,
    ...ID_RESOLVERS,
  ],
  // Required, but never called: each subscription brings its own stream.
  pubSub: {} as PubSub,
  disableInferringDefaultValues: true,
  // Apollo validates the schema at start, and a test introspects it.
  skipCheck: true,
});

// type-graphql has no way to describe the root types.
Object.assign(built.getQueryType() ?? {}, {
  description: "Start from a saved scenario, or from a game that is not saved.",
});
Object.assign(built.getMutationType() ?? {}, {
  description: "Changes. Each is saved whole or not at all; select userErrors to learn which.",
});
Object.assign(built.getSubscriptionType() ?? {}, {
  description: "Live updates, over a WebSocket to /graphql in the graphql-ws protocol.",
});

export const schema: GraphQLSchema = withCostMeter(resumable(built));
