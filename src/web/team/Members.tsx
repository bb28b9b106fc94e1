import { Plus } from "lucide-react";
import { type ComponentProps, type ReactNode, useState } from "react";
import { useApiMutation } from "../api/hooks";
import { refreshWithViewer } from "../api/queryClient";
import {
  RemoveMemberDocument,
  type Role,
  SetMemberDocument,
  type TeamFragment,
} from "../generated/operations";
import { Card } from "../ui/Card";
import { type Closable, Dialog } from "../ui/Dialog";
import { ErrorNotice } from "../ui/ErrorNotice";
import { Table } from "../ui/Table";

const ROLES: Readonly<Record<Role, string>> = {
  VIEWER: "Viewer",
  EDITOR: "Editor",
  OWNER: "Owner",
};

export function Members({
  team,
  viewer,
}: Readonly<{ team: TeamFragment; viewer: string }>): ReactNode {
  const [dialog, setDialog] = useState<ReactNode>();
  const close = (): void => setDialog(undefined);
  const setMember = useApiMutation(SetMemberDocument);
  const isOwner = team.viewerRole === "OWNER";
  const rows = team.members.map(({ user, role }) => ({ user: user.name, role }));
  return (
    <Card
      title={team.name}
      hint="Viewers read. Editors also change scenarios and record agreements. Owners also delete, withdraw and manage members."
      actions={
        isOwner && (
          <button onClick={() => setDialog(<AddDialog team={team.name} onClose={close} />)}>
            <Plus /> Add a member
          </button>
        )
      }
    >
      <ErrorNotice error={setMember.error} />
      <Table
        label={`Members of ${team.name}`}
        rows={rows}
        columns={[
          { heading: "Member", cell: ({ user }) => user },
          {
            heading: "Role",
            cell: ({ user, role }) =>
              isOwner ? (
                <RoleSelect
                  aria-label={`Role of ${user}`}
                  value={role}
                  onChange={({ target }) =>
                    setMember.mutate({ team: team.name, user, role: target.value as Role })
                  }
                />
              ) : (
                ROLES[role]
              ),
          },
          {
            heading: "",
            isNumeric: true,
            cell: ({ user }) =>
              (isOwner || user === viewer) && (
                <button
                  className="link"
                  aria-label={user === viewer ? `Leave ${team.name}` : `Remove ${user}`}
                  onClick={() =>
                    setDialog(<RemoveDialog team={team.name} user={user} onClose={close} />)
                  }
                >
                  {user === viewer ? "Leave" : "Remove"}
                </button>
              ),
          },
        ]}
      />
      {dialog}
    </Card>
  );
}

function RoleSelect(props: ComponentProps<"select">): ReactNode {
  return (
    <select {...props}>
      {Object.entries(ROLES).map(([role, name]) => (
        <option key={role} value={role}>
          {name}
        </option>
      ))}
    </select>
  );
}

function AddDialog({ team, onClose }: Closable & { readonly team: string }): ReactNode {
  const add = useApiMutation(SetMemberDocument, onClose);
  return (
    <Dialog
      title={`Add a member to ${team}`}
      action="Add"
      isPending={add.isPending}
      onSubmit={(field) => add.mutate({ team, user: field("user"), role: field("role") as Role })}
      onClose={onClose}
    >
      <p>They need an account on this server first, from whoever runs it.</p>
      <label className="field">
        User name
        <input name="user" required autoComplete="off" />
      </label>
      <label className="field">
        Role
        <RoleSelect name="role" />
      </label>
      <ErrorNotice error={add.error} />
    </Dialog>
  );
}

function RemoveDialog({
  team,
  user,
  onClose,
}: Closable & Readonly<{ team: string; user: string }>): ReactNode {
  const remove = useApiMutation(RemoveMemberDocument, () => {
    onClose();
    void refreshWithViewer();
  });
  return (
    <Dialog
      title={`Take ${user} out of ${team}?`}
      action="Take out"
      isDestructive
      isPending={remove.isPending}
      onSubmit={() => remove.mutate({ team, user })}
      onClose={onClose}
    >
      <p>The team’s scenarios are then closed to {user}, until an owner adds them again.</p>
      <ErrorNotice error={remove.error} />
    </Dialog>
  );
}
