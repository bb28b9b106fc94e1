import { type ReactNode, useMemo } from "react";
import { useScenario } from "../scenarioPage/context";
import { Card } from "../ui/Card";
import { formatCount } from "../ui/format";
import { useSessionStorage } from "../ui/useSessionStorage";
import { CommitReview } from "./CommitReview";
import { countChanges, editsOf } from "./edits";
import { UnclearEntry } from "./UnclearEntry";
import { useCommit } from "./useCommit";
import { useDraft } from "./useDraft";

/** The draft's effect, and the form that saves it. */
export function Changes(): ReactNode {
  const { version, isEditable } = useScenario();
  const { draft, saved, change, forget } = useDraft();
  const [message, setMessage] = useSessionStorage(`message for ${version.id}`, "");
  const unclear = draft.entries.find((entry) => entry.value === undefined);
  const edits = useMemo(
    () => (unclear ? undefined : editsOf(draft, saved)),
    [unclear, draft, saved],
  );
  const commit = useCommit({ edits }, () => {
    forget();
    setMessage("");
  });

  return (
    <Card
      title={formatCount(countChanges(draft, saved), "unsaved change")}
      source={edits && commit.review.source}
      actions={
        <button className="quiet" onClick={() => change(saved)}>
          Discard
        </button>
      }
    >
      {isEditable && (
        <form
          className="row"
          onSubmit={(event) => {
            event.preventDefault();
            commit.save(message);
          }}
        >
          <input
            className="grow"
            aria-label="Message"
            placeholder="What did you change, and why?"
            value={message}
            onChange={(event) => setMessage(event.target.value)}
          />
          <button
            className="primary"
            disabled={!edits || commit.review.isRefused || commit.isPending}
          >
            {commit.isPending && <span className="spinner" />}
            {commit.action}
          </button>
        </form>
      )}
      {unclear ? <UnclearEntry entry={unclear} /> : <CommitReview commit={commit} />}
    </Card>
  );
}
