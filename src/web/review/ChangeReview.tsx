import type { ReactNode } from "react";
import { errorOf } from "../api/ApiError";
import { ErrorNotice } from "../ui/ErrorNotice";
import { Loaded } from "../ui/Loaded";
import { Warnings } from "../ui/Notice";
import { Conflicts, type Sides } from "./Conflicts";
import { DataChanges } from "./DataChanges";
import { ShareChanges } from "./ShareChanges";
import type { Review } from "./useReview";

interface ChangeReviewProps {
  readonly review: Review;
  readonly sides: Sides;
  /** For a change whose values the user has not just typed. */
  readonly listsValues?: boolean;
  /** Warnings that are on the screen already. */
  readonly knownWarnings?: readonly string[];
}

/** What a change would do, or what stands in its way. */
export function ChangeReview({
  review,
  sides,
  listsValues,
  knownWarnings,
}: ChangeReviewProps): ReactNode {
  return (
    <Loaded query={review.outcome}>
      {(outcome) => {
        const { conflicts, userErrors, warnings, diff } = outcome;
        return (
          <>
            {conflicts.length > 0 && <Conflicts review={review} outcome={outcome} sides={sides} />}
            <ErrorNotice
              error={errorOf(userErrors.filter(({ code }) => code !== "MERGE_CONFLICT"))}
            />
            <Warnings warnings={warnings.filter((warning) => !knownWarnings?.includes(warning))} />
            {diff && (
              <ShareChanges
                query={review.shares}
                advice="Preview with another rule, or save and compute it on the Overview."
              />
            )}
            {diff && listsValues && <DataChanges shape={diff} cells={diff.cells.nodes} />}
            {diff && listsValues && diff.cells.totalCount > diff.cells.nodes.length && (
              <p className="facts">
                These are the first {diff.cells.nodes.length.toLocaleString()} of{" "}
                {diff.cells.totalCount.toLocaleString()} changed values.
              </p>
            )}
          </>
        );
      }}
    </Loaded>
  );
}
