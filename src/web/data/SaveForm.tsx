import type { ReactNode } from "react";
import { hasCode } from "../api/ApiError";
import { useApiMutation } from "../api/hooks";
import { CommitDocument, type EditsInput, type ScenarioCommitInput } from "../generated/operations";
import { useScenario } from "../scenarioPage/context";
import { MergeError } from "../scenarioPage/MergeError";
import { goToSaved } from "../scenarioPage/route";
import { Notice } from "../ui/Notice";
import { useSessionStorage } from "../ui/useSessionStorage";
import { useDraft } from "./draft";

interface SaveFormProps {
  readonly edits: EditsInput;
  readonly isReady: boolean;
}

export function SaveForm({ edits, isReady }: SaveFormProps): ReactNode {
  const { scenario, version, rule } = useScenario();
  const { discard } = useDraft();
  const [message, setMessage] = useSessionStorage(`message for ${version.id}`, "");
  const commit = useApiMutation(CommitDocument, (saved) => {
    discard();
    setMessage("");
    goToSaved(saved, { tab: "history", rule });
  });

  function save(merging?: Pick<ScenarioCommitInput, "merge" | "prefer">): void {
    commit.mutate({
      id: scenario.id,
      input: { baseVersion: version.number, edits, message, ...merging },
    });
  }

  return (
    <form
      onSubmit={(event) => {
        event.preventDefault();
        save();
      }}
    >
      <fieldset className="stack" disabled={!isReady || commit.isPending}>
        <div className="row">
          <input
            className="grow"
            aria-label="Message"
            placeholder="What did you change, and why?"
            value={message}
            onChange={(event) => setMessage(event.target.value)}
          />
          <button className="primary">
            {commit.isPending && <span className="spinner" />}
            Save as a new version
          </button>
        </div>
        {hasCode(commit.error, "VERSION_CONFLICT") ? (
          <Notice
            tone="warning"
            title="There is a newer version."
            actions={
              <button type="button" onClick={() => save({ merge: true })}>
                Merge and save
              </button>
            }
          >
            You changed version {version.number}, but the latest is {scenario.latest.number}. Your
            changes are still here, and can be merged with it.
          </Notice>
        ) : (
          <MergeError
            error={commit.error}
            sides={{ TARGET: "Theirs", SOURCE: "Mine" }}
            onPrefer={(prefer) => save({ merge: true, prefer })}
          />
        )}
      </fieldset>
    </form>
  );
}
