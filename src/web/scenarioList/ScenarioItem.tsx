import { Archive, ArchiveRestore, Trash2 } from "lucide-react";
import { type ReactNode, useState } from "react";
import { Link } from "wouter";
import { useApiMutation } from "../api/hooks";
import {
  ArchiveDocument,
  DeleteDocument,
  type ScenarioItemFragment,
} from "../generated/operations";
import { scenarioUrl } from "../scenarioPage/route";
import { mayEdit, useViewer } from "../shell/viewer";
import { Dialog } from "../ui/Dialog";
import { ErrorNotice } from "../ui/ErrorNotice";
import { formatCount, formatTime } from "../ui/format";

export function ScenarioItem({ scenario }: { readonly scenario: ScenarioItemFragment }): ReactNode {
  const { id, name, description, archived, team, latest } = scenario;
  const [isDeleting, setDeleting] = useState(false);
  const archive = useApiMutation(ArchiveDocument);
  const deletion = useApiMutation(DeleteDocument);
  const archiveVerb = archived ? "Reopen" : "Archive";
  const facts = [
    useViewer().data?.teams.length !== 1 && team.name,
    formatCount(latest.playerCount, "firm"),
    formatCount(latest.periodCount, "period"),
    `Version ${latest.number}`,
    formatTime(scenario.updatedAt),
  ];

  return (
    <li>
      <div className="grow">
        <Link className="item-link" href={scenarioUrl({ id, version: latest.number })}>
          {name}
        </Link>
        {description && <p className="clamped">{description}</p>}
        <p className="facts">{facts.filter(Boolean).join(" · ")}</p>
        <ErrorNotice error={archive.error} />
      </div>
      {mayEdit(team) && (
        <button
          className="quiet icon"
          title={archiveVerb}
          aria-label={`${archiveVerb} ${name}`}
          onClick={() => archive.mutate({ id, archived: !archived })}
        >
          {archived ? <ArchiveRestore /> : <Archive />}
        </button>
      )}
      {team.viewerRole === "OWNER" && (
        <button
          className="quiet icon"
          title="Delete"
          aria-label={`Delete ${name}`}
          onClick={() => setDeleting(true)}
        >
          <Trash2 />
        </button>
      )}
      {isDeleting && (
        <Dialog
          title={`Delete “${name}”?`}
          action="Delete for good"
          isDestructive
          isPending={deletion.isPending}
          onSubmit={() => deletion.mutate({ id })}
          onClose={() => setDeleting(false)}
        >
          <p>
            This deletes the scenario and its {formatCount(latest.number, "version")}, and cannot be
            undone. Its forks stay whole.
          </p>
          <ErrorNotice error={deletion.error} />
        </Dialog>
      )}
    </li>
  );
}
