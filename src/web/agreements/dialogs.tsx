import type { ReactNode } from "react";
import { navigate } from "wouter/use-browser-location";
import { useApiMutation, useGameQuery } from "../api/hooks";
import { AgreeDocument, SharesDocument, WithdrawDocument } from "../generated/operations";
import { Split } from "../overview/Split";
import { useScenario } from "../scenarioPage/context";
import { type Closable, Dialog } from "../ui/Dialog";
import { ErrorNotice } from "../ui/ErrorNotice";
import { formatAlike } from "../ui/format";
import { Notice } from "../ui/Notice";
import { numberColumn, Table } from "../ui/Table";

export function AgreeDialog({ onClose }: Closable): ReactNode {
  const { scenario, version, splitKey, rule, urlWith } = useScenario();
  const { royaltyRate, decimals } = splitKey(rule);
  const isShown = useGameQuery(SharesDocument, splitKey(rule)).isSuccess;
  const agree = useApiMutation(AgreeDocument, ({ agreement, warnings }) => {
    navigate(urlWith({ tab: "agreements", agreement: agreement?.id }), { state: warnings });
    scrollTo(0, 0);
  });
  return (
    <Dialog
      title={`Agree on a split of version ${version.number}`}
      action="Record the agreement"
      isWide
      isPending={agree.isPending}
      isReady={isShown}
      onSubmit={(field) =>
        agree.mutate({
          input: { versionId: version.id, rule, royaltyRate, decimals, note: field("note") },
        })
      }
      onClose={onClose}
    >
      <p>
        These amounts are frozen, and each firm gets a statement. Later versions do not change them.
      </p>
      {version.number < scenario.latest.number && (
        <Notice tone="warning">
          This is not the latest version, which is {scenario.latest.number}.
        </Notice>
      )}
      <Split>
        {(shares) => {
          const format = formatAlike(shares.flatMap(({ amount, transfer }) => [amount, transfer]));
          return (
            <Table
              label="Shares to agree on"
              rows={shares}
              columns={[
                { heading: "Firm", cell: (share) => share.player.name },
                numberColumn("Share", shares, (share) => share.amount, format),
                numberColumn("Transfer", shares, (share) => share.transfer, format),
              ]}
            />
          );
        }}
      </Split>
      <label className="field">
        Note (optional)
        <input name="note" placeholder="Such as where it was decided" />
      </label>
      <ErrorNotice error={agree.error} />
    </Dialog>
  );
}

export function WithdrawDialog({ id, onClose }: Closable & { readonly id: string }): ReactNode {
  const withdraw = useApiMutation(WithdrawDocument, onClose);
  return (
    <Dialog
      title="Withdraw this agreement?"
      action="Withdraw"
      isDestructive
      isPending={withdraw.isPending}
      onSubmit={(field) => withdraw.mutate({ id, reason: field("reason") })}
      onClose={onClose}
    >
      <p>It stays readable, and is marked as withdrawn for good.</p>
      <label className="field">
        Reason (optional)
        <input name="reason" />
      </label>
      <ErrorNotice error={withdraw.error} />
    </Dialog>
  );
}
