import { print } from "graphql";
import type { ReactNode } from "react";
import { found, hasCode } from "../api/ApiError";
import { useGame } from "../api/queries";
import { SharesDocument, type SharesQueryVariables } from "../generated/operations";
import { playgroundUrl } from "../playground/link";
import { useScenario } from "../scenario/context";
import { RULES } from "../scenario/rules";
import { RuleSwitch } from "../scenario/RuleSwitch";
import { Card } from "../ui/Card";
import { Loaded, Loading } from "../ui/Loaded";
import { Notice } from "../ui/Notice";
import { LongComputation } from "./LongComputation";
import { Shares } from "./Shares";
import { Stability } from "./Stability";

export function Split({ decimals }: { readonly decimals: number }): ReactNode {
  const { at, rule } = useScenario();
  const { analysis, explanation } = RULES[rule];
  const variables = { ...at, rule, decimals };
  return (
    <Card title="Who pays what" link={playgroundUrl(print(SharesDocument), variables)}>
      <div className="row">
        <RuleSwitch />
        <p className="muted">{explanation}</p>
      </div>
      {analysis ? (
        <LongComputation key={`${at.version} ${analysis}`} kind={analysis}>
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
  /** Moves the computation to the background, where that can help. */
  readonly startButton?: ReactNode;
}

function Allocation({ variables, startButton }: AllocationProps): ReactNode {
  const query = useGame(SharesDocument, variables);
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
          <Shares shares={found(allocation?.shares)} decimals={variables.decimals} />
        </>
      )}
    </Loaded>
  );
}
