import { Plus } from "lucide-react";
import { type ReactNode, useState } from "react";
import { useApiMutation } from "../api/hooks";
import {
  CreateTokenDocument,
  RevokeTokenDocument,
  type TokenFragment,
} from "../generated/operations";
import { Card } from "../ui/Card";
import { type Closable, Dialog, type Field } from "../ui/Dialog";
import { ErrorNotice } from "../ui/ErrorNotice";
import { formatTime } from "../ui/format";
import { Table } from "../ui/Table";

export function Tokens({ tokens }: { readonly tokens: readonly TokenFragment[] }): ReactNode {
  const [dialog, setDialog] = useState<ReactNode>();
  const close = (): void => setDialog(undefined);
  return (
    <Card
      title="Your tokens"
      hint="A token signs in a browser or a program, and can do all that you can."
      actions={
        <button onClick={() => setDialog(<CreateDialog onClose={close} />)}>
          <Plus /> New token
        </button>
      }
    >
      {tokens.length > 0 && (
        <Table
          label="Tokens"
          rows={tokens}
          columns={[
            { heading: "Label", cell: (token) => token.label },
            { heading: "Issued", cell: (token) => formatTime(token.createdAt) },
            {
              heading: "Expires",
              cell: (token) => (token.expiresAt ? formatTime(token.expiresAt) : "Never"),
            },
            {
              heading: "",
              isNumeric: true,
              cell: (token) => (
                <button
                  className="link"
                  aria-label={`Revoke ${token.label}`}
                  onClick={() => setDialog(<RevokeDialog token={token} onClose={close} />)}
                >
                  Revoke
                </button>
              ),
            },
          ]}
        />
      )}
      {dialog}
    </Card>
  );
}

function CreateDialog({ onClose }: Closable): ReactNode {
  const create = useApiMutation(CreateTokenDocument);
  const secret = create.data?.secret;
  function submit(field: Field): void {
    const lastDay = field("lastDay");
    create.mutate({
      label: field("label"),
      expiresAt: lastDay ? new Date(`${lastDay}T23:59:59`).toISOString() : null,
    });
  }
  if (secret) {
    return (
      <Dialog title="Your new token" onClose={onClose}>
        <p>Copy it now. It is shown only this once.</p>
        <input
          aria-label="Secret"
          readOnly
          autoFocus
          value={secret}
          onFocus={({ target }) => target.select()}
        />
      </Dialog>
    );
  }
  return (
    <Dialog
      title="New token"
      action="Create"
      isPending={create.isPending}
      onSubmit={submit}
      onClose={onClose}
    >
      <label className="field">
        What it is for
        <input name="label" required />
      </label>
      <label className="field">
        Its last day (optional)
        <input name="lastDay" type="date" max="9999-12-30" />
      </label>
      <ErrorNotice error={create.error} />
    </Dialog>
  );
}

function RevokeDialog({ token, onClose }: Closable & { readonly token: TokenFragment }): ReactNode {
  const revoke = useApiMutation(RevokeTokenDocument, onClose);
  return (
    <Dialog
      title={`Revoke “${token.label}”?`}
      action="Revoke"
      isDestructive
      isPending={revoke.isPending}
      onSubmit={() => revoke.mutate({ id: token.id })}
      onClose={onClose}
    >
      <p>
        It stops working at once. If this browser signed in with it, you will need another to get
        back in.
      </p>
      <ErrorNotice error={revoke.error} />
    </Dialog>
  );
}
