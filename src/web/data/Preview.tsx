import type { ReactNode } from "react";
import { found } from "../api/ApiError";
import { useGame } from "../api/queries";
import { type EditsInput, PreviewDocument } from "../generated/operations";
import { useScenario } from "../scenario/context";
import { LoadedByRule } from "../scenario/LoadedByRule";
import { RuleSwitch } from "../scenario/RuleSwitch";
import { ShareChanges } from "../scenario/ShareChanges";
import { Card } from "../ui/Card";
import { Notice } from "../ui/Notice";

export function Preview({ edits }: { readonly edits: EditsInput }): ReactNode {
  const { at, rule } = useScenario();
  const query = useGame(PreviewDocument, { ...at, rule, edits });
  return (
    <Card title="What would change" link={query.link}>
      <RuleSwitch />
      <LoadedByRule
        query={query}
        advice="Preview with another rule, or save and compute it on the Overview."
      >
        {({ allocation, whatIf }) => {
          const after = found(whatIf?.allocation?.shares);
          const changes = found(allocation?.shares).map(({ player, amount }, index) => ({
            player: player.name,
            before: amount,
            after: after[index].amount,
          }));
          return (
            <>
              {whatIf?.warnings.map((warning) => (
                <Notice key={warning} tone="warning">
                  {warning}
                </Notice>
              ))}
              <ShareChanges changes={changes} />
            </>
          );
        }}
      </LoadedByRule>
    </Card>
  );
}
