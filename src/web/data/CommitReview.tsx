import type { ComponentProps, ReactNode } from "react";
import { hasCode } from "../api/ApiError";
import { ChangeReview } from "../review/ChangeReview";
import { useScenario } from "../scenarioPage/context";
import { ErrorNotice } from "../ui/ErrorNotice";
import { Notice } from "../ui/Notice";
import type { Commit } from "./useCommit";

type CommitReviewProps = { readonly commit: Commit } & Omit<
  ComponentProps<typeof ChangeReview>,
  "review" | "sides"
>;

export function CommitReview({ commit, ...shown }: CommitReviewProps): ReactNode {
  const { scenario, version } = useScenario();
  const { review, isBehind, isPending, error } = commit;
  const isExplained =
    review.isRefused || hasCode(error, "VERSION_CONFLICT") || hasCode(error, "MERGE_CONFLICT");
  return (
    <>
      {!isExplained && <ErrorNotice error={error} />}
      {isBehind && !isPending && (
        <Notice tone="info" title="There is a newer version.">
          You changed version {version.number}, but the latest is {scenario.latest.number}. Saving
          merges your changes into it, as shown here.
        </Notice>
      )}
      <ChangeReview {...shown} review={review} sides={{ TARGET: "Theirs", SOURCE: "Mine" }} />
    </>
  );
}
