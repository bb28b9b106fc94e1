import { createContext, use } from "react";
import type {
  AllocationRule,
  GameSummaryFragment,
  ScenarioDetailsFragment,
  ScenarioQuery,
  VersionSummaryFragment,
} from "../generated/operations";
import { mayEdit } from "../shell/viewer";
import { placesFor } from "../ui/format";
import { type Catalog, catalogOf } from "./catalog";
import { type parseSearch, type RouteParams, scenarioUrl, type Tab } from "./route";

const DEFAULT_ROYALTY_RATE = "0.5";

interface VersionKey {
  readonly id: string;
  readonly version: number;
}

interface SplitKey extends VersionKey {
  readonly rule: AllocationRule;
  readonly royaltyRate?: string;
  readonly decimals: number;
}

interface ScenarioContextValue extends Catalog {
  readonly scenario: ScenarioDetailsFragment;
  readonly version: VersionSummaryFragment;
  readonly game: GameSummaryFragment;
  /** What the URL names. While its version loads, `version` and `game` are still the one before. */
  readonly route: RouteParams & VersionKey;
  readonly rule: AllocationRule;
  readonly royaltyRate: string;
  /** The rules that apply to this version. */
  readonly availableRules: readonly AllocationRule[];
  /** The decimal places of every amount, in every view. */
  readonly decimals: number;
  /** The variables `$id` and `$version`, which most queries take. */
  readonly versionKey: VersionKey;
  /** The variables of any query for a rule's amounts, so that they are the same to the cent everywhere. */
  readonly splitKey: (rule: AllocationRule) => SplitKey;
  /** Whether the user may save versions: they are an editor, and the scenario is not archived. */
  readonly isEditable: boolean;
  /** The current URL, with some parameters changed. It closes an open agreement, unless they name one. */
  readonly urlWith: (changes: Partial<RouteParams>) => string;
}

export const ScenarioContext = createContext<ScenarioContextValue | undefined>(undefined);

export const useScenario = (): ScenarioContextValue => use(ScenarioContext) as ScenarioContextValue;

/** Undefined if there is no such scenario or version. */
export function contextOf(
  data: ScenarioQuery,
  search: ReturnType<typeof parseSearch> & { readonly tab: Tab },
): ScenarioContextValue | undefined {
  const { scenario } = data;
  if (!scenario?.version?.game) return undefined;
  const [version, game] = [scenario.version, scenario.version.game];
  const catalog = catalogOf(data);
  const allRules = data.allocationRules.map((info) => info.rule);
  const rule = allRules.find((each) => each === search.rule) ?? "OWEN";
  const royaltyRate = search.rate ?? DEFAULT_ROYALTY_RATE;
  const decimals = placesFor(game.grandCoalition.cost);
  const versionKey = { id: scenario.id, version: version.number };
  const route = { ...search, id: scenario.id, version: search.version ?? version.number, rule };
  return {
    ...catalog,
    scenario,
    version,
    game,
    route,
    rule,
    royaltyRate,
    availableRules: allRules.filter((each) =>
      game.unavailableRules.every((info) => info.rule !== each),
    ),
    decimals,
    versionKey,
    splitKey: (by) => ({
      ...versionKey,
      rule: by,
      royaltyRate: catalog.rules[by].takesRoyaltyRate ? royaltyRate : undefined,
      decimals,
    }),
    isEditable: mayEdit(scenario.team) && !scenario.archived,
    urlWith: (changes) =>
      scenarioUrl({ ...route, agreement: undefined, firm: undefined, ...changes }),
  };
}
