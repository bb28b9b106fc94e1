import {
  keepPreviousData,
  useQuery,
  type UseQueryOptions,
  type UseQueryResult,
} from "@tanstack/react-query";
import type { DocumentNode } from "graphql";
import { useState } from "react";
import { orNotFound } from "../api/ApiError";
import { immutableQuery, type QuerySource } from "../api/hooks";
import {
  CommitReviewDocument,
  CommitSharesDocument,
  MergeReviewDocument,
  MergeSharesDocument,
  type ReviewFragment,
  type ScenarioCommitInput,
  type ScenarioSummaryFragment,
  type ShareChangesFragment,
} from "../generated/operations";
import { useScenario } from "../scenarioPage/context";

/** How the user has settled conflicts so far. */
type Resolution = Pick<ScenarioCommitInput, "choices" | "prefer">;

interface PreviewedShares {
  readonly diff: ShareChangesFragment | null;
}

export interface Review {
  /** While a new answer is on its way, it holds the last one, so that the conflicts stay in place. */
  readonly outcome: UseQueryResult<ReviewFragment>;
  readonly shares: UseQueryResult<PreviewedShares>;
  readonly source: QuerySource;
  readonly resolution: Resolution;
  readonly resolve: (resolution: Resolution) => void;
  /** Whether the server has said that it would accept the change, or that it would not. */
  readonly isReady: boolean;
  readonly isRefused: boolean;
}

interface Previewed<Preview> {
  readonly scenario: { readonly preview: Preview } | null;
}

/**
 * What a change would do to a scenario's latest version. The change is a commit, which must keep its
 * identity between renders, or the id of a version to merge in.
 */
export function useReview(
  target: ScenarioSummaryFragment,
  change: ScenarioCommitInput | string | undefined,
): Review {
  const { splitKey, rule } = useScenario();
  const { royaltyRate, decimals } = splitKey(rule);
  const latest = target.latest.number;

  // Choices hold only for the two sides that they were made for.
  const [made, setMade] = useState({ change, latest, resolution: {} });
  const resolution: Resolution =
    made.change === change && made.latest === latest ? made.resolution : {};

  const isMerge = typeof change === "string";
  const variables = isMerge
    ? { id: target.id, fromVersionId: change, ...resolution }
    : { id: target.id, input: { ...change, ...resolution } };

  function previewQuery<Preview>(document: DocumentNode, sent: object): UseQueryOptions<Preview> {
    const query = immutableQuery<Previewed<Preview>, object, Preview>(
      document,
      sent,
      ({ scenario }) => orNotFound(scenario).preview,
    );
    // A preview holds until the next version is saved. Its key can hold a whole file, so it is not kept.
    return { ...query, queryKey: [...query.queryKey, latest], gcTime: 0 };
  }

  const outcome = useQuery({
    ...previewQuery<ReviewFragment>(
      isMerge ? MergeReviewDocument : CommitReviewDocument,
      variables,
    ),
    enabled: change !== undefined,
    placeholderData: keepPreviousData,
  });
  const problems = outcome.isPlaceholderData ? undefined : outcome.data?.userErrors;
  const isReady = problems?.length === 0;

  // The shares have a query of their own, because a rule can run out of time.
  const source = {
    document: isMerge ? MergeSharesDocument : CommitSharesDocument,
    variables: { ...variables, rule, royaltyRate, decimals },
  };
  const shares = useQuery({
    ...previewQuery<PreviewedShares>(source.document, source.variables),
    enabled: isReady,
  });

  return {
    outcome,
    shares,
    source,
    resolution,
    resolve: (next) => setMade({ change, latest, resolution: next }),
    isReady,
    isRefused: problems !== undefined && !isReady,
  };
}
