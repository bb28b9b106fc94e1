import { type ReactNode, useState } from "react";
import { Link } from "wouter";
import { navigate } from "wouter/use-browser-location";
import { request } from "../api/client";
import { useApiQuery } from "../api/hooks";
import {
  AgreementDocument,
  AgreementExportDocument,
  type AgreementFragment,
  type AgreementLineFragment,
} from "../generated/operations";
import { sum } from "../numbers/arithmetic";
import { useScenario } from "../scenarioPage/context";
import { Card } from "../ui/Card";
import { DownloadButton } from "../ui/DownloadButton";
import { formatTime } from "../ui/format";
import { Empty, Loaded } from "../ui/Loaded";
import { type Column, numberColumn, Table } from "../ui/Table";
import { WithdrawDialog } from "./dialogs";
import { Statement } from "./Statement";
import { formatOf, Terms } from "./Terms";

export function Agreements(): ReactNode {
  const {
    scenario: { agreements },
    route,
    rules,
    urlWith,
  } = useScenario();
  const open = route.agreement
    ? agreements.find(({ id }) => id === route.agreement)
    : (agreements.find(({ withdrawnAt }) => !withdrawnAt) ?? agreements.at(0));
  if (!open) {
    return <Empty title="There is no such agreement">A split is recorded under Negotiate.</Empty>;
  }
  return (
    <>
      {agreements.length > 1 && !route.firm && (
        <label className="row">
          Agreement
          <select
            value={open.id}
            onChange={({ target }) => navigate(urlWith({ agreement: target.value }))}
          >
            {agreements.map(({ id, rule, version, createdAt, withdrawnAt }) => (
              <option key={id} value={id}>
                Version {version.number}, {rules[rule].name}, {formatTime(createdAt)}
                {withdrawnAt && " (withdrawn)"}
              </option>
            ))}
          </select>
        </label>
      )}
      <OpenAgreement id={open.id} />
    </>
  );
}

function OpenAgreement({ id }: { readonly id: string }): ReactNode {
  const { firm } = useScenario().route;
  const query = useApiQuery(AgreementDocument, { id });
  return (
    <Loaded query={query}>
      {({ node }) => {
        if (node?.__typename !== "Agreement") return null;
        const line = node.lines.find(({ player }) => player === firm);
        return line ? <Statement agreement={node} line={line} /> : <Summary agreement={node} />;
      }}
    </Loaded>
  );
}

function Summary({ agreement }: { readonly agreement: AgreementFragment }): ReactNode {
  const { scenario, urlWith } = useScenario();
  const [isWithdrawing, setWithdrawing] = useState(false);
  const { id, lines } = agreement;
  const format = formatOf(agreement);
  const column = (
    heading: string,
    figure: keyof AgreementLineFragment,
  ): Column<AgreementLineFragment> => numberColumn(heading, lines, (line) => line[figure], format);
  const addedUp: typeof column = (heading, figure) => ({
    ...column(heading, figure),
    total: format(sum(lines.map((line) => line[figure]))),
  });
  const statementLink = ({ player }: AgreementLineFragment): ReactNode => (
    <Link href={urlWith({ agreement: id, firm: player })} aria-label={`Statement for ${player}`}>
      Statement
    </Link>
  );

  return (
    <Card title="The agreed split" source={{ document: AgreementDocument, variables: { id } }}>
      <Terms agreement={agreement} />
      <Table
        label="Agreed shares"
        rows={lines}
        firmOf={(line) => line.player}
        columns={[
          { heading: "Firm", cell: (line) => line.player, total: "All firms" },
          column("Saving", "saving"),
          addedUp("Share", "amount"),
          addedUp("Spends", "outlay"),
          addedUp("Transfer", "transfer"),
          { heading: "", isNumeric: true, cell: statementLink },
        ]}
      />
      <p className="facts">A firm pays its transfer into the pool, or receives it if negative.</p>
      <div className="row">
        <DownloadButton
          label="Export XLSX"
          fetchFile={async () => {
            const { node } = await request(AgreementExportDocument, { id });
            return node?.__typename === "Agreement" ? node.export : null;
          }}
        />
        {scenario.team.viewerRole === "OWNER" && !agreement.withdrawnAt && (
          <button onClick={() => setWithdrawing(true)}>Withdraw</button>
        )}
      </div>
      {isWithdrawing && <WithdrawDialog id={id} onClose={() => setWithdrawing(false)} />}
    </Card>
  );
}
