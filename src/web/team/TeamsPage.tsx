import { Plus } from "lucide-react";
import { type ReactNode, useState } from "react";
import { useApiMutation, useApiQuery } from "../api/hooks";
import { refreshWithViewer } from "../api/queryClient";
import { CreateTeamDocument, TeamsDocument } from "../generated/operations";
import { Card } from "../ui/Card";
import { type Closable, Dialog } from "../ui/Dialog";
import { ErrorNotice } from "../ui/ErrorNotice";
import { Loaded } from "../ui/Loaded";
import { EventLog } from "./EventLog";
import { Members } from "./Members";
import { Tokens } from "./Tokens";

export function TeamsPage(): ReactNode {
  const query = useApiQuery(TeamsDocument, {});
  const [isCreating, setCreating] = useState(false);
  return (
    <Loaded query={query}>
      {({ viewer }) => (
        <>
          <title>Teams · Costshare</title>
          <header className="row">
            <div className="grow">
              <h1>Teams</h1>
              <p className="muted">
                You are signed in as {viewer.name}. Only a team’s members see its scenarios.
              </p>
            </div>
            <button onClick={() => setCreating(true)}>
              <Plus /> New team
            </button>
          </header>
          {viewer.teams.map((team) => (
            <div key={team.id} className="halves">
              <Members team={team} viewer={viewer.name} />
              <Card title={`What happened in ${team.name}`}>
                <EventLog teamId={team.id} />
              </Card>
            </div>
          ))}
          <Tokens tokens={viewer.tokens} />
          {isCreating && <CreateTeamDialog onClose={() => setCreating(false)} />}
        </>
      )}
    </Loaded>
  );
}

function CreateTeamDialog({ onClose }: Closable): ReactNode {
  const create = useApiMutation(CreateTeamDocument, () => {
    onClose();
    void refreshWithViewer();
  });
  return (
    <Dialog
      title="New team"
      action="Create"
      isPending={create.isPending}
      onSubmit={(field) => create.mutate({ name: field("name") })}
      onClose={onClose}
    >
      <label className="field">
        Name
        <input name="name" required />
      </label>
      <ErrorNotice error={create.error} />
    </Dialog>
  );
}
