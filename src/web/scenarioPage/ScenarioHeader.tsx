import { ChevronLeft, Pencil } from "lucide-react";
import { type ReactNode, useState } from "react";
import { Link } from "wouter";
import { navigate } from "wouter/use-browser-location";
import { useApiMutation } from "../api/hooks";
import { RenameDocument } from "../generated/operations";
import { mayEdit } from "../shell/viewer";
import { type Closable, Dialog } from "../ui/Dialog";
import { ErrorNotice } from "../ui/ErrorNotice";
import { useScenario } from "./context";
import { VersionSelect } from "./VersionSelect";

export function ScenarioHeader(): ReactNode {
  const { scenario, version, route, urlWith } = useScenario();
  const tags = version.number === route.version ? version.tags : [];
  const [isRenaming, setRenaming] = useState(false);
  return (
    <header className="scenario-header">
      <div className="grow">
        <Link className="back" href="/">
          <ChevronLeft /> Scenarios
        </Link>
        <div className="title">
          <h1>{scenario.name}</h1>
          {mayEdit(scenario.team) && (
            <button
              className="quiet icon"
              title="Rename"
              aria-label="Rename the scenario"
              onClick={() => setRenaming(true)}
            >
              <Pencil />
            </button>
          )}
        </div>
        {scenario.description && <p className="muted">{scenario.description}</p>}
      </div>
      <div className="row">
        {tags.map((tag) => (
          <span key={tag} className="tag">
            {tag}
          </span>
        ))}
        <VersionSelect
          label="Version"
          value={route.version}
          onChange={(number) => navigate(urlWith({ version: number, from: undefined }))}
        />
      </div>
      {isRenaming && <RenameDialog onClose={() => setRenaming(false)} />}
    </header>
  );
}

function RenameDialog({ onClose }: Closable): ReactNode {
  const { id, name, description } = useScenario().scenario;
  const rename = useApiMutation(RenameDocument, onClose);
  return (
    <Dialog
      title="Rename the scenario"
      action="Save"
      isPending={rename.isPending}
      onSubmit={(field) =>
        rename.mutate({ id, name: field("name"), description: field("description") })
      }
      onClose={onClose}
    >
      <label className="field">
        Name
        <input name="name" required defaultValue={name} />
      </label>
      <label className="field">
        Description (optional)
        <textarea name="description" rows={3} defaultValue={description} />
      </label>
      <ErrorNotice error={rename.error} />
    </Dialog>
  );
}
