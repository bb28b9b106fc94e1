import type { ReactNode } from "react";
import { found } from "../api/ApiError";
import { useChange } from "../api/useChange";
import {
  ForkDocument,
  type HeadFragment,
  MergeDocument,
  type MergeSide,
  RestoreDocument,
  type SavedFragment,
  TagDocument,
} from "../generated/operations";
import { openSaved } from "../scenario/address";
import { useScenario } from "../scenario/context";
import { MergeFailure } from "../scenario/MergeFailure";
import { TeamField } from "../shell/TeamField";
import { Dialog } from "../ui/Dialog";
import { Failure } from "../ui/Failure";

interface Closable {
  readonly onClose: () => void;
}

function useShowInHistory(onClose: () => void): (saved: SavedFragment) => void {
  const { rule } = useScenario();
  return (saved) => {
    onClose();
    openSaved(saved, { tab: "history", rule });
  };
}

export function RestoreDialog({ onClose }: Closable): ReactNode {
  const { at, scenario } = useScenario();
  const restore = useChange(RestoreDocument, useShowInHistory(onClose));
  const baseVersion = scenario.latest.number;
  return (
    <Dialog
      title={`Restore version ${at.version}?`}
      action="Restore"
      isPending={restore.isPending}
      onSubmit={() => restore.mutate({ ...at, baseVersion })}
      onClose={onClose}
    >
      <p>
        Its numbers are saved again as version {baseVersion + 1}. The versions in between stay in
        the history.
      </p>
      <Failure error={restore.error} />
    </Dialog>
  );
}

export function TagDialog({ onClose }: Closable): ReactNode {
  const { at } = useScenario();
  const tag = useChange(TagDocument, onClose);
  return (
    <Dialog
      title={`Tag version ${at.version}`}
      action="Tag"
      isPending={tag.isPending}
      onSubmit={(field) => tag.mutate({ ...at, tag: field("tag") ?? "" })}
      onClose={onClose}
    >
      <p>A tag, such as “approved”, names one version. If another version has it, it moves here.</p>
      <label className="field">
        Tag
        <input name="tag" required />
      </label>
      <Failure error={tag.error} />
    </Dialog>
  );
}

export function ForkDialog({ onClose }: Closable): ReactNode {
  const { scenario, version } = useScenario();
  const fork = useChange(ForkDocument, openSaved);
  return (
    <Dialog
      title={`Fork version ${version.number}`}
      action="Fork"
      isPending={fork.isPending}
      onSubmit={(field) =>
        fork.mutate({ versionId: version.id, name: field("name") ?? "", team: field("team") })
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
      <Failure error={fork.error} />
    </Dialog>
  );
}

export function PushDialog({ onClose }: Closable): ReactNode {
  const { scenario, version } = useScenario();
  const sides = { TARGET: "The origin’s", SOURCE: "The fork’s" };
  return (
    <MergeDialog
      source={version}
      target={found(scenario.forkedFrom).scenario}
      sides={sides}
      onClose={onClose}
    />
  );
}

export function PullDialog({ onClose }: Closable): ReactNode {
  const { scenario } = useScenario();
  const sides = { TARGET: "The fork’s", SOURCE: "The origin’s" };
  return (
    <MergeDialog
      source={found(scenario.forkedFrom).scenario.latest}
      target={scenario}
      sides={sides}
      onClose={onClose}
    />
  );
}

interface MergeDialogProps extends Closable {
  readonly source: HeadFragment["latest"];
  readonly target: HeadFragment;
  readonly sides: Readonly<Record<MergeSide, string>>;
}

function MergeDialog({ source, target, sides, onClose }: MergeDialogProps): ReactNode {
  const merge = useChange(MergeDocument, useShowInHistory(onClose));
  const run = (prefer?: MergeSide): void =>
    merge.mutate({
      id: target.id,
      baseVersion: target.latest.number,
      fromVersionId: source.id,
      prefer,
    });
  return (
    <Dialog
      title={`Merge into “${target.name}”?`}
      action="Merge"
      isPending={merge.isPending}
      onSubmit={() => run()}
      onClose={onClose}
    >
      <p>
        {sides.SOURCE} changes up to its version {source.number} are saved there as a new version,
        unless it has them all. Its own changes are kept.
      </p>
      <MergeFailure error={merge.error} sides={sides} onPrefer={run} />
    </Dialog>
  );
}
