import type { ReactNode } from "react";
import { orNotFound } from "../api/ApiError";
import { useApiMutation } from "../api/hooks";
import {
  ForkDocument,
  MergeDocument,
  RestoreDocument,
  type SavedFragment,
  TagDocument,
  UntagDocument,
} from "../generated/operations";
import { ChangeReview } from "../review/ChangeReview";
import { useReview } from "../review/useReview";
import { useScenario } from "../scenarioPage/context";
import { goToSaved } from "../scenarioPage/route";
import { TeamField } from "../shell/TeamField";
import { type Closable, Dialog } from "../ui/Dialog";
import { ErrorNotice } from "../ui/ErrorNotice";

function useShowInHistory(onClose: () => void): (saved: SavedFragment) => void {
  const { route } = useScenario();
  return (saved) => {
    onClose();
    goToSaved(saved, route);
  };
}

export function RestoreDialog({ onClose }: Closable): ReactNode {
  const { versionKey, scenario } = useScenario();
  const restore = useApiMutation(RestoreDocument, useShowInHistory(onClose));
  const baseVersion = scenario.latest.number;
  return (
    <Dialog
      title={`Restore version ${versionKey.version}?`}
      action="Restore"
      isPending={restore.isPending}
      onSubmit={() => restore.mutate({ ...versionKey, baseVersion })}
      onClose={onClose}
    >
      <p>
        Its numbers are saved again as version {baseVersion + 1}. The versions in between stay in
        the history.
      </p>
      <ErrorNotice error={restore.error} />
    </Dialog>
  );
}

export function TagDialog({ onClose }: Closable): ReactNode {
  const { versionKey } = useScenario();
  const tag = useApiMutation(TagDocument, onClose);
  return (
    <Dialog
      title={`Tag version ${versionKey.version}`}
      action="Tag"
      isPending={tag.isPending}
      onSubmit={(field) => tag.mutate({ ...versionKey, tag: field("tag") })}
      onClose={onClose}
    >
      <p>A tag, such as “approved”, names one version. If another version has it, it moves here.</p>
      <label className="field">
        Tag
        <input name="tag" required />
      </label>
      <ErrorNotice error={tag.error} />
    </Dialog>
  );
}

export function UntagDialog({ onClose }: Closable): ReactNode {
  const { scenario, version } = useScenario();
  const untag = useApiMutation(UntagDocument, onClose);
  return (
    <Dialog
      title={`Take a tag off version ${version.number}`}
      action="Untag"
      isPending={untag.isPending}
      onSubmit={(field) => untag.mutate({ id: scenario.id, tag: field("tag") })}
      onClose={onClose}
    >
      <label className="field">
        Tag
        <select name="tag">
          {version.tags.map((tag) => (
            <option key={tag} value={tag}>
              {tag}
            </option>
          ))}
        </select>
      </label>
      <ErrorNotice error={untag.error} />
    </Dialog>
  );
}

export function ForkDialog({ onClose }: Closable): ReactNode {
  const { scenario, version } = useScenario();
  const fork = useApiMutation(ForkDocument, goToSaved);
  return (
    <Dialog
      title={`Fork version ${version.number}`}
      action="Fork"
      isPending={fork.isPending}
      onSubmit={(field) =>
        fork.mutate({ versionId: version.id, name: field("name"), team: field("team") })
      }
      onClose={onClose}
    >
      <p>
        A fork is a separate scenario in which to try things. You can merge it back from its
        history.
      </p>
      <label className="field">
        Name
        <input name="name" required defaultValue={`${scenario.name} (fork)`} />
      </label>
      <TeamField preferred={scenario.team.name} />
      <ErrorNotice error={fork.error} />
    </Dialog>
  );
}

export const PushDialog = (props: Closable): ReactNode => <MergeDialog {...props} into="origin" />;
export const PullDialog = (props: Closable): ReactNode => <MergeDialog {...props} into="fork" />;

function MergeDialog({
  into,
  onClose,
}: Closable & { readonly into: "origin" | "fork" }): ReactNode {
  const { scenario: fork, version } = useScenario();
  const origin = orNotFound(fork.forkedFrom).scenario;
  const [source, target, sides] =
    into === "origin"
      ? [version, origin, { TARGET: "The origin’s", SOURCE: "The fork’s" }]
      : [origin.latest, fork, { TARGET: "The fork’s", SOURCE: "The origin’s" }];
  const merge = useApiMutation(MergeDocument, useShowInHistory(onClose));
  const review = useReview(target, source.id);
  return (
    <Dialog
      title={`Merge into “${target.name}”?`}
      action="Merge"
      isPending={merge.isPending}
      isWide
      isReady={review.isReady}
      onSubmit={() =>
        merge.mutate({
          id: target.id,
          baseVersion: target.latest.number,
          fromVersionId: source.id,
          ...review.resolution,
        })
      }
      onClose={onClose}
    >
      <p>
        {sides.SOURCE} changes up to its version {source.number} are saved there as a new version,
        unless it has them all. Its own changes are kept.
      </p>
      <ChangeReview review={review} sides={sides} listsValues />
      <ErrorNotice error={merge.error} />
    </Dialog>
  );
}
