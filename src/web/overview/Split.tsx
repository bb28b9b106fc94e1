import type { ReactNode } from "react";
import { orNotFound } from "../api/ApiError";
import { useGameQuery } from "../api/hooks";
import { SharesDocument } from "../generated/operations";
import { useScenario } from "../scenarioPage/context";
import { RulePicker } from "../scenarioPage/RulePicker";
import { SlowResult } from "../scenarioPage/SlowResult";
import { Stability } from "./Stability";
import { type Share, withSavings } from "./withSavings";

/** Lets the user choose a rule, and gives its verdict. `children` shows its shares. */
export function Split({
  children,
}: {
  readonly children: (shares: Share[]) => ReactNode;
}): ReactNode {
  const { splitKey, rule, rules, decimals } = useScenario();
  const { name, description, isAlwaysStable, analysisKind } = rules[rule];
  const query = useGameQuery(SharesDocument, splitKey(rule));
  return (
    <>
      <div className="row">
        <RulePicker />
        <p className="muted grow">
          {description} {isAlwaysStable ? "Always stable." : "May be unstable."}
        </p>
      </div>
      <SlowResult name={name} kind={analysisKind} query={query}>
        {({ allocation }) => {
          const shares = withSavings(orNotFound(allocation?.shares), decimals);
          return (
            <>
              <Stability rule={rule} amounts={shares.map((share) => share.amount)} />
              {children(shares)}
            </>
          );
        }}
      </SlowResult>
    </>
  );
}
