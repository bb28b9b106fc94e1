import type { ReactNode } from "react";
import { hasCode, orNotFound } from "../api/ApiError";
import { useGameQuery } from "../api/hooks";
import { SharesDocument, type SharesQueryVariables } from "../generated/operations";
import { useScenario } from "../scenarioPage/context";
import { RulePicker } from "../scenarioPage/RulePicker";
import { Card } from "../ui/Card";
import { Loaded, Loading } from "../ui/Loaded";
import { Notice } from "../ui/Notice";
import { LongComputation } from "./LongComputation";
import { Shares } from "./Shares";
import { Stability } from "./Stability";

export function Split({ decimals }: { readonly decimals: number }): ReactNode {
  const { versionKey, rule, rules } = useScenario();
  const { description, isAlwaysStable, analysisKind } = rules[rule];
  const variables = { ...versionKey, rule, decimals };
  return (
    <Card title="Who pays what" source={{ document: SharesDocument, variables }}>
      <div className="row">
        <RulePicker />
        <p className="muted">
          {description} {isAlwaysStable ? "Always stable." : "May be unstable."}
        </p>
      </div>
      {analysisKind ? (
        <LongComputation key={`${versionKey.version} ${analysisKind}`} kind={analysisKind}>
          {(startButton) => <Allocation variables={variables} startButton={startButton} />}
        </LongComputation>
      ) : (
        <Allocation variables={variables} />
      )}
    </Card>
  );
}

interface AllocationProps {
  readonly variables: SharesQueryVariables;
  /** Starts a background analysis. Given only for a costly rule that has none yet. */
  readonly startButton?: ReactNode;
}

function Allocation({ variables, startButton }: AllocationProps): ReactNode {
  const query = useGameQuery(SharesDocument, variables);
  if (startButton && query.isPending) return <Loading>Computing… {startButton}</Loading>;
  if (startButton && hasCode(query.error, "TIME_LIMIT")) {
    return (
      <Notice tone="info" title="This takes a while." actions={startButton}>
        The server can work on it in the background, even if you close this page.
      </Notice>
    );
  }
  return (
    <Loaded query={query}>
      {({ allocation }) => (
        <>
          <Stability />
          <Shares shares={orNotFound(allocation?.shares)} decimals={variables.decimals} />
        </>
      )}
    </Loaded>
  );
}
