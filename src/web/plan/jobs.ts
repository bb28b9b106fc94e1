import { useQuery, type UseQueryResult } from "@tanstack/react-query";
import { orNotFound } from "../api/ApiError";
import { immutableQuery } from "../api/hooks";
import {
  ActivitiesDocument,
  type ActivitiesQueryVariables,
  type ActivityFragment,
  type ActivityKind,
} from "../generated/operations";

/** What one firm does for the pool in one period. */
export interface Job extends ActivityFragment {
  readonly period: { readonly number: number; readonly label: string };
}

export const JOB_KINDS: Readonly<Record<ActivityKind, { readonly name: string }>> = {
  PRODUCE: { name: "Makes" },
  PURCHASE: { name: "Buys" },
  RECEIVE: { name: "Brings stock" },
  STORE: { name: "Stores" },
  OWE: { name: "Owes" },
};

/** The jobs of a version's joint plan, in time order. */
export function useJobs(versionKey: ActivitiesQueryVariables): UseQueryResult<Job[]> {
  return useQuery(
    immutableQuery(ActivitiesDocument, versionKey, ({ scenario }) =>
      orNotFound(scenario?.version?.game).grandCoalition.plan.flatMap(({ period, activities }) =>
        activities.map((activity) => ({ ...activity, period })),
      ),
    ),
  );
}
