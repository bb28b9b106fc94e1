import { GitFork, GitMerge, GitPullRequestArrow, RotateCcw, Tag, X } from "lucide-react";
import { type ReactNode, useState } from "react";
import { useScenario } from "../scenarioPage/context";
import { mayEdit, useEditableTeams } from "../shell/viewer";
import { Card } from "../ui/Card";
import { formatSize } from "../ui/format";
import {
  ForkDialog,
  PullDialog,
  PushDialog,
  RestoreDialog,
  TagDialog,
  UntagDialog,
} from "./dialogs";
import { ExportButtons } from "./ExportButtons";

export function VersionActions(): ReactNode {
  const { scenario, version, isEditable } = useScenario();
  const [open, setOpen] = useState<string>();
  const origin = scenario.forkedFrom?.scenario;
  const isLatest = version.number === scenario.latest.number;
  const actions = [
    { name: "Restore", Icon: RotateCcw, Dialog: RestoreDialog, isAllowed: isEditable && !isLatest },
    { name: "Tag", Icon: Tag, Dialog: TagDialog, isAllowed: isEditable },
    {
      name: "Untag",
      Icon: X,
      Dialog: UntagDialog,
      isAllowed: isEditable && version.tags.length > 0,
    },
    { name: "Fork", Icon: GitFork, Dialog: ForkDialog, isAllowed: useEditableTeams().length > 0 },
    {
      name: "Merge into the origin",
      Icon: GitMerge,
      Dialog: PushDialog,
      isAllowed: origin && mayEdit(origin.team) && !origin.archived,
    },
    {
      name: "Update from the origin",
      Icon: GitPullRequestArrow,
      Dialog: PullDialog,
      isAllowed: origin && isEditable,
    },
  ].filter((action) => action.isAllowed);
  const OpenDialog = actions.find((action) => action.name === open)?.Dialog;

  return (
    <Card
      title={`Version ${version.number}`}
      hint={formatSize(version.playerCount, version.periodCount)}
    >
      <div className="row">
        {actions.map(({ name, Icon }) => (
          <button key={name} onClick={() => setOpen(name)}>
            <Icon /> {name}
          </button>
        ))}
        <ExportButtons />
      </div>
      {OpenDialog && <OpenDialog onClose={() => setOpen(undefined)} />}
    </Card>
  );
}
