import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { hasCode, orNotFound } from "../api/ApiError";
import { immutableQuery } from "../api/hooks";
import {
  ActivitiesDocument,
  type ActivityFragment,
  type ActivityKind,
} from "../generated/operations";
import { useScenario } from "../scenarioPage/context";
import { Loaded } from "../ui/Loaded";
import { Notice } from "../ui/Notice";

/** What one firm does for the pool in one period. */
export interface Job extends ActivityFragment {
  readonly period: { readonly number: number; readonly label: string };
}

export const JOB_KINDS: Readonly<
  Record<ActivityKind, { readonly name: string; readonly capacity?: string }>
> = {
  PRODUCE: { name: "Makes", capacity: "Production" },
  PURCHASE: { name: "Buys" },
  RECEIVE: { name: "Brings stock" },
  STORE: { name: "Stores", capacity: "Storage" },
  OWE: { name: "Owes", capacity: "Backlog" },
};

/** Whether the job uses a capacity in full that is worth something to the pool. */
export const binds = ({ kind, unitCredit }: Job): boolean =>
  JOB_KINDS[kind].capacity !== undefined && unitCredit !== "0";

interface LoadedJobsProps {
  /** By default the open one. */
  readonly version?: number;
  readonly children: (jobs: Job[]) => ReactNode;
}

/** Loads the jobs of a version's joint plan, in time order. */
export function LoadedJobs({ version, children }: LoadedJobsProps): ReactNode {
  const { versionKey } = useScenario();
  const query = useQuery(
    immutableQuery(
      ActivitiesDocument,
      { ...versionKey, version: version ?? versionKey.version },
      ({ scenario }) =>
        orNotFound(scenario?.version?.game).grandCoalition.plan.flatMap(({ period, activities }) =>
          activities.map((activity) => ({ ...activity, period })),
        ),
    ),
  );
  if (!hasCode(query.error, "LIMIT_EXCEEDED")) return <Loaded query={query}>{children}</Loaded>;
  return (
    <Notice tone="info" title="This plan is too large to list here.">
      The workbook that History exports has each firm’s part.
    </Notice>
  );
}
